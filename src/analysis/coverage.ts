import { knownTotal } from "../core/cost.ts";
import { increment, sum } from "../core/counting.ts";
import { countriesByProvider } from "../core/countries.ts";
import { isFailureCode } from "../core/failure-codes.ts";
import { place } from "../core/format.ts";
import { byEngineId, engineIdOf, engineIdText, engineKey } from "../core/series-id.ts";
import type { Batch, EngineId, Prompt, RefusedCountry } from "../core/types.ts";
import { answersIn, countPrompts, type SeriesGroup } from "./batches.ts";
import type { AnalysisOptions } from "./options.ts";
import { type TopCompetitor, topCompetitor } from "./ranking.ts";
import { ownIndex, type Rate, rateOf } from "./rates.ts";

export type Coverage = {
  runs: number;
  prompts: number;
  answers: number;
  failed: number;
  /** Answers given without a search, though search was on. */
  unsearched: number;
  /** Answers whose sources cannot be known. They are in no citation rate. */
  unknown_sources: number;
  no_overview: number;
  /** Calls whose cost is unknown. */
  unpriced: number;
  failures: { code: string; calls: number }[];
};

export type ProviderRow = Rate &
  EngineId & {
    model: string;
    web_search: boolean;
    leader: TopCompetitor | null;
    coverage: Coverage;
    served_models: string[];
    cost_usd: number | null;
  };

export function failuresOf(batches: Batch[]): Coverage["failures"] {
  const byCode = new Map<string, number>();
  for (const { tally } of batches) {
    for (const [code, calls] of Object.entries(tally.failures)) increment(byCode, code, calls);
  }
  const failures = [...byCode]
    .filter(([code]) => isFailureCode(code))
    .map(([code, calls]) => ({ code, calls }));
  return failures.sort((first, second) => second.calls - first.calls);
}

export function coverageOf(batches: Batch[], unknownIn: (batch: Batch) => number): Coverage {
  const failures = failuresOf(batches);
  return {
    runs: new Set(batches.map((batch) => batch.run)).size,
    prompts: countPrompts(batches),
    answers: answersIn(batches),
    failed: sum(failures.map(({ calls }) => calls)),
    unsearched: sum(batches.map(({ tally }) => tally.unsearched)),
    unknown_sources: sum(batches.map(unknownIn)),
    no_overview: sum(batches.map(({ tally }) => tally.failures.no_overview ?? 0)),
    unpriced: sum(batches.map(({ tally }) => tally.unpriced)),
    failures,
  };
}

export function knownCost(batches: Batch[]): number | null {
  const cost = sum(batches.map(({ tally }) => tally.cost));
  return knownTotal(
    cost,
    batches.some(({ tally }) => tally.unpriced > 0),
  );
}

export function servedModels(batches: Batch[]): string[] {
  return [...new Set(batches.flatMap(({ tally }) => tally.servedModels))];
}

/** `counted` are the series of `batches`, with only the answers that the count mode can count. */
export function providerRows(
  batches: Batch[],
  counted: SeriesGroup[],
  unknownIn: (batch: Batch) => number,
  options: AnalysisOptions,
): ProviderRow[] {
  const byEngine = Map.groupBy(batches, ({ series }) => engineKey(series));
  const rows = [...byEngine.values()].flatMap((its) => {
    const [first] = its;
    if (!first) return [];
    const { model, web_search } = first.series;
    const groups = counted.filter(({ series }) => engineKey(series) === engineKey(first.series));
    const figures = {
      ...rateOf(groups, ownIndex, options),
      leader: topCompetitor(groups, options),
      coverage: coverageOf(its, unknownIn),
    };
    return {
      ...engineIdOf(first.series),
      model,
      web_search,
      ...figures,
      served_models: servedModels(its),
      cost_usd: knownCost(its),
    };
  });
  return rows.sort(byEngineId);
}

/** Where the batches were asked from, and the engines that could not be given the config's location. */
export function locationsOf(batches: Batch[], prompts: Prompt[]): { places: string[]; ignored_by: string[] } {
  const located = Map.groupBy(
    prompts.filter(({ location }) => location && place(location)),
    ({ text }) => text,
  );
  const unplaced = new Set(prompts.filter(({ location }) => !location).map(({ text }) => text));
  const all = [...new Set(batches.map(({ series }) => series))];
  const askedHere = new Set(batches.filter(({ run }) => !run.imported).map(({ series }) => series));
  const ignoring = [...askedHere].filter(
    ({ location, prompt_text }) => !location && located.has(prompt_text) && !unplaced.has(prompt_text),
  );
  const intended = ignoring.flatMap(({ prompt_text }) => located.get(prompt_text) ?? []);
  return {
    places: [
      ...new Set([...all, ...intended].flatMap(({ location }) => (location && place(location)) || [])),
    ],
    ignored_by: [...new Set(ignoring.map((series) => engineIdText(engineIdOf(series))))],
  };
}

/** The engines that were asked without a country in some of these batches, because they refuse it. */
export function refusedIn(
  batches: Batch[],
  refusals: RefusedCountry[],
): { provider: string; countries: string[] }[] {
  const isAmongBatches = ({ run_id, provider, model, country }: RefusedCountry): boolean =>
    batches.some(
      ({ run, series }) =>
        run.run_id === run_id &&
        series.provider === provider &&
        series.model === model &&
        series.location?.country === country,
    );
  return countriesByProvider(refusals.filter(isAmongBatches));
}
