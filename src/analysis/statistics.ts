import { seededRandom } from "../core/random.ts";

export type Count = { hits: number; answers: number };
export type Interval = { low: number; high: number };

const z = 1.96;
export const significance = 0.05;

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** Rounds away floating-point error, so that 1e-17 is not a rise. */
export function roundFloatError(value: number): number {
  return Math.round(value * 1e12) / 1e12 + 0;
}

/** The mean of the series' own rates, so that a series with more samples weighs no more. */
export function meanRate(counts: readonly Count[]): number {
  return mean(counts.map(({ hits, answers }) => hits / answers));
}

/**
 * A 95% interval for the mean rate of exactly these series. Prompts that always or never name a brand add
 * little noise, so the variance is taken within series. With few repeats that estimate is itself noisy, and
 * is pulled towards the plain binomial one. Agresti and Coull's form keeps the interval open at 0% and 100%.
 */
export function rateInterval(counts: readonly Count[]): Interval {
  const rate = meanRate(counts);
  const spread = rate * (1 - rate);
  const plainSize = counts.length ** 2 / sum(counts.map(({ answers }) => 1 / answers));
  const within = counts.map(({ hits, answers }) =>
    answers > 1 ? ((hits / answers) * (1 - hits / answers)) / (answers - 1) : spread,
  );
  const repeats = sum(counts.map(({ answers }) => answers - 1));
  const priorWeight = 20;
  const variance =
    ((repeats * sum(within)) / counts.length ** 2 + (priorWeight * spread) / plainSize) /
    (repeats + priorWeight);
  const padded = plainSize + z ** 2;
  const centre = (rate * plainSize + z ** 2 / 2) / padded;
  const gain = spread > 0 ? Math.min(1, (variance * plainSize) / spread) : 1;
  // The padding stands for outcomes not yet seen, so it keeps its full weight.
  const half = (z * Math.sqrt(gain * spread * plainSize + z ** 2 / 2)) / padded;
  return {
    low: Math.max(0, Math.min(rate, centre - half)),
    high: Math.min(1, Math.max(rate, centre + half)),
  };
}

const subsets = 4095;

/**
 * A 95% interval for the mean of paired differences, which leaves out zero exactly when the sign-flip test
 * rejects at 5%: it is the middle of the means of subsets (Hartigan, 1969). It assumes no distribution.
 */
export function differenceInterval(differences: readonly number[]): Interval {
  const values = differences.toSorted((first, second) => first - second);
  const isExact = 2 ** values.length - 1 <= subsets;
  const random = seededRandom(values.length);
  const means = new Float64Array(isExact ? 2 ** values.length - 1 : subsets).map((_, subset) => {
    let total = 0;
    let size = 0;
    // Each bit says whether one value is in the subset.
    for (let index = 0, bits = 0; index < values.length; index++, bits >>>= 1) {
      if (index % 32 === 0) bits = isExact ? subset + 1 : random() * 2 ** 32;
      total += (bits & 1) * (values[index] ?? 0);
      size += bits & 1;
    }
    return size > 0 ? total / size : 0;
  });
  means.sort();
  const tail = Math.floor(((means.length + 1) * significance) / 2);
  return { low: means[tail - 1] ?? -1, high: means[means.length - tail] ?? 1 };
}

/** The chance that a fair coin does better than `wins` to `losses`, a tie counting half (McNemar's mid-p). */
export function leadChance(wins: number, losses: number): number {
  const tosses = wins + losses;
  let logChance = -tosses * Math.LN2;
  let chance = 0;
  for (let tails = 0; tails <= losses; tails++) {
    chance += Math.exp(logChance) * (tails === losses ? 0.5 : 1);
    logChance += Math.log((tosses - tails) / (tails + 1));
  }
  return chance;
}
