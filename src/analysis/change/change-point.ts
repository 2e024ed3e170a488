// When a few series most probably changed, and how likely that is to be chance.

import { sum } from "../../core/counting.ts";
import { timeOf } from "../batches.ts";
import { correctPValue, type Noise, varianceInflation } from "../noise.ts";
import { type Count, rateIn, total } from "../statistics/basics.ts";
import { exactPValue, type PairedCounts } from "../statistics/exact-tests.ts";
import { stepOf, varianceIfUnchanged } from "../statistics/variance.ts";
import { changeIn, type Observation } from "./before-and-after.ts";

export type ChangePoint = {
  /** The time of the first run after the change. */
  time: number;
  /** Allows for having tried every run as the start. 1 if no start fits. */
  pValue: number;
};

/** Neighbouring starts give nearly the same test, so n starts count as n to this power. Fitted in `bench/simulations/`. */
const startsExponent = 0.75;
/** Below this many standard errors no start can pass, so the exact test is not worth its time. */
const minZScore = 2;
/** A change must still show in the later half of the runs since, or in the last week of daily runs. */
const maxLatestRuns = 7;

/** One series' running totals: entry `i` covers the runs before run `i`. */
type Totals = Count[];

/** `series` holds each series' runs. Undefined if they never vary or were asked only once, so there is no test. */
export function findChangePoint(series: Observation[][], noise: Noise): ChangePoint | undefined {
  const varying = series.filter((runs) => {
    const { hits, answers } = total(runs);
    return runs.length > 1 && hits > 0 && hits < answers;
  });
  if (varying.length === 0) return undefined;
  const times = [...new Set(varying.flat().map(({ batch }) => timeOf(batch)))].sort(
    (first, second) => first - second,
  );
  const totals = varying.map((runs) => runningTotals(runs, times));
  let best = { start: 0, zScore: minZScore };
  for (let start = 1; start < times.length; start++) {
    const zScore = Math.abs(zScoreOf(sidesAt(totals, start, start)));
    if (zScore > best.zScore && stillShows(totals, start, times.length)) best = { start, zScore };
  }
  const time = times[best.start] ?? 0;
  if (best.start === 0) return { time, pValue: 1 };
  const sides = varying.flatMap((runs) => [
    ...Map.groupBy(runs, ({ batch }) => timeOf(batch) < time).values(),
  ]);
  const samplings = sides.map((runs) => ({ answers: total(runs).answers, runs: runs.length }));
  const ifIndependent = exactPValue(sidesAt(totals, best.start, best.start));
  const pValue = correctPValue(ifIndependent, varianceInflation(noise, samplings), 2);
  return { time, pValue: Math.min(1, pValue * (times.length - 1) ** startsExponent) };
}

function runningTotals(runs: Observation[], times: number[]): Totals {
  const byTime = Map.groupBy(runs, ({ batch }) => timeOf(batch));
  const totals = [{ hits: 0, answers: 0 }];
  for (const time of times) totals.push(total([...totals.slice(-1), ...(byTime.get(time) ?? [])]));
  return totals;
}

/** The runs before `end` against those from `start` on, for the series that have both. */
function sidesAt(totals: Totals[], end: number, start: number): PairedCounts[] {
  return totals.flatMap((running) => {
    const [before, skipped, all] = [running[end], running[start], running.at(-1)];
    if (!before?.answers || !skipped || !all || all.answers === skipped.answers) return [];
    return { before, after: { hits: all.hits - skipped.hits, answers: all.answers - skipped.answers } };
  });
}

/** The later side's hits beyond those expected, in standard errors. */
function zScoreOf(series: PairedCounts[]): number {
  const excess = sum(series.map((sides) => (rateIn(sides.after) - rateIn(sides.before)) / stepOf(sides)));
  const variance = sum(series.map((sides) => varianceIfUnchanged(sides) / stepOf(sides) ** 2));
  return variance > 0 ? excess / Math.sqrt(variance) : 0;
}

/** A dip that has ended is not a loss. */
function stillShows(totals: Totals[], start: number, runs: number): boolean {
  const latest = runs - Math.min(maxLatestRuns, Math.ceil((runs - start) / 2));
  const changeFrom = (first: number): number => changeIn(sidesAt(totals, start, first));
  return changeFrom(latest) / changeFrom(start) >= 0.5;
}
