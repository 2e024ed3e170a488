import { expect, test } from "bun:test";
import { dollars, duration, list, percent, plural } from "../../src/core/format.ts";

test("a percentage is never rounded to 0% or 100%", () => {
  expect([null, 0, 0.004, 0.005, 0.994, 0.996, 1].map(percent)).toEqual([
    "–",
    "0%",
    "<1%",
    "1%",
    "99%",
    ">99%",
    "100%",
  ]);
});

test("small amounts of money keep their digits", () => {
  expect([0, 0.00005, 0.0123, 0.05, 12.5].map(dollars)).toEqual([
    "$0.00",
    "under $0.0001",
    "$0.0123",
    "$0.05",
    "$12.50",
  ]);
});

test("counts, lists and durations read as English", () => {
  expect([plural(1, "run"), plural(1200, "run"), list(["a", "b", "c"], "or")]).toEqual([
    "1 run",
    "1,200 runs",
    "a, b or c",
  ]);
  expect([89e3, 90e3, 7200e3, 200e6].map(duration)).toEqual(["89 s", "2 min", "2 hours", "2 days"]);
});
