import { expect, test } from "bun:test";
import { latestChange } from "../../src/analysis/change.ts";
import { batch, batches, options } from "../support/batches.ts";

const changeOf = (history) => latestChange(history, () => true, options);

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
  expect(latestChange([...batches(0, 8, "Q"), ...batches(7, 8, "-")], () => false, options)).toBeNull();
});
