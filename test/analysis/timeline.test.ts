import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { historyTimeline, promptTimeline, timelineSteps } from "../../src/analysis/timeline.ts";
import { batch, dayTime } from "../support/batches.ts";

const periodsOn = (days) => timelineSteps(days, (day) => day * 86_400_000).map(({ items }) => items);

test("a history of under three weeks is drawn run by run", () => {
  expect(periodsOn([0, 1, 1, 20])).toEqual([[0], [1, 1], [20]]);
  expect(periodsOn([])).toEqual([]);
});

test("a longer one is in weeks, counted back from the last run", () => {
  expect(periodsOn([0, 1, 7, 8, 14, 15, 21])).toEqual([[0], [1, 7], [8, 14], [15, 21]]);
});

test("weekly runs that start a few hours early or late keep a week each", () => {
  expect(periodsOn([0.2, 6.8, 14.3, 21])).toEqual([[0.2], [6.8], [14.3], [21]]);
});

test("every run is in one period, in order, and a period is dated by its last run", async () => {
  const property = fc.property(fc.array(fc.nat(200 * 86_400_000)), (given) => {
    const times = given.toSorted((first, second) => first - second);
    const periods = timelineSteps(times, (time) => time);
    expect(periods.flatMap(({ items }) => items)).toEqual(times);
    for (const { time, items } of periods) expect(time).toBe(items.at(-1));
  });
  await fc.assert(property, { seed: 1 });
});

test("an unknown rate is not zero", () => {
  const ratesOf = (...rates) =>
    historyTimeline(rates.map((rate) => ({ ts: "2026-01-01", rate }))).ratesOverTime(({ rate }) => rate);
  expect([ratesOf(1, null, 0, undefined), ratesOf(null)]).toEqual([[0.5], [null]]);
});

test("a prompt's engines count equally, and a run without answers is left out", () => {
  const history = [
    batch(0, "a", "Q Q Q Zq"),
    batch(0, "a", "Z", { provider: "xai" }),
    batch(7, "a", "!"),
    batch(14, "a", "Q"),
  ];
  const { times, ratesOf } = promptTimeline(history, "mentioned");
  expect(times).toEqual([dayTime(0), dayTime(14)]);
  expect([ratesOf(0), ratesOf(1)]).toEqual([
    [0.375, 1],
    [0.625, 0],
  ]);
  expect(
    [history, history.toSpliced(1, 1)].map((its) => promptTimeline(its, "mentioned").isUneven()),
  ).toEqual([true, false]);
  expect(promptTimeline(history, "cited").ratesOf(0)).toEqual([0.125, 0]);
});
