import { mean } from "../../core/counting.ts";
import type { SeriesGroup } from "../batches.ts";
import { varianceInflation } from "../noise.ts";
import type { AnalysisOptions } from "../options.ts";
import { countOf, ownIndex, withoutBranded } from "../rates.ts";
import { type Count, meanRate } from "../statistics/basics.ts";
import { stepOf } from "../statistics/variance.ts";
import { type Change, type Pair, pairSeries } from "./before-and-after.ts";
import { canDetectChange, marginFromVariance, samplingsOf } from "./comparison.ts";
import { currentSeries } from "./current-series.ts";

/** Standard errors beyond a test's threshold at which a change is found four times in five. */
const zFor80PercentPower = 0.84;

/**
 * The smallest change between two runs that would be found about four times in five, for the series that
 * `change` compared, or else for those of the window. Null if no change could be found.
 */
export function detectableChange(
  groups: SeriesGroup[],
  pairs: Pair[],
  change: Change | null,
  options: AnalysisOptions,
): number | null {
  const counted = withoutBranded(groups, ownIndex, options);
  const latest = currentSeries(counted).flatMap(({ batches }) => batches.slice(-1));
  const compared = pairs.length > 0 ? pairs : pairSeries(latest, latest, options);
  if (compared.length === 0 || !canDetectChange(compared, options.noise)) return null;
  const spread = spreadWithinSeries(counted.map((group) => countOf(group, ownIndex, options.count)));
  const samples = 2 / mean(compared.map(stepOf));
  const inflation = varianceInflation(options.noise, samplingsOf(compared));
  const varianceOfChange = (ofOneAnswer: number): number => (2 * ofOneAnswer) / (compared.length * samples);
  const isFound = (size: number): boolean => {
    const within = meanSpread(size, spread);
    // The test pools both runs, so the change itself adds to the variance that it sees.
    const pooled = within + (size ** 2 * samples) / (4 * samples - 2);
    const margin = marginFromVariance(varianceOfChange(pooled) * inflation, [compared]);
    return size >= margin + zFor80PercentPower * Math.sqrt(varianceOfChange(within) * inflation);
  };
  // A change that was seen and not found is, by that fact, too small to be sure of.
  const missed = change?.verdict === "noise" ? Math.round(Math.abs(change.delta) * 100) : 0;
  for (let points = missed + 1; points < 100; points++) if (isFound(points / 100)) return points / 100;
  return 1;
}

/** The variance of one answer within its series. A lone answer cannot show it, so the overall one is used. */
function spreadWithinSeries(counts: Count[]): number {
  const overall = meanRate(counts) * (1 - meanRate(counts));
  return mean(
    counts.map(({ hits, answers }) =>
      answers > 1 ? (hits * (answers - hits)) / (answers * (answers - 1)) : overall,
    ),
  );
}

/** Averaged over both runs. Series that were near 0% or 100% vary more once they have moved. */
function meanSpread(change: number, spread: number): number {
  return spread + (change * (1 - change) * Math.max(0, 1 - 4 * spread)) / 2;
}
