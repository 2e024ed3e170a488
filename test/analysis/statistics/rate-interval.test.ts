import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { meanRate } from "../../../src/analysis/statistics/basics.ts";
import { rateInterval } from "../../../src/analysis/statistics/rate-interval.ts";
import { anyCount } from "../../support/batches.ts";
import { rounded } from "../../support/rounded.ts";

test("an interval holds its rate, stays within 0 and 1, and never collapses", async () => {
  const property = fc.property(fc.array(anyCount, { minLength: 1 }), (counts) => {
    const { low, high } = rateInterval(counts);
    expect([0, low, meanRate(counts), high, 1]).toEqual(
      [0, low, meanRate(counts), high, 1].sort((first, second) => first - second),
    );
    expect(high - low).toBeGreaterThan(0.01);
  });
  await fc.assert(property, { seed: 1 });
});

test("single answers give the centre of Agresti and Coull, and a little more than their width", () => {
  const counts = Array.from({ length: 20 }, (_, index) => ({ hits: Number(index < 5), answers: 1 }));
  const size = 20 + 1.96 ** 2;
  const centre = (5 + 1.96 ** 2 / 2) / size;
  const { low, high } = rateInterval(counts);
  expect((low + high) / 2).toBeCloseTo(centre, 9);
  expect((high - low) / 2 / (1.96 * Math.sqrt((centre * (1 - centre)) / size))).toBeWithin(1, 1.1);
});

test("prompts that always or never name the brand give a narrower interval than ones that vary", () => {
  const intervalOf = (answers, ...hits) =>
    rounded(rateInterval(hits.map((count) => ({ hits: count, answers }))));
  expect({
    steady: intervalOf(10, 10, 10, 0, 0),
    mixed: intervalOf(10, 9, 8, 2, 1),
    varying: intervalOf(10, 5, 5, 5, 5),
    never: intervalOf(10, 0, 0, 0, 0),
  }).toEqual({
    steady: { low: 0.395, high: 0.605 },
    mixed: { low: 0.365, high: 0.635 },
    varying: { low: 0.346, high: 0.654 },
    never: { low: 0, high: 0.106 },
  });
});

test("a series with one answer widens the interval, however many the other has", () => {
  expect(
    rounded(
      rateInterval([
        { hits: 1, answers: 1 },
        { hits: 2, answers: 40 },
      ]),
    ),
  ).toEqual({ low: 0.083, high: 0.942 });
});
