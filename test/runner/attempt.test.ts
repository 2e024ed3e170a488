import { expect, test } from "bun:test";
import { failure } from "../../src/providers/contract.ts";
import { finishedCall, interruptedOutcome, startAttempts } from "../../src/runner/attempt.ts";
import { expectedCost, learnCost, loadCosts } from "../../src/runner/budget.ts";
import { createConcurrency, pauseForLonger } from "../../src/runner/concurrency.ts";
import { countOutcome, createQueue, pollAt, readyAt, takeNext } from "../../src/runner/engine-queue.ts";
import { isFailed, needsResume } from "../../src/runner/plan.ts";
import { openStore } from "../../src/store/database.ts";
import { daysAgo, project } from "../support/project.ts";

const call = { series: { prompt_id: "p" }, tags: [], sample_index: 0 };
const provider = { id: "openai", model: "gpt-6-luna", web_search: true, max_searches: 5 };
const queueOf = (more = {}) =>
  createQueue(
    { provider: { ...provider, ...more }, calls: [call, call, call], jobs: [] },
    createConcurrency(2),
    loadCosts(undefined, provider),
  );

test("a call's tokens add up over its attempts, and are unknown if one attempt's are", () => {
  const usage = [
    { input: 10, output: 1, searches: 1 },
    { input: 20, output: null, searches: 2 },
  ];
  expect(
    finishedCall({ ...startAttempts(call), usage }, failure("empty", "None."), "run", new Date()),
  ).toMatchObject({ tokens_in: 30, tokens_out: null, searches: 3, searched: true, error_code: "empty" });
});

test("an empty answer that was cut off before its retry is asked again on a resume", () => {
  const after = (code) => interruptedOutcome({ ...startAttempts(call), last: failure(code, "") }).code;
  expect(["empty", "refused"].map(after)).toEqual(["transient", "refused"]);
});

test("a resume asks what the engine or the account failed, and a retry every failure", () => {
  const codes = [
    null,
    "auth",
    "quota",
    "model",
    "rate_limit",
    "transient",
    "refused",
    "empty",
    "no_overview",
  ];
  expect(codes.filter((error_code) => needsResume({ error_code }))).toEqual(codes.slice(1, 6));
  expect(codes.filter((error_code) => isFailed({ error_code }))).toEqual(codes.slice(1, 8));
});

test("a summary counts a missing overview apart, and keeps each failure's first message", () => {
  const queue = queueOf();
  for (const outcome of [
    failure("no_overview", ""),
    failure("refused", "first"),
    failure("refused", "second"),
  ])
    countOutcome(queue, outcome);
  expect(queue.summary).toMatchObject({
    remaining: 0,
    answers: 0,
    no_overview: 1,
    failed: 2,
    failures: [{ calls: 2, message: "first" }],
  });
});

test("a queue waits for room, a pause and its pace, and takes a due retry first", () => {
  const queue = queueOf({ requests_per_minute: 30 });
  const retry = { ...startAttempts(call), dueAt: 50 };
  queue.retries.push(retry);
  expect(takeNext(queue, 49)).not.toBe(retry);
  expect(takeNext(queue, 50)).toBe(retry);
  expect(readyAt(queue)).toBe(2050);
  queue.polls.push({ dueAt: 10 });
  queue.concurrency.pausedUntil = 3000;
  expect([readyAt(queue), pollAt(queue)]).toEqual([3000, 3000]);
  queue.concurrency.inFlight = 2;
  expect([readyAt(queue), pollAt(queue)]).toEqual([undefined, undefined]);
});

test("each refusal within five minutes doubles the pause", () => {
  const concurrency = createConcurrency(2);
  const pauses = [0, 1000, 400_000].map((now) => {
    pauseForLonger(concurrency, now, 500);
    return concurrency.pausedUntil - now;
  });
  expect(pauses).toEqual([2000, 4000, 2000]);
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
  const costs = loadCosts(store, provider);
  expect(expectedCost(costs)).toBe(51.5);
  learnCost(costs, 102);
  expect(expectedCost(costs)).toBe(52.5);
});
