// What advice is made from, and what it says: as data that can be worded in any language.

import type { OwnPage } from "../../analysis/own-pages.ts";
import type { Count } from "../../analysis/statistics/basics.ts";
import type { Batch, EngineId, PageFinding, PageProblem } from "../../core/types.ts";
import type { OutreachRow } from "../../landscape/source-rows.ts";
import type { Figures } from "../json-types.ts";

export type AdviceContext = {
  command(words: string[]): string;
  findings: PageFinding[];
  /** Whether the config's `ignore` has the prompt. */
  isIgnored(prompt: string): boolean;
  isOwnPage(page: string): boolean;
  /** Only the latest run that was made here can be retried, and no import. */
  canRetry(): boolean;
  /** The address that the config gives as the prompt's `page`. */
  configuredPage(prompt: string): string | undefined;
  /** How much a prompt matters beside the others. */
  weightOf(prompt: string): number;
  /** A prompt's whole history. */
  batchesOf(prompt: string): Batch[];
  /** Your pages in the last 28 days, however short the window is. */
  recentPages(): OwnPage[];
  /** The answers among these that cite a page. */
  citationsOf(page: string, batches: Batch[]): number;
};

/** `label` is its path, or its whole address where a path alone would not be clear. */
export type PageRef = { label: string; url: string };

/** The rates are those of the table of prompts. `rival` is null if only unreviewed names are ahead, or nobody. */
export type GapFacts = {
  rival: string | null;
  rival_rate: number;
  rate: number;
  answers: number;
  certain: boolean;
  /** The figures are of the last 28 days instead. */
  is_recent: boolean;
  /** Set when the figures are of several prompts together, since only together is their gap clear. */
  pooled: { prompts: number; tag: string | null } | null;
};

/** Figures are those of the first of `prompts`, on which most can be won. */
export type WorkFacts = { prompts: string[]; gap: GapFacts } & (
  | { type: "no_page" }
  | { type: "not_found"; page: PageRef }
  | { type: "not_cited"; page: PageRef; only_read: number }
  | { type: "not_named"; page: PageRef | null; only_cited: number }
  | { type: "behind"; page: PageRef | null }
);

export type LostFacts = {
  type: "lost";
  prompts: string[];
  since: string;
  engine: EngineId | null;
  before: number;
  after: number;
  /** Your page, if it is cited less since then. */
  page: PageRef | null;
  /** Another site's page that is cited more since then. */
  newcomer: string | null;
  is_cited_unnamed: boolean;
};

export type DoneFacts = {
  type: "done";
  prompts: string[];
  page: PageRef | null;
  date: string;
  is_cited: boolean;
  /** Before the work. */
  was_cited: boolean;
  before: Count;
  after: Count;
};

export type AdviceFacts =
  | WorkFacts
  | LostFacts
  | DoneFacts
  | {
      type: "broken_page";
      prompts: string[];
      page: PageRef;
      problem: PageProblem["kind"];
      status: number | null;
      checked_at: string;
      lost_prompts: number;
    }
  | { type: "best_page"; prompts: string[]; page: PageRef; cited: number; is_recent: boolean }
  | { type: "other_market"; prompts: string[] }
  | {
      type: "outreach";
      host: string;
      site: OutreachRow["kind"];
      url: string | null;
      answers: number;
      gap_answers: number;
    }
  | { type: "failed_run" }
  | { type: "failed_calls"; failed: number; calls: number }
  | { type: "review"; ahead: number; close: number; undecided_prompts: number; frequent: number }
  | { type: "alias"; brand: string; missing: Figures["missing_aliases"]; is_estimate: boolean }
  | { type: "empty_prompts"; prompts: string[] }
  | { type: "no_site"; brand: string }
  | { type: "small_setup"; prompt_count: number };
