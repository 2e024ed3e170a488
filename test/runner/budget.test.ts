import { expect, test } from "bun:test";
import {
  charge,
  expectedCost,
  fitsBudget,
  isPriced,
  learnCost,
  loadCosts,
  reserve,
} from "../../src/runner/budget.ts";
import { saveCall } from "../../src/store/calls.ts";
import { openStore } from "../../src/store/database.ts";
import { daysAgo, project } from "../support/project.ts";
import { callOf, pricedProvider, storeWithRun } from "../support/queues.ts";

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

test("the latest hundred costs are kept, and a new one pushes out the oldest", async () => {
  using here = project();
  await here.store(
    Array.from({ length: 101 }, (_, index) => ({
      model: "gpt-6-luna",
      ts: daysAgo(101 - index),
      response_text: "Zorvex",
      cost_usd: index + 1,
    })),
  );
  using store = openStore(here.app.db);
  store.run("UPDATE runs SET imported = 0");
  const costs = loadCosts(store, pricedProvider);
  expect(expectedCost(costs)).toBe(51.5);
  learnCost(costs, 102);
  expect(expectedCost(costs)).toBe(52.5);
});

test("a later failure takes back nothing that is known, and a free answer is learned from", () => {
  const costs = costsOf();
  charge(costs, answered, 0);
  charge(costs, { ok: false }, 0.2);
  expect(costs).toMatchObject({ recent: [0, 0.2], hasAnswered: true, hasKnownCost: true });
});

test("jobs that are not paid for yet take their part of the budget, down to the last cent", () => {
  const spender = { costs: known([0.1]), inFlight: 0, unpaidJobs: 2 };
  expect([0.29, 0.3].map((budget) => fitsBudget(spender, [spender], budget))).toEqual([false, true]);
});

test("an engine starts from its stored costs, and is priced if it reports its own", () => {
  using store = storeWithRun();
  expect(loadCosts(store, pricedProvider)).toMatchObject({ hasKnownCost: false, hasAnswered: false });
  saveCall(store, callOf(store.runId, { cost_usd: 0.5 }));
  expect(loadCosts(store, pricedProvider)).toMatchObject({
    recent: [0.5],
    hasKnownCost: true,
    hasAnswered: true,
  });
  expect(["openai", "xai"].map((id) => isPriced({ ...pricedProvider, id, model: "new" }))).toEqual([
    false,
    true,
  ]);
});

test("a call in progress and a waiting job each have their own reserve", () => {
  const spender = { costs: known([1]), inFlight: 1, unpaidJobs: 2 };
  expect([3.9, 4].map((budget) => fitsBudget(spender, [spender], budget))).toEqual([false, true]);
});

test("only an answer lets calls go on in parallel", () => {
  const hasAnsweredAfter = (outcome, cost) => {
    const costs = costsOf();
    charge(costs, outcome, cost);
    return costs.hasAnswered;
  };
  expect([hasAnsweredAfter({ ok: false }, 0.1), hasAnsweredAfter(answered, null)]).toEqual([false, true]);
});
