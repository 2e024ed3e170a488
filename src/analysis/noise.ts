// How far answers repeat each other. It is estimated once for a report, and every test allows for it.

import { addUp, counterOf } from "../core/brand-counts.ts";
import { mean, sum } from "../core/counting.ts";
import { day } from "../core/durations.ts";
import type { Batch, CountMode } from "../core/types.ts";
import { groupBySeries, timeOf } from "./batches.ts";
import { type Count, clamp, rateIn, total } from "./statistics/basics.ts";
import { normalTail, zScoreOfTail } from "./statistics/distributions.ts";

export type Noise = {
  /** The correlation of two answers of one series in one run. They share that day's search results. */
  withinRun: number;
  /** The correlation of a series' rate in one run and in the next. */
  betweenRuns: number;
};

/** How much one series was asked, in one period or on one side of a comparison. */
export type Sampling = { answers: number; runs: number };

/** What real histories show. Its weight is that of 50 answers at a rate of 50%, so a first run has an estimate too. */
const prior = { correlation: 0.1, weight: 12.5 };
/** Only runs less than three days apart are expected to repeat each other. */
const closeRunsMs = 3 * day;
/** Above this, a real change is the likelier cause. */
const maxBetweenRuns = 0.6;

/** Sums over runs. Each correlation is a covariance as a share of its variance. */
type Moments = Record<keyof Noise, { covariance: number; variance: number }>;

/** Pooled over brands and series. `batches` are oldest first. A series tells nothing before its third run. */
export function estimateNoise(batches: Batch[], brands: number, mode: CountMode): Noise {
  const series = groupBySeries(batches)
    .map((group) => group.batches)
    .filter((its) => its.length > 1);
  const moments = { withinRun: { covariance: 0, variance: 0 }, betweenRuns: { covariance: 0, variance: 0 } };
  for (const its of series) {
    for (let brand = 0; brand < brands; brand++) {
      if (addUp(its, mode, brand) === 0) continue;
      const hitsIn = counterOf(mode, brand);
      const runs = its.map((batch) => ({ hits: hitsIn(batch), answers: batch.tally.answers }));
      addMoments(moments, runs);
    }
  }
  const correlation = (kind: keyof Noise, expected: number): number =>
    (moments[kind].covariance + prior.weight * expected) /
    (Math.max(0, moments[kind].variance) + prior.weight);
  return {
    withinRun: clamp(correlation("withinRun", prior.correlation), 0, 1),
    betweenRuns: clamp(
      correlation("betweenRuns", areRunsClose(series) ? prior.correlation : 0),
      0,
      maxBetweenRuns,
    ),
  };
}

/**
 * A real change must not count as noise, or it would hide itself. So each square is a product of two deviations:
 * one from the runs before, and one from the runs after. A lasting step is in only one of the two, and the other
 * is zero on average.
 */
function addMoments({ withinRun, betweenRuns }: Moments, runs: Count[]): void {
  const all = total(runs);
  const earlier = { hits: 0, answers: 0 };
  let previous: { fromBefore: number; variance: number; answers: number } | undefined;
  for (const [index, run] of runs.entries()) {
    const later = {
      hits: all.hits - earlier.hits - run.hits,
      answers: all.answers - earlier.answers - run.answers,
    };
    if (index > 0 && index < runs.length - 1) {
      const rate = rateIn(run);
      const [fromBefore, fromAfter] = [rate - rateIn(earlier), rate - rateIn(later)];
      const variance = fromBefore * fromAfter;
      // The rate's variance beyond sampling is what the answers of one run have in common.
      const spread = rate * (1 - rate);
      withinRun.covariance += (run.answers - 1) * variance - spread;
      withinRun.variance += (run.answers - 1) * (variance + spread);
      // With a lone run on either side, a pair of runs would add more error than it tells.
      if (previous && index > 2 && index < runs.length - 2) {
        betweenRuns.covariance += previous.answers * previous.fromBefore * fromAfter;
        betweenRuns.variance += previous.answers * previous.variance;
      }
      previous = { fromBefore, variance, answers: run.answers };
    }
    earlier.hits += run.hits;
    earlier.answers += run.answers;
  }
}

function areRunsClose(series: Batch[][]): boolean {
  const spacings = series
    .map((runs) => runs.map(timeOf))
    .map((times) => (Math.max(...times) - Math.min(...times)) / (times.length - 1));
  return spacings.length > 0 && mean(spacings) < closeRunsMs;
}

/** How many times larger a variance is than independent answers would give: Kish's design effect, and the runs' own. */
export function varianceInflation(noise: Noise, samplings: Sampling[]): number {
  const answersPerRun = sum(samplings.map(({ answers }) => answers)) / sum(samplings.map(({ runs }) => runs));
  return (1 + (answersPerRun - 1) * noise.withinRun) * serialInflation(noise, samplings);
}

/** The part of that which comes from each run repeating the last, as in a first-order autoregression. */
export function serialInflation({ betweenRuns }: Noise, samplings: Sampling[]): number {
  const typicalRuns = 1 / mean(samplings.map(({ runs }) => 1 / runs));
  let inflation = 1;
  for (let lag = 1; lag < typicalRuns; lag++) inflation += 2 * (1 - lag / typicalRuns) * betweenRuns ** lag;
  return inflation;
}

/** Corrects the p-value of a test that takes answers as independent. */
export function correctPValue(pValue: number, inflation: number, tails: 1 | 2): number {
  return Math.min(1, tails * normalTail(zScoreOfTail(pValue / tails) / Math.sqrt(inflation)));
}
