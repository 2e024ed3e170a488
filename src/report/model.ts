// The one report model. `report --json` prints it, and every other output is drawn from it.
import { changeAround, detectableChange, latestChange } from "../analysis/change.ts";
import { coverageOf, knownCost, providerRows } from "../analysis/coverage.ts";
import { standings } from "../analysis/gaps.ts";
import { historyOf } from "../analysis/history.ts";
import { lensFor } from "../analysis/lens.ts";
import { brandRows, day, own, pool, rateOf, recentBatches } from "../analysis/rates.ts";
import type { Filters, Window } from "../analysis/scope.ts";
import { gather, listLength, mostCounted, type Sighting, sourceRows } from "../analysis/sources.ts";
import { rankCandidates } from "../citations/discover.ts";
import { allSources } from "../citations/score.ts";
import { cleanUrl, pagesOf, siteOwner, sitesOf } from "../citations/sites.ts";
import { hasTag } from "../series.ts";
import type { Batch, Brand, CountMode, Evidence, Milestone, ScoredAnswer } from "../types.ts";
import { adviceFor, notesFor } from "./advice.ts";
import type { Figures, Report } from "./shape.ts";

export type ReportInput = {
  brands: Brand[];
  milestones: Milestone[];
  window: Window;
  period: { since: string | null; until: string | null };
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
  const lens = lensFor(brands, input.count);
  const pools = pool(batches);
  const runs = new Set(batches.map((batch) => batch.run));
  const recent = recentBatches(history);
  const gathered = gather(batches, input.evidenceOf);
  function* sightings(batch: Batch, page: string): Generator<Sighting> {
    for (const answer of input.answersOf(batch)) {
      const source = pagesOf(answer.sources).get(page) ?? pagesOf(allSources(answer)).get(page);
      if (source) yield { mentioned: answer.mentioned, url: cleanUrl(source.url), title: source.title };
    }
  }

  const lastTry = unanswered.at(-1)?.run;
  const { failures } = coverageOf(unanswered.filter((batch) => batch.run === lastTry));

  const figures: Figures = {
    brand: lens.names[own] ?? "",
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
    visibility: rateOf(pools, own, lens),
    change: latestChange(history, (batch) => runs.has(batch.run), lens),
    trend: changeAround(history, recent.start, 28 * day, lens),
    detectable_change: detectableChange(pools, lens),
    brands: brandRows(pools, lens).map((row) => ({
      ...row,
      has_site: brands.some((brand) => brand.name === row.name && sitesOf(brand).length > 0),
    })),
    providers: providerRows(batches, lens),
    ...standings(pools, recent.batches, lens),
    ...sourceRows(gathered, { names: lens.names, ownerOf: siteOwner(brands), sightings }),
    search_queries: mostCounted(gathered.queries).map(([query, answers]) => ({ query, answers })),
    discovered: rankCandidates(gathered.names, gathered.products).slice(0, listLength),
    discovered_nearby: rankCandidates(gathered.namesBeside, gathered.products).slice(0, listLength),
    history: historyOf(history, lens),
    milestones: input.milestones
      .toSorted((first, second) => Date.parse(first.date) - Date.parse(second.date))
      .map((milestone) => {
        const concerned = history.filter((batch) => hasTag(batch.tags, milestone.tags));
        return { ...milestone, change: changeAround(concerned, Date.parse(milestone.date), 28 * day, lens) };
      }),
  };
  return {
    ...figures,
    advice: adviceFor(figures, { command: input.command }),
    notes: notesFor(figures),
  };
}
