import { expect, test } from "bun:test";
import { charge, expectedCost, fitsBudget, reserve } from "../../src/runner/budget.ts";

const costsOf = (changes = {}) => ({
  recent: [],
  estimate: 0.5,
  hasKnownCost: false,
  hasAnswered: false,
  spent: 0,
  ...changes,
});
const known = (recent, spent = 0) => costsOf({ recent, spent, hasKnownCost: true, hasAnswered: true });
const answered = { ok: true };

test("the reserve is the estimate until an answer's cost is known, and then the highest recent cost", () => {
  const costs = costsOf();
  charge(costs, { ok: false }, 0.1);
  expect(reserve(costs)).toBe(0.5);
  charge(costs, answered, 0.3);
  charge(costs, answered, 0.2);
  expect(reserve(costs)).toBe(0.3);
  expect(expectedCost(costs)).toBeCloseTo(0.2);
  expect(costs.spent).toBeCloseTo(0.6);
  expect(reserve(costsOf({ estimate: null }))).toBeGreaterThan(0);
});

test("an unknown cost or a timeout is charged at the reserve, and a free failure changes nothing", () => {
  const after = (outcome, cost) => {
    const costs = known([0.25]);
    charge(costs, outcome, cost);
    return [costs.spent, costs.recent];
  };
  expect(after(answered, null)).toEqual([0.25, [0.25]]);
  expect(after({ ok: false, mayBeBilled: true }, 0)).toEqual([0.25, [0.25]]);
  expect(after({ ok: false }, 0)).toEqual([0, [0.25]]);
});

test("a call fits if every engine's spending and calls in progress leave room for it", () => {
  const first = { costs: known([0.1], 0.2), inFlight: 1 };
  const second = { costs: known([0.2], 0.1), inFlight: 2 };
  expect(
    [0.89, 0.9, undefined].map((remainingBudget) => fitsBudget(first, [first, second], remainingBudget)),
  ).toEqual([false, true, true]);
});

test("under a budget, an engine makes one call at a time until it has answered", () => {
  const fits = (inFlight) => fitsBudget({ costs: costsOf(), inFlight }, [], 100);
  expect([fits(0), fits(1)]).toEqual([true, false]);
});
