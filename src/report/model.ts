// The one report model. `report --json` prints it, and every other output is drawn from it.

import { marketRows, tagRows } from "../analysis/breakdown.ts";
import { changeBetweenPeriods, earlyTrend, pairsAround } from "../analysis/change/between-periods.ts";
import { changeBetweenRuns, latestPairs } from "../analysis/change/between-runs.ts";
import { detectableChange } from "../analysis/change/detectable-change.ts";
import { testMilestone } from "../analysis/change/milestones.ts";
import { sourceChanges } from "../analysis/change/mover-sources.ts";
import { findMovers } from "../analysis/change/movers.ts";
import { coverageOf, failuresOf, knownCost, locationsOf, providerRows } from "../analysis/coverage.ts";
import { standings } from "../analysis/gaps.ts";
import { historyOf } from "../analysis/history.ts";
import type { AnalysisOptions } from "../analysis/options.ts";
import { analysisOptions } from "../analysis/options.ts";
import { brandRows, rankingOf } from "../analysis/ranking.ts";
import type { SeriesGroup } from "../analysis/rates.ts";
import { groupBySeries, own, rateOf, recentBatches } from "../analysis/rates.ts";
import type { Filters, Window } from "../analysis/scope.ts";
import type { Sources } from "../analysis/sources.ts";
import { listLength, mostCounted, type PageUse, sourceRows, sumEvidence } from "../analysis/sources.ts";
import { countedBatches, unknownSourceCounter } from "../analysis/unknown-sources.ts";
import { allSources } from "../citations/score-answer.ts";
import { siteOwner, sitesOf } from "../citations/sites/brand-sites.ts";
import { cleanUrl, pageOwner, pagesOf } from "../citations/sites/pages.ts";
import { matchesFilter } from "../core/filter.ts";
import { once } from "../core/memoize.ts";
import type {
  Batch,
  Brand,
  CountMode,
  Evidence,
  Milestone,
  Period,
  Prompt,
  Run,
  ScoredAnswer,
} from "../core/types.ts";
import { rankCandidates } from "../discovery/find-rivals.ts";
import { adviceFor } from "./advice.ts";
import type { Figures, Report } from "./json-types.ts";
import { notesFor } from "./sentences/notes.ts";

export type ReportInput = {
  brands: Brand[];
  milestones: Milestone[];
  prompts: Prompt[];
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
  const { brands, count, filters } = input;
  const { history, batches, unanswered } = input.window;
  const options = analysisOptions(brands, count);
  const unknownIn = unknownSourceCounter(history);
  const counted = countedBatches(history, count, unknownIn);
  const runs = new Set(batches.map(({ run }) => run));
  const groups = groupBySeries(counted.filter(({ run }) => runs.has(run)));
  const leaderboard = brandRows(groups, groupBySeries(countedBatches(batches, "cited", unknownIn)), options);
  const lastTry = unanswered.at(-1)?.run;
  const failures = failuresOf(unanswered.filter(({ run }) => run === lastTry));

  const figures: Figures = {
    brand: options.names[own] ?? "",
    generated_at: input.now.toISOString(),
    count,
    filters: {
      providers: filters.providers ?? [],
      tags: filters.tags ?? [],
      countries: filters.countries ?? [],
    },
    window: windowFigures(input, runs),
    coverage: coverageOf(batches, unknownIn),
    locations: locationsOf(batches, input.prompts),
    failed_run: lastTry && failures.length > 0 ? { ts: lastTry.started_at, failures } : null,
    cost_usd: knownCost(batches),
    visibility: rateOf(groups, own, options),
    ...changeFigures(input, { counted, groups, runs, options, unknownIn }),
    brands: leaderboard.map((row) => ({
      ...row,
      has_site: brands.some((brand) => brand.name === row.name && sitesOf(brand).length > 0),
    })),
    ranking: rankingOf(groups, leaderboard, options),
    providers: providerRows(batches, groups, unknownIn, options),
    tags: tagRows(groups, options),
    markets: marketRows(groups, options),
    ...standings(groups, recentBatches(counted).batches, options),
    ...sourceFigures(input),
    history: historyOf(counted, groups, options),
  };
  return { ...figures, advice: adviceFor(figures, { command: input.command }), notes: notesFor(figures) };
}

function windowFigures(
  { window: { batches, isFallback }, period, now }: ReportInput,
  runs: Set<Run>,
): Figures["window"] {
  const first_run = batches[0]?.run.started_at ?? "";
  return {
    since: (isFallback ? null : period.since) ?? first_run,
    until: period.until ?? now.toISOString(),
    first_run,
    last_run: batches.at(-1)?.run.started_at ?? "",
    fallback: isFallback,
    unfinished_runs: [...runs].filter((run) => !run.finished_at).length,
  };
}

/** `counted` is the history as the count mode sees it. `groups` and `runs` are the window's. */
type Basis = {
  counted: Batch[];
  groups: SeriesGroup[];
  runs: Set<Run>;
  options: AnalysisOptions;
  unknownIn(batch: Batch): number;
};

function changeFigures(
  { window, milestones, prompts, brands, evidenceOf, filters }: ReportInput,
  { counted, groups, runs, options, unknownIn }: Basis,
): Pick<Figures, "change" | "trend" | "early_trend" | "detectable_change" | "movers" | "milestones"> {
  const isInWindow = ({ run }: Batch): boolean => runs.has(run);
  const latest = latestPairs(counted, isInWindow, options);
  const change = changeBetweenRuns(latest);
  const ownerOf = siteOwner(brands);
  const lookups = {
    evidenceOf,
    // In the cited mode, the unknown answers have been taken out already.
    knownAnswers: (batch: Batch) => batch.tally.answers - (options.count === "cited" ? 0 : unknownIn(batch)),
    isOwn: (page: string) => pageOwner(ownerOf, page) === own,
  };
  const knownTags = once(() => [...new Set([...prompts, ...window.history].flatMap(({ tags }) => tags))]);
  // A filtered report does not see every imported prompt's tags.
  const isUnknown = (tag: string): boolean =>
    !Object.values(filters).some(Boolean) && !matchesFilter(knownTags(), [tag]);
  return {
    change,
    trend: changeBetweenPeriods(pairsAround(counted, recentBatches(window.history).start, options)),
    early_trend: earlyTrend(counted, options),
    detectable_change: detectableChange(groups, latest, change, options),
    movers: findMovers(counted, isInWindow, options).map(({ mover, pairs }) => ({
      ...mover,
      ...sourceChanges(pairs, lookups),
    })),
    milestones: milestones
      .toSorted((first, second) => Date.parse(first.date) - Date.parse(second.date))
      .map((milestone) => ({
        ...testMilestone(milestone, counted, options),
        unknown_tags: milestone.tags.filter(isUnknown),
      })),
  };
}

function sourceFigures({
  window,
  brands,
  evidenceOf,
  answersOf,
}: ReportInput): Sources & Pick<Figures, "search_queries" | "discovered" | "discovered_nearby"> {
  const totals = sumEvidence(window.batches, evidenceOf);
  function* pageUses(batch: Batch, page: string): Generator<PageUse> {
    for (const answer of answersOf(batch)) {
      // Most pages are in the list of sources, which is quicker to read than the text.
      const source = pagesOf(allSources(answer, [])).get(page) ?? pagesOf(allSources(answer)).get(page);
      if (source) yield { mentioned: answer.mentioned, url: cleanUrl(source.url), title: source.title };
    }
  }
  return {
    ...sourceRows(totals, { names: brands.map(({ name }) => name), ownerOf: siteOwner(brands), pageUses }),
    search_queries: mostCounted(totals.queries).map(([query, answers]) => ({ query, answers })),
    discovered: rankCandidates(totals.names, totals.products).slice(0, listLength),
    discovered_nearby: rankCandidates(totals.namesBeside, totals.products).slice(0, listLength),
  };
}
