import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { countedBatches } from "../../../src/analysis/answers-with-unknown-sources.ts";
import { pairSeries } from "../../../src/analysis/change/before-and-after.ts";
import { changeBetweenRuns, latestPairs } from "../../../src/analysis/change/between-runs.ts";
import {
  answersFor,
  anyCount,
  batch,
  batches,
  inOrder,
  options,
  pairsOf,
  reportOn,
  weekly,
} from "../../support/batches.ts";
import { rounded } from "../../support/rounded.ts";

const changeOf = (history) => changeBetweenRuns(latestPairs(history, () => true, options));

test("a change is the latest run less the one before it", () => {
  const history = [...batches(0, 8, "- -"), ...batches(7, 8, "Q Q"), ...batches(14, 8, "Q -")];
  expect(changeOf(history)).toMatchObject({
    before: 1,
    after: 0.5,
    delta: -0.5,
    verdict: "down",
    prompts: 8,
  });
});

test("equal results still leave an interval on both sides", () => {
  const change = changeOf([...batches(0, 10, "Q -"), ...batches(7, 10, "Q -")]);
  expect(change).toMatchObject({ delta: 0, verdict: "noise" });
  expect(Math.min(-change.low, change.high)).toBeGreaterThanOrEqual(3 / 20);
});

test("prompts that name the brand, and series with one run, are not compared", () => {
  const history = [
    batch(0, "Is Quillbase good?", "-"),
    batch(7, "Is Quillbase good?", "Q"),
    batch(7, "new", "Q"),
  ];
  expect(changeOf(history)).toBeNull();
});

test("a series whose latest run is outside the window is old news", () => {
  expect(latestPairs([...batches(0, 8, "Q"), ...batches(7, 8, "-")], () => false, options)).toEqual([]);
});

const bothEngines = (day, count, answers) =>
  ["openai", "xai"].flatMap((provider) => batches(day, count, answers, { provider }));

test("a loss of five prompts of 25 is a drop", () => {
  const others = (day) =>
    bothEngines(day, 25, "- - -").filter(({ series }) => Number(series.prompt_text.slice(7)) >= 5);
  const report = reportOn([...bothEngines(0, 5, "Q Q Q"), ...others(0), ...bothEngines(7, 25, "- - -")]);
  expect(report.change).toMatchObject({ before: 0.2, after: 0, verdict: "down" });
  expect(report.movers).toMatchObject(Array(5).fill({ direction: "down", provider: null, runs_after: 1 }));
});

test("with so few answers that no result could be clear, the verdict is insufficient and nothing is detectable", () => {
  const reportFor = (count, after) => reportOn([...batches(0, count, "Q"), ...batches(7, count, after)]);
  expect(reportFor(5, "-")).toMatchObject({ change: { verdict: "insufficient" }, detectable_change: null });
  expect(reportFor(6, "-").change.verdict).toBe("down");
  expect(reportFor(6, "Q")).toMatchObject({
    change: { verdict: "noise" },
    detectable_change: expect.any(Number),
  });
});

test("rows without a model are no switch of model, so a drop stays a drop", () => {
  const report = reportOn([
    ...batches(0, 8, "Q"),
    ...batches(7, 8, "-"),
    ...batches(8, 8, "-", { model: "unknown" }),
  ]);
  expect(report.change.verdict).toBe("down");
  expect(report.history.flatMap(({ model_changes }) => model_changes)).toEqual([]);
});

test.each([7, 1])(
  "a drop on a model that is no longer asked is not the latest change (runs %d days apart)",
  (step) => {
    const runs = [
      ["a", "Q"],
      ["a", "Q"],
      ["b", "Q"],
      ["b", "-"],
      ["a", "Q"],
      ["a", "Q"],
    ];
    const report = reportOn(
      runs.flatMap(([model, answer], run) => batches(run * step, 12, answer, { model })),
    );
    expect(report).toMatchObject({ change: { verdict: "noise", after: 1 }, movers: [] });
  },
);

test("nor is a drop on an engine that was last asked weeks ago", () => {
  const history = [0, 7, 14, 21].flatMap((day) => batches(day, 8, "Q"));
  const dropped = [...batches(0, 8, "Q", { provider: "xai" }), ...batches(7, 8, "-", { provider: "xai" })];
  expect(reportOn([...history, ...dropped]).change).toMatchObject({ verdict: "noise", after: 1 });
});

test("models that are asked side by side both count, also after a run of only one", () => {
  const both = (day) => [...batches(day, 4, "Q"), ...batches(day, 4, "-", { model: "n" })];
  expect(changeOf([...both(0), ...both(7), ...batches(8, 4, "Q")]).after).toBe(0.5);
});

test("swapping before and after turns a change around", async () => {
  const words = ({ hits, answers }) =>
    Array.from({ length: answers }, (_, index) => (index < hits ? "Q" : "-")).join(" ");
  const property = fc.property(
    fc.array(fc.tuple(anyCount, anyCount), { minLength: 1, maxLength: 12 }),
    (pairs) => {
      const run = (side) => pairs.map((pair, index) => batch(side, `${index}`, words(pair[side])));
      const [forward, back] = [0, 1].map((side) =>
        changeBetweenRuns(pairSeries(run(side), run(1 - side), options)),
      );
      expect(forward.delta).toBeCloseTo(-back.delta, 9);
      expect(forward.verdict).toBe({ up: "down", down: "up" }[back.verdict] ?? back.verdict);
      if (pairs.length >= 6) expect(forward.verdict).not.toBe("insufficient");
    },
  );
  await fc.assert(property, { seed: 1 });
});

const intervalOf = (...series) => {
  const { low, high, verdict } = changeBetweenRuns(pairsOf(...series));
  return rounded([low, high, verdict]);
};

test("one prompt is judged by its answers, at 1%", () => {
  const variance = 0.25 * (40 / 39) * (2 / 20) * 2.9;
  const margin = 2.576 * Math.sqrt(variance) + 0.05;
  expect(intervalOf("1/20 > 19/20")).toEqual(rounded([0.9 - margin, 1, "up"]));
  expect(intervalOf("19/20 > 1/20")).toEqual(rounded([-1, margin - 0.9, "down"]));
  expect(intervalOf("10/20 > 10/20")).toEqual(rounded([-margin, margin, "noise"]));
});

test("many prompts that each move a little are judged by their number", () => {
  const prompts = ["2/10 > 3/10", "2/10 > 4/10", "2/10 > 5/10"];
  expect(intervalOf(...prompts, ...prompts, ...prompts)).toEqual([0.133, 0.267, "up"]);
});

test("asking each prompt on a second engine does not double the change between prompts", () => {
  const run = (day, share) =>
    ["openai", "xai"].flatMap((provider) => batches(day, 6, answersFor(share), { provider }));
  expect(changeOf([...run(0, "1/4"), ...run(7, "2/4")])).toMatchObject({
    low: 0.25 - 3 / 48,
    high: 0.25 + 3 / 48,
  });
});

test("the latest change takes series of the last week, but none that the latest run skipped", () => {
  const compared = (...history) =>
    latestPairs(inOrder(history), () => true, options).map(({ series }) => series.prompt_text);
  const on = (prompt, ...days) => days.map((day) => batch(day, prompt, "Q"));
  expect(compared(...on("a", 0, 14), ...on("b", 1, 8), ...on("c", 2, 7))).toEqual(["a", "b"]);
  expect(compared(...on("a", 0, 1, 2), ...on("b", 0, 1, 2), ...on("c", 0, 1))).toEqual(["a", "b"]);
  expect(compared(...on("a", 0, 1, 2), ...on("c", 0, 1))).toEqual(["a", "c"]);
  expect(compared(...on("a", 0, 7), batch(14, "a", "!"))).toEqual(["a"]);
});

test("there is no latest change if the latest answers cannot be counted", () => {
  const history = weekly("a", "1/1 0/1 0/1");
  const counted = countedBatches(history, "cited", (one) => Number(one === history[2]));
  expect(latestPairs(counted, () => true, options)).toEqual([]);
});
