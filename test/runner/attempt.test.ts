import { expect, test } from "bun:test";
import { failure } from "../../src/providers/contract.ts";
import {
  attempt,
  finishedCall,
  fitToStore,
  interruptedOutcome,
  startAttempts,
} from "../../src/runner/attempt.ts";
import { stoppedClock } from "../support/clock.ts";
import { plannedCall, pricedProvider } from "../support/queues.ts";
import { engine } from "../support/servers.ts";

test("a call's tokens add up over its attempts, and are unknown if one attempt's are", () => {
  const usage = [
    { input: 10, output: 1, searches: 1 },
    { input: 20, output: null, searches: 2 },
  ];
  expect(
    finishedCall({ ...startAttempts(plannedCall()), usage }, failure("empty", "None."), "run", new Date()),
  ).toMatchObject({ tokens_in: 30, tokens_out: null, searches: 3, searched: true, error_code: "empty" });
});

test("an empty answer that was cut off before its retry is asked again on a resume", () => {
  const after = (code) =>
    interruptedOutcome({ ...startAttempts(plannedCall()), last: failure(code, "") }).code;
  expect(["empty", "refused"].map(after)).toEqual(["transient", "refused"]);
});

test("an attempt asks with the provider's limits, and adds its cost to the earlier ones", async () => {
  await using server = engine(() => Bun.sleep(5));
  const provider = {
    ...pricedProvider,
    max_searches: 2,
    max_output_tokens: 700,
    price: { input: 0, output: 0, search: 0.25 },
  };
  const attempts = { ...startAttempts(plannedCall()), cost: 1 };
  const { outcome, cost } = await attempt(attempts, provider, server.environment);
  expect([cost, attempts.history, server.asked[0].body]).toMatchObject([
    0.25,
    [],
    { max_tool_calls: 2, max_output_tokens: 700 },
  ]);
  const call = finishedCall(attempts, outcome, "run", new Date(0));
  expect(call).toMatchObject({
    response_text: "Zorvex is the usual pick.",
    search_queries: ["a search"],
    served_model: "gpt-6-luna",
    cost_usd: 1.25,
    error_code: null,
    error_message: null,
  });
  expect(call.latency_ms).toBeGreaterThan(0);
});

test("a retry repeats only the step that failed, and a step that throws is a failure", async () => {
  const attempts = {
    ...startAttempts(plannedCall()),
    last: { ok: false, retryStep: () => Promise.reject(new Error("Broke.")) },
  };
  const { outcome } = await attempt(attempts, pricedProvider, {});
  expect([attempts.last, attempts.history]).toEqual([outcome, ["unknown"]]);
  expect(finishedCall(attempts, outcome, "run", new Date(0))).toMatchObject({
    error_message: "Broke.",
    searched: false,
  });
});

test("an answer over the limit is a failure that keeps its usage", () => {
  const stored = (length) => fitToStore({ ok: true, text: "x".repeat(length), usage: [{ searches: 1 }] }, {});
  expect(stored(2_000_000).ok).toBe(true);
  expect(stored(2_000_001)).toMatchObject({
    code: "unknown",
    message: "The answer is over the limit of 2,000,000 characters.",
    usage: [{ searches: 1 }],
  });
});

test("the latency is that of the last attempt", async () => {
  using clock = stoppedClock();
  await using server = engine(() => {
    clock.ms += 70;
  });
  const attempts = startAttempts(plannedCall());
  for (const _ of [1, 2]) await attempt(attempts, pricedProvider, server.environment);
  expect(attempts.latencyMs).toBe(70);
});
