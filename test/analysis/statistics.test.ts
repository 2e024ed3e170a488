import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { frequency, scenarios } from "../../bench/simulations.ts";
import { testPairs } from "../../src/analysis/change.ts";
import { differenceInterval, leadChance, meanRate, rateInterval } from "../../src/analysis/statistics.ts";

for (const scenario of scenarios) {
  test(`simulated: ${scenario.name}`, () => {
    const [least, most] = scenario.bounds;
    expect(frequency(scenario, 1000)).toBeWithin(least, most + 1e-9);
  });
}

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
  const property = fc.property(fc.array(fc.tuple(count, count), { minLength: 1, maxLength: 12 }), (pairs) => {
    const change = (side) =>
      testPairs(
        pairs.map((pair, index) => ({ prompt: `${index}`, before: pair[side], after: pair[1 - side] })),
      );
    expect(change(0).delta).toBeCloseTo(-change(1).delta, 9);
    expect(change(0).verdict).toBe({ up: "down", down: "up" }[change(1).verdict] ?? change(1).verdict);
    expect(change(0).verdict === "insufficient").toBe(pairs.length < 6);
  });
  await fc.assert(property, { seed: 1 });
});

test("the chance of a lead is the binomial's", () => {
  expect(leadChance(3, 0)).toBeCloseTo(1 / 16, 12);
  expect(leadChance(9, 1)).toBeCloseTo(6 / 1024, 12);
  expect(leadChance(2000, 2000)).toBeCloseTo(0.5, 6);
});
