import { addUp, type Measure, summed } from "../core/brand-counts.ts";
import type { CountMode } from "../core/types.ts";
import type { SeriesGroup } from "./batches.ts";
import { varianceInflation } from "./noise.ts";
import type { AnalysisOptions } from "./options.ts";
import { type Count, meanRate, roundFloatError, total } from "./statistics/basics.ts";
import { rateInterval } from "./statistics/rate-interval.ts";

/** The rates are null when there is no answer to count. */
export type Rate = Count & { rate: number | null; low: number | null; high: number | null };

/** The user's own brand is first in every list. */
export const ownIndex = 0;

const groupTotals = new WeakMap<SeriesGroup, ReturnType<typeof summed>>();
/** Fewer are quicker to add up each time. */
const minBatchesToKeep = 8;

export function totalIn(group: SeriesGroup, measure: Measure, brand: number): number {
  if (group.batches.length < minBatchesToKeep) return addUp(group.batches, measure, brand);
  const totals = groupTotals.get(group) ?? summed(group.batches);
  groupTotals.set(group, totals);
  return totals(measure, brand);
}

export function countOf(group: SeriesGroup, brand: number, mode: CountMode): Count {
  return { hits: totalIn(group, mode, brand), answers: group.answers };
}

/** The series that count for a brand. */
export function withoutBranded(
  groups: SeriesGroup[],
  brand: number,
  options: AnalysisOptions,
): SeriesGroup[] {
  return options.canCount(brand) ? notNaming(groups, brand, options) : [];
}

/** The groups whose prompt does not name the brand. */
export function notNaming(groups: SeriesGroup[], brand: number, options: AnalysisOptions): SeriesGroup[] {
  return groups.filter(({ series }) => !options.brandsInPrompt(series.prompt_text).includes(brand));
}

/** The competitors that count on a prompt that has these brands in its text. */
export function rivalsOn(brandsInPrompt: number[], { names, canCount }: AnalysisOptions): number[] {
  return [...names.keys()].filter(
    (brand) => brand !== ownIndex && canCount(brand) && !brandsInPrompt.includes(brand),
  );
}

export function neutralOnly(groups: SeriesGroup[], options: AnalysisOptions): SeriesGroup[] {
  return groups.filter(({ series }) => options.isNeutral(series.prompt_text));
}

function countsOf(groups: SeriesGroup[], brand: number, options: AnalysisOptions): Count[] {
  return withoutBranded(groups, brand, options).map((its) => countOf(its, brand, options.count));
}

/** Gives any brand's rate, without an interval. History asks this for every brand in every run, so that builds no lists. */
export function plainRates(
  groups: SeriesGroup[],
  options: AnalysisOptions,
): (brand: number) => number | null {
  const asked = groups.map((group) => ({ group, named: options.brandsInPrompt(group.series.prompt_text) }));
  return (brand) => {
    if (!options.canCount(brand)) return null;
    let [rates, counted] = [0, 0];
    for (const { group, named } of asked) {
      if (named.includes(brand)) continue;
      rates += totalIn(group, options.count, brand) / group.answers;
      counted++;
    }
    return counted > 0 ? rates / counted : null;
  };
}

export function plainRate(groups: SeriesGroup[], brand: number, options: AnalysisOptions): number | null {
  return plainRates(groups, options)(brand);
}

/** How many times larger a variance over these series is than independent answers would give. */
export function inflationIn(groups: SeriesGroup[], { noise }: AnalysisOptions): number {
  const samplings = groups.map(({ answers, batches }) => ({ answers, runs: batches.length }));
  // Rounded, so that the order of the series does not show in the last digit.
  return roundFloatError(varianceInflation(noise, samplings));
}

export function rateOf(groups: SeriesGroup[], brand: number, options: AnalysisOptions): Rate {
  // Sorted, so that the same answers give the same last digit in whatever order they were stored.
  const counts = countsOf(groups, brand, options).sort(
    (first, second) => first.hits - second.hits || first.answers - second.answers,
  );
  if (counts.length === 0) return { rate: null, low: null, high: null, hits: 0, answers: 0 };
  const inflation = inflationIn(withoutBranded(groups, brand, options), options);
  return { rate: meanRate(counts), ...rateInterval(counts, inflation), ...total(counts) };
}

export type Leader = { name: string; rate: number } & Count;

/** The competitor with the highest rate; null if none appears. */
export function leaderOf(groups: SeriesGroup[], options: AnalysisOptions): Leader | null {
  const rateOfBrand = plainRates(groups, options);
  let leader: Leader | null = null;
  for (const [brand, name] of options.names.entries()) {
    const rate = brand === ownIndex ? 0 : (rateOfBrand(brand) ?? 0);
    if (rate > (leader?.rate ?? 0) + 1e-12)
      leader = { name, rate, ...total(countsOf(groups, brand, options)) };
  }
  return leader;
}
