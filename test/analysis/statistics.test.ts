import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { changeBetweenRuns } from "../../src/analysis/change/between-runs.ts";
import { pairSeries } from "../../src/analysis/change/change.ts";
import { meanRate } from "../../src/analysis/statistics/basics.ts";
import { discoveries, exactChance, leadChance } from "../../src/analysis/statistics/exact-tests.ts";
import { rateInterval } from "../../src/analysis/statistics/rate-interval.ts";
import { differenceInterval } from "../../src/analysis/statistics/sign-flip.ts";
import { t95 } from "../../src/analysis/statistics/variance.ts";
import { batch, options } from "../support/batches.ts";

const count = fc
  .integer({ min: 1, max: 12 })
  .chain((answers) => fc.record({ answers: fc.constant(answers), hits: fc.nat(answers) }));

test("an interval holds its rate, stays within 0 and 1, and never collapses", async () => {
  const property = fc.property(fc.array(count, { minLength: 1 }), (counts) => {
    const { low, high } = rateInterval(counts);
    expect([0, low, meanRate(counts), high, 1]).toEqual(
      [0, low, meanRate(counts), high, 1].sort((first, second) => first - second),
    );
    expect(high - low).toBeGreaterThan(0.01);
  });
  await fc.assert(property, { seed: 1 });
});

test("the interval of a difference agrees with the exact sign-flip test", async () => {
  const property = fc.property(
    fc.array(fc.integer({ min: -1, max: 4 }), { minLength: 6, maxLength: 10 }),
    (values) => {
      const sums = values.reduce((all, value) => all.flatMap((sum) => [sum + value, sum - value]), [0]);
      const chance = sums.filter((sum) => sum >= sums[0]).length / sums.length;
      expect(differenceInterval(values).low > 0).toBe(chance <= 0.025);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("swapping before and after turns a change around", async () => {
  const words = ({ hits, answers }) =>
    Array.from({ length: answers }, (_, index) => (index < hits ? "Q" : "-")).join(" ");
  const property = fc.property(fc.array(fc.tuple(count, count), { minLength: 1, maxLength: 12 }), (pairs) => {
    const run = (side) => pairs.map((pair, index) => batch(side, `${index}`, words(pair[side])));
    const [forward, back] = [0, 1].map((side) =>
      changeBetweenRuns(pairSeries(run(side), run(1 - side), options)),
    );
    expect(forward.delta).toBeCloseTo(-back.delta, 9);
    expect(forward.verdict).toBe({ up: "down", down: "up" }[back.verdict] ?? back.verdict);
    if (pairs.length >= 6) expect(forward.verdict).not.toBe("insufficient");
  });
  await fc.assert(property, { seed: 1 });
});

test("the exact test gives Fisher's values, and shuffles only within a series", () => {
  const sides = (hitsBefore, hitsAfter, answers) => ({
    before: { hits: hitsBefore, answers },
    after: { hits: hitsAfter, answers },
  });
  expect(exactChance([sides(1, 3, 4)])).toBeCloseTo(34 / 70, 12);
  expect(exactChance([sides(6, 0, 6)])).toBeCloseTo(2 / 924, 12);
  expect(exactChance([sides(0, 3, 3), sides(0, 3, 3), sides(3, 3, 3)])).toBeCloseTo(2 / 400, 12);
  expect(exactChance([sides(900, 900, 2000)])).toBe(1);
});

test("a test that misses its own limit passes if a weaker one passes", () => {
  const passing = (...chances) =>
    discoveries(
      chances.map((chance) => ({ chance })),
      0.05,
    ).length;
  expect([
    passing(0.02, 0.9, 0.9, 0.9),
    passing(0.02, 0.024, 0.9, 0.9),
    passing(0.012, 0.03, 0.9, 0.9),
  ]).toEqual([0, 2, 1]);
});

test("t is the tabled value, and nears 1.96", () => {
  expect([2, 8, 11, 20, 60].map((freedom) => t95(freedom).toFixed(2))).toEqual([
    "4.30",
    "2.31",
    "2.20",
    "2.09",
    "2.00",
  ]);
});

test("the chance of a lead is the binomial's", () => {
  expect(leadChance(3, 0)).toBeCloseTo(1 / 16, 12);
  expect(leadChance(9, 1)).toBeCloseTo(6 / 1024, 12);
  expect(leadChance(2000, 2000)).toBeCloseTo(0.5, 6);
});
