// A tally's counts by brand are one flat list, since a report reads tens of thousands of tallies.
import type { Tally } from "./types.ts";

/**
 * The first three count answers by `--count` mode, and each "with own" those that also have the user's brand.
 * `position` is the summed order of first mention.
 */
const measures = [
  "mentioned",
  "cited",
  "either",
  "mentioned with own",
  "cited with own",
  "either with own",
  "position",
] as const;

export type Measure = (typeof measures)[number];

/** Where a brand's count is. Brands go by their place in the list, the user's own first. */
export function countIndex(measure: Measure, brand: number): number {
  return brand * measures.length + measures.indexOf(measure);
}

export function emptyCounts(brands: number): number[] {
  return new Array(brands * measures.length).fill(0);
}

const zero = "0".charCodeAt(0);

/** Small counts become one character each, which is far quicker to read back. */
export function packed(counts: number[]): Tally["counts"] {
  return counts.every((count) => count < 127 - zero)
    ? String.fromCharCode(...counts.map((count) => zero + count))
    : counts;
}

function countAt({ counts }: Tally, index: number): number {
  return typeof counts === "string" ? counts.charCodeAt(index) - zero : (counts[index] ?? 0);
}

/** Gives one count of any batch. Made once, it is quick over a whole history. */
export function counterOf(measure: Measure, brand: number): (batch: { tally: Tally }) => number {
  const index = countIndex(measure, brand);
  return ({ tally }) => countAt(tally, index);
}

export function addUp(batches: readonly { tally: Tally }[], measure: Measure, brand: number): number {
  const index = countIndex(measure, brand);
  let total = 0;
  for (const { tally } of batches) total += countAt(tally, index);
  return total;
}

/** All counts summed in one pass, for batches that are asked about many brands. */
export function summed(batches: readonly { tally: Tally }[]): (measure: Measure, brand: number) => number {
  const totals = new Float64Array(batches[0]?.tally.counts.length ?? 0);
  for (const { tally } of batches)
    for (let index = 0; index < totals.length; index++)
      totals[index] = (totals[index] ?? 0) + countAt(tally, index);
  return (measure, brand) => totals[countIndex(measure, brand)] ?? 0;
}
