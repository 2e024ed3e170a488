// The figures of a report. They follow from the stored answers and the config alone, whatever the time is.

import { aboutBrand } from "../analysis/about/about.ts";
import { countedBatches, unknownSourceCounter } from "../analysis/answers-with-unknown-sources.ts";
import { agreementRows } from "../analysis/app-versus-api.ts";
import { groupBySeries, recentBatches, type SeriesGroup } from "../analysis/batches.ts";
import { marketRows, tagRows } from "../analysis/breakdown.ts";
import { monthChange } from "../analysis/change/between-months.ts";
import { earlyTrend, trendOf } from "../analysis/change/between-periods.ts";
import { latestPairs } from "../analysis/change/between-runs.ts";
import { compareRates } from "../analysis/change/comparison.ts";
import { detectableChange } from "../analysis/change/detectable-change.ts";
import { testMilestone } from "../analysis/change/milestones.ts";
import { sourceChanges } from "../analysis/change/mover-sources.ts";
import { findMovers } from "../analysis/change/movers.ts";
import {
  coverageOf,
  failuresOf,
  knownCost,
  locationsOf,
  providerRows,
  refusedIn,
} from "../analysis/coverage.ts";
import { diagnose } from "../analysis/diagnosis.ts";
import { totalsOn } from "../analysis/evidence-totals.ts";
import { standings } from "../analysis/gaps.ts";
import { historyOf } from "../analysis/history.ts";
import { type AnalysisOptions, analysisOptions } from "../analysis/options.ts";
import { ownPageTest } from "../analysis/own-pages.ts";
import { pooledGaps } from "../analysis/pooled-gaps.ts";
import { brandRows, rankingOf } from "../analysis/ranking.ts";
import { inflationIn, ownIndex, rateOf } from "../analysis/rates.ts";
import type { Filters, Window } from "../analysis/scope.ts";
import { findSplits } from "../analysis/splits.ts";
import type { StoredAnswers } from "../analysis/stored-answers.ts";
import { withoutDoubtfulClaims } from "../analysis/unreviewed.ts";
import { sitesOf } from "../citations/sites/brand-sites.ts";
import { unmatched } from "../core/filter.ts";
import { memoize, once } from "../core/memoize.ts";
import type {
  Batch,
  CountMode,
  DatedClaim,
  Milestone,
  PageFinding,
  Period,
  Prompt,
  RefusedCountry,
  Run,
} from "../core/types.ts";
import { marketFigures } from "../landscape/companies-named.ts";
import { sourceRows } from "../landscape/source-rows.ts";
import { discoveredSpellings, discoverIn } from "../landscape/window-discovery.ts";
import type { AdviceContext } from "./advice/types.ts";
import { withoutGuesses } from "./client-edition.ts";
import { getsAdvice, isFiltered } from "./figures.ts";
import type { Figures } from "./json-types.ts";

export type AnalysisInput = StoredAnswers & {
  milestones: Milestone[];
  prompts: Prompt[];
  refusedCountries?: RefusedCountry[];
  /** The latest audit of each page. */
  findings?: PageFinding[];
  claims?: DatedClaim[];
  window: Window;
  period: Pick<Period, "month">;
  filters: Filters;
  count: CountMode;
  client?: boolean;
};

export function analyse(
  input: AnalysisInput,
  context: Pick<AdviceContext, "configuredPage" | "isIgnored">,
): Omit<Figures, "brand" | "generated_at" | "count" | "client" | "filters" | "window"> {
  const { brands, count } = input;
  const { history, batches, unanswered } = input.window;
  const unknownIn = unknownSourceCounter(history);
  const counted = countedBatches(history, count, unknownIn);
  const options = analysisOptions(brands, count, counted);
  const runs = new Set(batches.map(({ run }) => run));
  const groups = groupBySeries(counted.filter(({ run }) => runs.has(run)));
  const leaderboard = brandRows(groups, groupBySeries(countedBatches(batches, "cited", unknownIn)), options);
  const discovery = discoverIn(batches, input);
  const recent = recentBatches(counted).batches;
  const { ranking, ...promptRows } = withoutDoubtfulClaims(
    { ranking: rankingOf(groups, leaderboard, options), ...standings(groups, recent, options) },
    discovery.unreviewed,
    options,
  );
  const providers = providerRows(batches, groups, unknownIn, options);
  const [tags, markets] = [tagRows(groups, options), marketRows(groups, options)];
  const { other_markets, quiet_engines } = marketFigures(input, discovery.unreviewed, options);
  // A prompt that has its page is one that the owner wants.
  const elsewhere = other_markets.filter((prompt) => !context.configuredPage(prompt));
  const isWorthWinning = memoize(
    (prompt: string) =>
      getsAdvice(prompt, { other_markets: elsewhere }, context) && !options.namesOwnBrand(prompt),
  );
  const lastTry = unanswered.at(-1)?.run;
  const failures = failuresOf(unanswered.filter(({ run }) => run === lastTry));
  const changes = changeFigures(input, { counted, groups, runs, options, unknownIn });

  return {
    coverage: coverageOf(batches, unknownIn),
    locations: {
      ...locationsOf(batches, input.prompts),
      refused: refusedIn(batches, input.refusedCountries ?? []),
    },
    failed_run: lastTry && failures.length > 0 ? { ts: lastTry.started_at, failures } : null,
    cost_usd: knownCost(batches),
    visibility: rateOf(groups, ownIndex, options),
    splits: findSplits(
      { providers, tags, markets, prompts: promptRows.prompts },
      inflationIn(groups, options),
    ),
    ...changes,
    brands: leaderboard.map((row) => {
      const has_site = brands.some((brand) => brand.name === row.name && sitesOf(brand).length > 0);
      return { ...row, has_site, cited_rate: has_site ? row.cited_rate : null };
    }),
    ranking,
    providers,
    agreement: agreementRows(groupBySeries(recent), { evidenceOf: input.evidenceOf, unknownIn }, options),
    tags,
    markets,
    ...diagnose(promptRows, changes.movers, input, unknownIn),
    other_markets: elsewhere,
    quiet_engines,
    pooled_gaps: pooledGaps(promptRows.prompts, recent, options),
    ...sourceRows(discovery, input, totalsOn(isWorthWinning, batches, discovery.totals, input.evidenceOf)),
    ...(input.client ? withoutGuesses(discovery.figures) : discovery.figures),
    about: {
      ...aboutBrand(batches, input, discoveredSpellings(discovery.figures), options),
      claims: input.claims ?? [],
    },
    history: historyOf(counted, groups, options),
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
  { window, milestones, prompts, brands, evidenceOf, filters, period }: AnalysisInput,
  { counted, groups, runs, options, unknownIn }: Basis,
): Pick<
  Figures,
  "change" | "month" | "trend" | "early_trend" | "detectable_change" | "movers" | "milestones"
> {
  const isInWindow = ({ run }: Batch): boolean => runs.has(run);
  const latest = latestPairs(counted, isInWindow, options);
  const change = compareRates(latest, options.noise);
  const lookups = {
    evidenceOf,
    // In the cited mode, the unknown answers have been taken out already.
    knownAnswers: (batch: Batch) => batch.tally.answers - (options.count === "cited" ? 0 : unknownIn(batch)),
    isOwn: ownPageTest(brands),
  };
  const knownTags = once(() => [...new Set([...prompts, ...window.history].flatMap(({ tags }) => tags))]);
  return {
    change,
    month: period.month ? monthChange(counted, period.month, options) : null,
    trend: trendOf(counted, options),
    early_trend: earlyTrend(counted, options),
    detectable_change: detectableChange(groups, latest, change, options),
    movers: findMovers(counted, isInWindow, options).map(({ mover, pairs }) => ({
      ...mover,
      ...sourceChanges(pairs, lookups, options.noise),
    })),
    milestones: milestones
      .toSorted((first, second) => Date.parse(first.date) - Date.parse(second.date))
      .map((milestone) => ({
        ...testMilestone(milestone, counted, options),
        // A filtered report does not see every imported prompt's tags.
        unknown_tags: isFiltered({ filters }) ? [] : unmatched(knownTags(), milestone.tags),
      })),
  };
}
