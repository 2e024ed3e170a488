import { expect, test } from "bun:test";
import { date, points, quoted, range } from "../../../src/report/sentences/words.ts";

test("ranges, points and dates are rounded and short", () => {
  expect([range({ low: 0.126, high: 0.508 }), range({ low: null, high: null })]).toEqual(["13–51%", "–"]);
  expect([0.004, -0.006, 0.2].map(points)).toEqual(["under 1 point", "1 point", "20 points"]);
  expect([date("2026-03-02T23:00:00Z"), date("2026-03-02", false)]).toEqual(["2 Mar 2026", "2 Mar"]);
  expect(quoted("x".repeat(200))).toHaveLength(92);
});
