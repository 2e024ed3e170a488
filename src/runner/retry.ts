// The one retry policy. SDK retries are off, so that they do not multiply ours.

import { hour } from "../core/durations.ts";
import { isAccountFault } from "../core/failure-codes.ts";
import type { ErrorCode } from "../core/types.ts";
import type { Failure, Usage } from "../providers/contract.ts";

export type RetryPolicy = {
  firstWaitMs: number;
  maxWaitMs: number;
  /** A `Retry-After` beyond this is not waited for. */
  maxRetryAfterMs: number;
  /** How long an engine may do nothing but fail. */
  maxOutageMs: number;
  firstPollMs: number;
  /** How long a command waits for a job. */
  maxJobWaitMs: number;
};

export const retryPolicy: RetryPolicy = {
  firstWaitMs: 500,
  maxWaitMs: 30_000,
  maxRetryAfterMs: 120_000,
  maxOutageMs: 90_000,
  firstPollMs: 1000,
  // The slowest queue's target is 45 minutes.
  maxJobWaitMs: hour,
};

// A rate-limited call is free. An empty response is paid for.
const maxAttempts: Partial<Record<ErrorCode, number>> = { rate_limit: 8, transient: 5, empty: 3 };

/** Every further call to the engine would meet the same failure. */
export function stopsEngine(code: string | null): boolean {
  return isAccountFault(code) || code === "model";
}

/** The engine was unreachable or busy, which says nothing about the prompt. */
export function isOutage(code: string | null): boolean {
  return code === "rate_limit" || code === "transient";
}

/**
 * Doubles with each step, minus up to half at random, so that calls do not all retry at once.
 * A wait that the server asked for takes its place, but "0" is not obeyed forever.
 */
export function waitFor({ retryAfterMs }: Failure, step: number, policy: RetryPolicy): number {
  const backoff =
    Math.min(policy.maxWaitMs, policy.firstWaitMs * 2 ** (step - 1)) * (0.5 + Math.random() / 2);
  return retryAfterMs === undefined
    ? backoff
    : Math.max(retryAfterMs, backoff / 4) + Math.random() * Math.min(100, backoff);
}

/** The wait before the next attempt, or undefined if there is to be none. `history` ends with this failure's code. */
export function retryDelay(failure: Failure, history: ErrorCode[], policy: RetryPolicy): number | undefined {
  const attempts = history.filter((code) => code === failure.code).length;
  const max = failure.mayBeBilled ? maxAttempts.empty : maxAttempts[failure.code];
  const isTooLong = (failure.retryAfterMs ?? 0) > policy.maxRetryAfterMs;
  return attempts >= (max ?? 1) || isTooLong ? undefined : waitFor(failure, attempts, policy);
}

/** One call outside a run. The outcome's usage covers every attempt. */
export async function withRetries<Success extends { ok: true; usage: Usage[] }>(
  attempt: () => Promise<Success | Failure>,
  policy: RetryPolicy = retryPolicy,
): Promise<Success | Failure> {
  const history: ErrorCode[] = [];
  const usage: Usage[] = [];
  for (let next = attempt; ; ) {
    const outcome = await next();
    usage.push(...outcome.usage);
    if (!outcome.ok) history.push(outcome.code);
    const wait = outcome.ok ? undefined : retryDelay(outcome, history, policy);
    if (outcome.ok || wait === undefined) return { ...outcome, usage };
    await Bun.sleep(wait);
    // A step gives the same kind of result as the whole attempt.
    next = (outcome.retryStep as typeof attempt | undefined) ?? attempt;
  }
}
