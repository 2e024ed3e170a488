// The fields of `report --json`. They are public, and frozen once released.

import type { About } from "../analysis/about/about.ts";
import type { AgreementRow } from "../analysis/app-versus-api.ts";
import type { MarketRow, TagRow } from "../analysis/breakdown.ts";
import type { Change } from "../analysis/change/before-and-after.ts";
import type { MilestoneResult } from "../analysis/change/milestones.ts";
import type { SourceChanges } from "../analysis/change/mover-sources.ts";
import type { Mover } from "../analysis/change/movers.ts";
import type { Coverage, ProviderRow } from "../analysis/coverage.ts";
import type { AuditedPage } from "../analysis/diagnosis.ts";
import type { Standings } from "../analysis/gaps.ts";
import type { HistoryPoint } from "../analysis/history.ts";
import type { PooledGap } from "../analysis/pooled-gaps.ts";
import type { BrandRow, Ranking } from "../analysis/ranking.ts";
import type { Rate } from "../analysis/rates.ts";
import type { Splits } from "../analysis/splits.ts";
import type { CountMode, DatedClaim, EngineId } from "../core/types.ts";
import type { Sources } from "../landscape/source-rows.ts";
import type { DiscoveryFigures } from "../landscape/window-discovery.ts";
import type { AdviceFacts } from "./advice/types.ts";

export type Figures = Standings &
  Sources &
  DiscoveryFigures & {
    brand: string;
    generated_at: string;
    count: CountMode;
    /** The edition for a client: without commands, advice on the config, or costs. */
    client: boolean;
    filters: { providers: string[]; tags: string[]; countries: string[] };
    window: {
      since: string;
      until: string;
      /** YYYY-MM, with `--month`. */
      month: string | null;
      first_run: string;
      last_run: string;
      fallback: boolean;
      unfinished_runs: number;
    };
    coverage: Coverage;
    /** Set when the latest run got no answer at all, so that every figure is older. */
    failed_run: { ts: string; failures: Coverage["failures"] } | null;
    cost_usd: number | null;
    visibility: Rate;
    splits: Splits;
    change: Change | null;
    trend: Change | null;
    /** With `--month`: the change from the month before. */
    month: Change | null;
    /** Takes the place of `trend` while the whole history is within 28 days. */
    early_trend: (Change & { since: string }) | null;
    detectable_change: number | null;
    /** Without a site among its aliases, a brand cannot be seen to be cited. */
    brands: (BrandRow & { has_site: boolean })[];
    ranking: Ranking;
    /** The topics, or else all prompts together, with a clear gap. Empty if a single prompt has one. */
    pooled_gaps: PooledGap[];
    own_pages: AuditedPage[];
    /** The prompts that seem to be about another market, such as another city. */
    other_markets: string[];
    /** The engines that name hardly any company, so that their zero is not about the brand. */
    quiet_engines: EngineId[];
    providers: ProviderRow[];
    /** Where an assistant was asked the same prompts through its app and its API. */
    agreement: AgreementRow[];
    about: About & { claims: DatedClaim[] };
    tags: TagRow[];
    markets: MarketRow[];
    /** Where prompts were asked from, and the engines that were asked without a location all the same. */
    locations: {
      places: string[];
      ignored_by: string[];
      refused: { provider: string; countries: string[] }[];
    };
    movers: (Mover & SourceChanges)[];
    history: HistoryPoint[];
    /** `unknown_tags` are tags that no prompt has. */
    milestones: (MilestoneResult & { unknown_tags: string[] })[];
  };

export type Advice = {
  kind:
    | "failures"
    | "gap"
    | "lost"
    | "unnamed"
    | "outreach"
    | "retrieved"
    | "rival"
    | "alias"
    | "site"
    | "empty"
    | "sensitivity"
    | "broken"
    | "done"
    | "keep"
    | "market";
  title: string;
  text: string;
  command: string | null;
  url: string | null;
  /** The prompts that it is about. */
  prompts: string[];
  /** The command that dismisses it, if one does. */
  dismiss: string | null;
  /** What it says, as data. */
  facts: AdviceFacts;
};

/** `advice` is in order of importance. `notes` are what a reader must know to read the figures correctly. */
export type Report = Figures & { advice: Advice[]; notes: string[] };
