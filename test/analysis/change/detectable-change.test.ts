import { expect, test } from "bun:test";
import { groupBySeries } from "../../../src/analysis/batches.ts";
import { detectableChange } from "../../../src/analysis/change/detectable-change.ts";
import { answersFor, batch, batches, options, pairsOf, reportOn, times } from "../../support/batches.ts";
import { numbered } from "../../support/project.ts";

const detectable = (prompts, ...runs) =>
  reportOn(runs.flatMap((share, week) => batches(week * 7, prompts, answersFor(share)))).detectable_change;

test("more prompts or more samples find a smaller change", () => {
  const sizes = [1, 3, 6, 10, 25, 100];
  expect(
    Object.fromEntries(
      ["1/1", "0/3", "1/3", "5/10", "0/30"].map((share) => [
        share,
        sizes.map((prompts) => detectable(prompts, share)),
      ]),
    ),
  ).toEqual({
    "1/1": [null, null, 0.95, 0.69, 0.33, 0.09],
    "0/3": [null, 0.71, 0.45, 0.3, 0.13, 0.04],
    "1/3": [null, 1, 0.71, 0.51, 0.31, 0.15],
    "5/10": [1, 0.6, 0.4, 0.31, 0.19, 0.1],
    "0/30": [0.63, 0.29, 0.16, 0.1, 0.05, 0.02],
  });
});

test("after one run it is what a second run of the same size would find", () => {
  expect(detectable(25, "0/3")).toBe(detectable(25, "0/3", "0/3"));
  const grown = [...batches(0, 25, "-", { model: "old" }), ...batches(7, 25, "- - -")];
  expect(reportOn(grown).detectable_change).toBe(detectable(25, "0/3"));
});

test("single answers vary as much as the overall rate says", () => {
  const run = (hits) => numbered(100).map((prompt, index) => batch(0, prompt, index < hits ? "Q" : "-"));
  expect([10, 50].map((hits) => reportOn(run(hits)).detectable_change)).toEqual([0.16, 0.21]);
});

test("it is larger than a change that was seen and not found", () => {
  const pairs = pairsOf(...Array(50).fill("1/3 > 1/3"));
  const groups = groupBySeries(batches(0, 50, "Q - -"));
  const after = (verdict) => detectableChange(groups, pairs, { verdict, delta: -0.6 }, options);
  expect([after("noise"), after("down") < 0.6]).toEqual([0.61, true]);
});

test("prompts that name the brand can show no change", () => {
  expect(reportOn([batch(0, "Is Quillbase good?", times(30, "Q"))]).detectable_change).toBeNull();
});

test("with nothing to compare, the latest run's number of samples is taken to go on", () => {
  const afterRunsOf = (...shares) =>
    detectableChange(
      groupBySeries(shares.flatMap((share, day) => batches(day, 25, answersFor(share)))),
      [],
      null,
      options,
    );
  expect([afterRunsOf("0/1", "0/3"), afterRunsOf("0/3", "0/1")]).toEqual([
    detectable(25, "0/3"),
    detectable(25, "0/1"),
  ]);
});
