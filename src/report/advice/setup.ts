// Advice on the config and the runs: what would make the figures truer.

import { hasManyFailures, isFrequentAlias } from "../../analysis/caveats.ts";
import { byStatus, type PromptRow } from "../../analysis/gaps.ts";
import { hasOwnSite } from "../figures.ts";
import type { Figures } from "../json-types.ts";
import type { AdviceContext, AdviceFacts } from "./types.ts";

/** A name that changes no verdict is worth a review at this many answers, and this share of all. */
const minRival = { answers: 3, share: 0.05 };
/** Fewer answers do not show that nobody is ever named. */
const minAnswersForEmpty = 6;
/** A set-up that needs a larger change than this to see anything in one run is too small. */
const coarseChange = 0.35;

export function failureAdvice(
  { coverage, failed_run }: Figures,
  context: AdviceContext,
): AdviceFacts | undefined {
  if (failed_run) return { type: "failed_run" };
  if (!hasManyFailures(coverage) || !context.canRetry()) return undefined;
  return { type: "failed_calls", failed: coverage.failed, calls: coverage.failed + coverage.answers };
}

export function reviewAdvice({ ranking, prompts, discovered, visibility }: Figures): AdviceFacts | undefined {
  const least = Math.max(minRival.answers, visibility.answers * minRival.share);
  const counts = {
    ahead: ranking.untracked_ahead,
    close: ranking.untracked_close,
    undecided_prompts: byStatus(prompts).unreviewed.length,
    frequent: discovered.filter(({ answers }) => answers >= least).length,
  };
  return Object.values(counts).some(Boolean) ? { type: "review", ...counts } : undefined;
}

/** One item for each brand. A missing name comes first, since it makes a rate wrong. */
export function aliasAdvice({
  missing_aliases,
  discovery_sample,
}: Figures): Extract<AdviceFacts, { type: "alias" }>[] {
  const byUrgency = missing_aliases
    .filter(isFrequentAlias)
    .sort((first, second) => Number(second.kind === "name") - Number(first.kind === "name"));
  return [...Map.groupBy(byUrgency, ({ brand }) => brand)].map(([brand, missing]) => ({
    type: "alias",
    brand,
    missing,
    is_estimate: discovery_sample !== null,
  }));
}

export function emptyPromptAdvice(rows: PromptRow[], { count, brands }: Figures): AdviceFacts | undefined {
  const empty = byStatus(rows).empty.filter(
    ({ recent }) => recent.answers >= minAnswersForEmpty && recent.hits + recent.leader_hits === 0,
  );
  if (empty.length === 0 || brands.length < 2 || count === "cited") return undefined;
  return { type: "empty_prompts", prompts: empty.map(({ prompt }) => prompt) };
}

export function siteAdvice({ brand, brands, missing_aliases }: Figures): AdviceFacts | undefined {
  const isOffered = missing_aliases.some(
    (missing) => missing.brand === brand && missing.kind === "site" && isFrequentAlias(missing),
  );
  return isOffered || hasOwnSite({ brands }) ? undefined : { type: "no_site", brand };
}

export function sensitivityAdvice({ detectable_change, prompts }: Figures): AdviceFacts | undefined {
  if (detectable_change !== null && detectable_change <= coarseChange) return undefined;
  return { type: "small_setup", prompt_count: prompts.length };
}
