// The result of comparing two times, and the series that can be compared.

import { addUp } from "../../core/brand-counts.ts";
import { mean } from "../../core/counting.ts";
import type { Batch, Series } from "../../core/types.ts";
import { countPrompts, groupBySeries } from "../batches.ts";
import type { AnalysisOptions } from "../options.ts";
import { ownIndex, withoutBranded } from "../rates.ts";
import { type Count, type Interval, meanRate, roundFloatError, total } from "../statistics/basics.ts";
import type { PairedCounts } from "../statistics/exact-tests.ts";

export type Change = {
  delta: number;
  low: number;
  high: number;
  /** `insufficient`: with so few answers, no result at all would have been clear. */
  verdict: "up" | "down" | "noise" | "insufficient";
  prompts: number;
  /** The rate on each side, over the series that were asked on both. */
  before: number;
  after: number;
  /** How many times a typical series was asked on each side. */
  runs_before: number;
  runs_after: number;
};

/** One series in one run. */
export type Observation = Count & { batch: Batch };

/** A series that was asked on both sides: its totals, and the runs behind them. */
export type Pair = PairedCounts & { series: Series; runs: Record<keyof PairedCounts, Observation[]> };

/** A difference this large needs a word on why it is not a clear change. */
const largeChange = 0.2;

export function isClear(change: Change | null): boolean {
  return change?.verdict === "up" || change?.verdict === "down";
}

export function isLarge({ delta }: Change): boolean {
  return Math.abs(delta) >= largeChange;
}

export function observe(batch: Batch, { count }: AnalysisOptions): Observation {
  return { batch, hits: addUp([batch], count, ownIndex), answers: batch.tally.answers };
}

/** Each series is compared only with itself, so a new or lost prompt, engine or model moves nothing. */
export function pairSeries(before: Batch[], after: Batch[], options: AnalysisOptions): Pair[] {
  const earlier = new Map(groupBySeries(before).map(({ series, batches }) => [series, batches]));
  return withoutBranded(groupBySeries(after), ownIndex, options).flatMap(({ series, batches }) => {
    const runs = {
      before: (earlier.get(series) ?? []).map((batch) => observe(batch, options)),
      after: batches.map((batch) => observe(batch, options)),
    };
    return runs.before.length > 0
      ? { series, runs, before: total(runs.before), after: total(runs.after) }
      : [];
  });
}

export function rateOn(side: keyof PairedCounts, pairs: PairedCounts[]): number {
  return meanRate(pairs.map((pair) => pair[side]));
}

export function changeIn(pairs: PairedCounts[]): number {
  return rateOn("after", pairs) - rateOn("before", pairs);
}

/** A harmonic mean, since a series with few runs adds most of the noise. */
export function runsOn(side: keyof PairedCounts, pairs: Pair[]): number {
  return 1 / mean(pairs.map(({ runs }) => 1 / runs[side].length));
}

type Measured = Interval & { before: number; after: number; canDetect: boolean };

/** The verdict comes from the interval alone, so the two always agree. */
export function toChange(pairs: Pair[], measured: Measured): Change {
  const { before, after, canDetect } = measured;
  const [low, high] = [roundFloatError(measured.low), roundFloatError(measured.high)];
  const unclear = canDetect ? "noise" : "insufficient";
  const runs = (side: keyof PairedCounts): number =>
    Math.round(mean(pairs.map((pair) => pair.runs[side].length)));
  return {
    delta: roundFloatError(after - before),
    low,
    high,
    verdict: low > 0 ? "up" : high < 0 ? "down" : unclear,
    prompts: countPrompts(pairs),
    before,
    after,
    runs_before: runs("before"),
    runs_after: runs("after"),
  };
}
