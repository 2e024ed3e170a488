import { expect, test } from "bun:test";
import { retryDelay, retryPolicy, waitFor, withRetries } from "../../src/runner/retry.ts";

function attemptsAt(failure) {
  const history = [failure.code];
  while (history.length < 99 && retryDelay(failure, history, retryPolicy) !== undefined)
    history.push(failure.code);
  return history.length;
}

test.each([
  [{ code: "rate_limit" }, 8],
  [{ code: "transient" }, 5],
  [{ code: "transient", mayBeBilled: true }, 3],
  [{ code: "empty" }, 3],
  [{ code: "truncated" }, 1],
  [{ code: "auth" }, 1],
  [{ code: "rate_limit", retryAfterMs: 121_000 }, 1],
])("%j is tried %d times", (failure, attempts) => {
  expect(attemptsAt(failure)).toBe(attempts);
});

test("failures of another kind use up no attempts", () => {
  expect(retryDelay({ code: "empty" }, ["rate_limit", "rate_limit", "empty"], retryPolicy)).toBeNumber();
});

test("waits double up to a limit, and follow the server's own", () => {
  expect(waitFor({}, 1, retryPolicy)).toBeWithin(250, 501);
  expect(waitFor({}, 4, retryPolicy)).toBeWithin(2000, 4001);
  expect(waitFor({}, 20, retryPolicy)).toBeWithin(15_000, 30_001);
  expect(waitFor({ retryAfterMs: 7000 }, 1, retryPolicy)).toBeWithin(7000, 7101);
  expect(waitFor({ retryAfterMs: 0 }, 4, retryPolicy)).toBeGreaterThanOrEqual(500);
});

test("waits are spread over the upper half of their step", () => {
  const waits = Array.from({ length: 500 }, () => waitFor({}, 2, retryPolicy));
  expect([Math.min(...waits), Math.max(...waits)].map((wait) => Math.round(wait / 100))).toEqual([5, 10]);
});

test("a call outside a run is retried from the step that failed, and has the usage of every attempt", async () => {
  const policy = { ...retryPolicy, firstWaitMs: 0 };
  const usage = [{ searches: 1 }];
  const retryStep = async () => ({ ok: true, usage });
  expect(await withRetries(async () => ({ ok: false, code: "empty", usage, retryStep }), policy)).toEqual({
    ok: true,
    usage: [...usage, ...usage],
  });
  expect((await withRetries(async () => ({ ok: false, code: "empty", usage }), policy)).usage).toHaveLength(
    3,
  );
});
