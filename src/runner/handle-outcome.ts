// What an outcome means for its engine: go faster, back off, ask again or give up.

import { isFailureCode } from "../core/failure-codes.ts";
import { duration } from "../core/format.ts";
import type { Environment } from "../core/variables.ts";
import type { Failure, Outcome } from "../providers/contract.ts";
import { engineOf, remedy } from "../providers/registry.ts";
import type { Attempts } from "./attempt.ts";
import { pause, pauseForLonger, slowDown, speedUp } from "./concurrency.ts";
import { type EngineQueue, repeatedRefusal } from "./engine-queue.ts";
import { askUnlikeCallNext, mayBeEngineFault, noteRefusal } from "./refusals.ts";
import { isOutage, type RetryPolicy, retryDelay, stopsEngine, waitFor } from "./retry.ts";

export type OutcomeContext = {
  startedAt: number;
  now: number;
  policy: RetryPolicy;
  environment: Environment;
};

/** Paid calls in a row without an answer, after which the engine is stopped. */
const maxPaidFailures = 10;
/** Failures on fewer prompts than this may be the fault of those prompts. */
const minFailingPrompts = 3;
/** Failed attempts in a row that show the whole engine to be down. */
const minOutageAttempts = 6;
/** The last few calls of a run cannot show that, so they are tried for longer. */
const lastCalls = { minAttempts: 2, timeFactor: 3 };

/** Updates the queue, and says whether the call is over or has been queued again. */
export function handleOutcome(
  queue: EngineQueue,
  attempts: Attempts,
  outcome: Outcome,
  context: OutcomeContext,
): "over" | "again" {
  if (outcome.ok || !isFailureCode(outcome.code)) {
    queue.outage = undefined;
    queue.paidFailures = [];
    queue.refusals = {};
    speedUp(queue.concurrency);
    return "over";
  }
  const promptId = attempts.call.series.prompt_id;
  const wait = retryDelay(outcome, attempts.history, context.policy);
  if (isOutage(outcome.code)) backOff(queue, promptId, outcome, context);
  else queue.outage = undefined;
  if (wait === undefined && attempts.cost !== 0) queue.paidFailures.push(promptId);
  weighRefusal(queue, "requests", attempts, outcome);

  const reason = reasonToStop(queue, outcome, context);
  if (reason) queue.summary.stopped ??= { code: outcome.code, message: reason };
  stopIfAllRefused(queue);
  return retryAfterWait(queue, attempts, wait, context.now);
}

/** The same for a job that the vendor has ended. Its failure is the app's, and no sign of an outage. */
export function handleJobEnd(
  queue: EngineQueue,
  attempts: Attempts,
  outcome: Outcome,
  mayRetry: boolean,
  { now, policy, environment }: OutcomeContext,
): "over" | "again" {
  if (outcome.ok || !isFailureCode(outcome.code)) queue.refusals = {};
  else if (stopsEngine(outcome.code))
    queue.summary.stopped ??= { code: outcome.code, message: remedy(outcome, queue.provider, environment) };
  else if (!isFromEarlierCommand(queue, attempts)) weighRefusal(queue, "jobs", attempts, outcome);
  stopIfAllRefused(queue);
  const wait = outcome.ok || !mayRetry ? undefined : retryDelay(outcome, attempts.history, policy);
  return retryAfterWait(queue, attempts, wait, now);
}

function retryAfterWait(
  queue: EngineQueue,
  attempts: Attempts,
  wait: number | undefined,
  now: number,
): "over" | "again" {
  if (wait === undefined || queue.summary.stopped) return "over";
  attempts.dueAt = now + wait;
  queue.retries.push(attempts);
  return "again";
}

function weighRefusal(
  queue: EngineQueue,
  stage: keyof EngineQueue["refusals"],
  { call, cost }: Attempts,
  outcome: Failure,
): void {
  const refusals = queue.refusals[stage];
  if (!refusals || !mayBeEngineFault(stage, outcome.code, cost)) return;
  noteRefusal(refusals, call.series, outcome);
  askUnlikeCallNext(queue.calls, queue.started, refusals);
}

/** Such a job may have expired, which says nothing about the vendor today. */
function isFromEarlierCommand({ jobs }: EngineQueue, { call, endedJobs }: Attempts): boolean {
  return endedJobs === 1 && jobs.some(({ series }) => series === call.series);
}

/** Waits for the calls in progress, since a refusal comes back much sooner than an answer. */
function stopIfAllRefused(queue: EngineQueue): void {
  const refusal = repeatedRefusal(queue);
  if (!refusal || queue.inFlight + queue.summary.waiting > 0) return;
  queue.summary.stopped ??= {
    code: refusal.code,
    message: `It gave the same error for different prompts, and answered none. It said: ${refusal.message}`,
  };
}

function backOff(queue: EngineQueue, promptId: string, outcome: Failure, context: OutcomeContext): void {
  queue.outage ??= { since: context.startedAt, attempts: 0, prompts: new Set() };
  queue.outage.attempts++;
  queue.outage.prompts.add(promptId);
  if (affectsWholeEngine(queue, outcome)) holdBack(queue, outcome, context);
}

export function holdBack(
  { concurrency, provider }: EngineQueue,
  outcome: Failure,
  { startedAt, now, policy }: OutcomeContext,
): void {
  if (outcome.code === "rate_limit") {
    slowDown(concurrency, startedAt);
    if (engineOf(provider).jobs?.blocksAddress) pauseForLonger(concurrency, now, policy.firstWaitMs);
  }
  pause(concurrency, startedAt, now, (step) => waitFor(outcome, step, policy));
}

/** One or two prompts that always fail are no outage, and the last calls of a run end by themselves. */
function affectsWholeEngine({ outage, started, calls }: EngineQueue, { code }: Failure): boolean {
  return (
    code === "rate_limit" ||
    (outage !== undefined &&
      started < calls.length &&
      outage.attempts >= minOutageAttempts &&
      outage.prompts.size >= minFailingPrompts)
  );
}

function reasonToStop(
  queue: EngineQueue,
  outcome: Failure,
  { now, policy, environment }: OutcomeContext,
): string | undefined {
  const { code, message, retryAfterMs = 0 } = outcome;
  const { outage, paidFailures } = queue;
  if (stopsEngine(code)) return remedy(outcome, queue.provider, environment);
  if (
    paidFailures.length >= maxPaidFailures &&
    new Set(paidFailures).size >= minFailingPrompts &&
    queue.started < queue.calls.length
  ) {
    return `${paidFailures.length} calls in a row were paid for and gave no answer. (${message})`;
  }
  if (!outage) return undefined;
  if (retryAfterMs > policy.maxRetryAfterMs)
    return `It asked for a wait of ${duration(retryAfterMs)}. Resume after that. (${message})`;
  const [attempts, maxOutageMs] = affectsWholeEngine(queue, outcome)
    ? [minOutageAttempts, policy.maxOutageMs]
    : [lastCalls.minAttempts, lastCalls.timeFactor * policy.maxOutageMs];
  const lasted = now - outage.since;
  return outage.attempts >= attempts && lasted >= maxOutageMs
    ? `It kept failing for ${duration(lasted)}. Resume when it is back. (${message})`
    : undefined;
}
