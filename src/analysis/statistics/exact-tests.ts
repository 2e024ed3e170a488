// Tests on counts that need no approximation, so they are valid for a handful of answers.
import type { Count } from "./basics.ts";
import { sum } from "./basics.ts";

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

/** One series' counts on the two sides of a comparison. */
export type Sides = { before: Count; after: Count };

/**
 * The two-sided chance of hits as uneven between the sides as these, if nothing differs. Hits are shuffled
 * only within each series. For one series this is Fisher's exact test.
 */
export function exactChance(series: readonly Sides[]): number {
  const chances = series.map(hitsAfterDistribution).reduce(convolve, [1]);
  const observed = sum(series.map(({ after }) => after.hits));
  return Math.min(1, 2 * sum(chances.slice(observed)), 2 * sum(chances.slice(0, observed + 1)));
}

/** The hypergeometric chance of each number of hits on the later side. */
function hitsAfterDistribution({ before, after }: Sides): number[] {
  const hits = before.hits + after.hits;
  const [fewest, most] = [Math.max(0, hits - before.answers), Math.min(hits, after.answers)];
  const logs = [0];
  for (let count = fewest; count < most; count++) {
    const ratio =
      ((hits - count) * (after.answers - count)) / ((count + 1) * (before.answers - hits + count + 1));
    logs.push((logs.at(-1) ?? 0) + Math.log(ratio));
  }
  const peak = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - peak));
  const all = sum(weights);
  return [...new Array<number>(fewest).fill(0), ...weights.map((weight) => weight / all)];
}

function convolve(first: number[], second: number[]): number[] {
  const result = new Array<number>(first.length + second.length - 1).fill(0);
  for (const [offset, chance] of first.entries())
    for (const [index, other] of second.entries())
      result[offset + index] = (result[offset + index] ?? 0) + chance * other;
  return result;
}

/** The tests that pass when about `falseShare` of those that pass may be chance (Benjamini and Hochberg, 1995). */
export function discoveries<Test extends { chance: number }>(tests: Test[], falseShare: number): Test[] {
  const sorted = tests.toSorted((first, second) => first.chance - second.chance);
  const last = sorted.findLastIndex(
    ({ chance }, index) => chance <= (falseShare * (index + 1)) / tests.length,
  );
  return sorted.slice(0, last + 1);
}
