import { expect, test } from "bun:test";
import { totalsOf } from "../../src/runner/totals.ts";

test("totals add up each count, and the cost is unknown if one engine's is", () => {
  const summary = {
    planned: 1,
    answers: 2,
    failed: 3,
    no_overview: 4,
    remaining: 5,
    waiting: 6,
    cost_usd: 0.1,
    reserved_usd: 0.1,
  };
  expect(totalsOf([summary, { ...summary, cost_usd: null, reserved_usd: 0.2 }])).toEqual({
    planned: 2,
    answers: 4,
    failed: 6,
    no_overview: 8,
    remaining: 10,
    waiting: 12,
    cost_usd: null,
    reserved_usd: 0.3,
  });
});
