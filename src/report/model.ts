// The one report model. `report --json` prints it, and every other output is drawn from it.

import { changeAround, detectableChange, latestChange } from "../analysis/change.ts";
import { coverageOf, knownCost, providerRows } from "../analysis/coverage.ts";
import { standings } from "../analysis/gaps.ts";
import { historyOf } from "../analysis/history.ts";
import { analysisOptions } from "../analysis/options.ts";
import { brandRows, day, groupBySeries, own, rateOf, recentBatches } from "../analysis/rates.ts";
import type { Filters, Window } from "../analysis/scope.ts";
import { listLength, mostCounted, type PageUse, sourceRows, sumEvidence } from "../analysis/sources.ts";
import { allSources } from "../citations/score-answer.ts";
import { siteOwner, sitesOf } from "../citations/sites/brand-sites.ts";
import { cleanUrl, pagesOf } from "../citations/sites/pages.ts";
import { matchesFilter } from "../core/filter.ts";
import type { Batch, Brand, CountMode, Evidence, Milestone, Period, ScoredAnswer } from "../core/types.ts";
import { rankCandidates } from "../discovery/find-rivals.ts";
import { adviceFor, notesFor } from "./advice.ts";
import type { Figures, Report } from "./json-types.ts";

export type ReportInput = {
  brands: Brand[];
  milestones: Milestone[];
  window: Window;
  period: Period;
  filters: Filters;
  count: CountMode;
  now: Date;
  evidenceOf(batch: Batch): Evidence;
  answersOf(batch: Batch): Iterable<ScoredAnswer>;
  /** The command that advice tells the user to type. */
  command(words: string[]): string;
};

export function buildReport(input: ReportInput): Report {
  const { brands, period, now } = input;
  const { history, batches, isFallback, unanswered } = input.window;
  const options = analysisOptions(brands, input.count);
  const groups = groupBySeries(batches);
  const runs = new Set(batches.map((batch) => batch.run));
  const recent = recentBatches(history);
  const totals = sumEvidence(batches, input.evidenceOf);
  function* pageUses(batch: Batch, page: string): Generator<PageUse> {
    for (const answer of input.answersOf(batch)) {
      const source = pagesOf(answer.sources).get(page) ?? pagesOf(allSources(answer)).get(page);
      if (source) yield { mentioned: answer.mentioned, url: cleanUrl(source.url), title: source.title };
    }
  }

  const lastTry = unanswered.at(-1)?.run;
  const { failures } = coverageOf(unanswered.filter((batch) => batch.run === lastTry));

  const figures: Figures = {
    brand: options.names[own] ?? "",
    generated_at: now.toISOString(),
    count: input.count,
    filters: { providers: input.filters.providers ?? [], tags: input.filters.tags ?? [] },
    window: {
      since: (isFallback ? null : period.since) ?? batches[0]?.run.started_at ?? "",
      until: period.until ?? now.toISOString(),
      first_run: batches[0]?.run.started_at ?? "",
      last_run: batches.at(-1)?.run.started_at ?? "",
      fallback: isFallback,
      unfinished_runs: [...runs].filter((run) => !run.finished_at).length,
    },
    coverage: coverageOf(batches),
    failed_run: lastTry && failures.length > 0 ? { ts: lastTry.started_at, failures } : null,
    cost_usd: knownCost(batches),
    visibility: rateOf(groups, own, options),
    change: latestChange(history, (batch) => runs.has(batch.run), options),
    trend: changeAround(history, recent.start, 28 * day, options),
    detectable_change: detectableChange(groups, options),
    brands: brandRows(groups, options).map((row) => ({
      ...row,
      has_site: brands.some((brand) => brand.name === row.name && sitesOf(brand).length > 0),
    })),
    providers: providerRows(batches, options),
    ...standings(groups, recent.batches, options),
    ...sourceRows(totals, { names: options.names, ownerOf: siteOwner(brands), pageUses }),
    search_queries: mostCounted(totals.queries).map(([query, answers]) => ({ query, answers })),
    discovered: rankCandidates(totals.names, totals.products).slice(0, listLength),
    discovered_nearby: rankCandidates(totals.namesBeside, totals.products).slice(0, listLength),
    history: historyOf(history, options),
    milestones: input.milestones
      .toSorted((first, second) => Date.parse(first.date) - Date.parse(second.date))
      .map((milestone) => {
        const concerned = history.filter((batch) => matchesFilter(batch.tags, milestone.tags));
        return {
          ...milestone,
          change: changeAround(concerned, Date.parse(milestone.date), 28 * day, options),
        };
      }),
  };
  return {
    ...figures,
    advice: adviceFor(figures, { command: input.command }),
    notes: notesFor(figures),
  };
}
