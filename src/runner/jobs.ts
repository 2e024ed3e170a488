// The steps of a call that a vendor answers later: submit it, store its id, ask until it has ended.

import { day } from "../core/durations.ts";
import { isAccountFault } from "../core/failure-codes.ts";
import type { Job } from "../core/types.ts";
import type { Environment } from "../core/variables.ts";
import {
  type Failure,
  failure,
  type JobApi,
  type JobState,
  type Outcome,
  type Usage,
} from "../providers/contract.ts";
import { costOf, totalCost } from "../providers/prices.ts";
import { connect, remedy } from "../providers/registry.ts";
import { removeJob } from "../store/calls.ts";
import { keyOfJob, saveJob } from "../store/jobs.ts";
import {
  type Attempts,
  failureOfFault,
  finishedCall,
  fitToStore,
  interruptedOutcome,
  noteOutcome,
  questionOf,
  startAttempts,
} from "./attempt.ts";
import { learnCost, unseenCost } from "./budget.ts";
import { speedUp } from "./concurrency.ts";
import { countOutcome, type EngineQueue, type Poll } from "./engine-queue.ts";
import { handleJobEnd, handleOutcome, holdBack, type OutcomeContext } from "./handle-outcome.ts";
import { finishCall, type StepContext, setAside, whileInFlight } from "./make-call.ts";

const pollGrowth = 1.5;
/** With very many jobs, each waits longer, to stay within the vendor's requests a minute. */
const minMsBetweenPolls = 60;
/** Vendors keep a result this long. */
const maxJobAgeMs = 30 * day;
/** A job that ended badly may have been billed, so it is submitted at most this often. */
const maxSubmissions = 2;
/** Asking about a job is free, so a vendor that is down is waited for longer, unless that holds up a new run. */
const outageFactor = { usual: 3, beforeRun: 0.1 };

export async function submitJob(
  queue: EngineQueue,
  api: JobApi,
  attempts: Attempts,
  context: StepContext,
): Promise<void> {
  const { provider, costs } = queue;
  const { runId, writer, environment, clock } = context;
  const draft: Job = {
    ...attempts.call,
    run_id: runId,
    reference: crypto.randomUUID(),
    job_id: null,
    submitted_at: clock().toISOString(),
    cost_usd: 0,
  };
  // Stored first, so that a submission is known even if we die before its reply.
  if (!writer.save((store) => saveJob(store, draft)))
    return void writer.save((store) => removeJob(store, keyOfJob(draft)));
  const { result: reply, timing } = await whileInFlight(queue, "inFlight", context, () =>
    safely(
      api.submit(questionOf(attempts.call, provider), draft.reference, connect(provider, environment)),
      environment,
    ),
  );
  if (reply.state === "waiting") {
    const job = { ...draft, job_id: reply.id, cost_usd: pay(queue, draft, reply.usage) };
    writer.writeJob(job);
    queue.refusals.requests = undefined;
    costs.hasAnswered = true;
    queue.outage = undefined;
    speedUp(queue.concurrency);
    return watchJob(
      queue,
      job,
      attempts,
      timing.now + context.policy.firstPollMs,
      timing.now + context.policy.maxJobWaitMs,
    );
  }
  if (reply.state === "ended") return endJob(queue, draft, attempts, reply.outcome, timing, context);
  const outcome = { ...reply.outcome, mayBeBilled: reply.outcome.mayBeBilled || reply.outcome.isReplyLost };
  setAside(queue, outcome, context);
  costs.spent += unseenCost(costs, outcome);
  writer.save((store) => removeJob(store, keyOfJob(draft)));
  noteOutcome(attempts, outcome);
  if (handleOutcome(queue, attempts, outcome, timing) === "over")
    finishCall(queue, attempts, outcome, context);
}

export function watchStoredJobs(queue: EngineQueue, { policy, clock, onlyCollects }: StepContext): void {
  const now = performance.now();
  for (const job of queue.jobs) {
    const waited = onlyCollects ? clock().getTime() - Date.parse(job.submitted_at) : 0;
    const { series, tags, sample_index } = job;
    watchJob(
      queue,
      job,
      startAttempts({ series, tags, sample_index }),
      now,
      now + policy.maxJobWaitMs - waited,
    );
  }
}

function watchJob(queue: EngineQueue, job: Job, attempts: Attempts, dueAt: number, deadline: number): void {
  queue.summary.waiting++;
  if (job.cost_usd === 0) queue.unpaidJobs++;
  queuePoll(queue, { job, attempts, count: 0, dueAt, deadline });
}

function queuePoll({ polls }: EngineQueue, poll: Poll): void {
  polls.splice(polls.findLastIndex(({ dueAt }) => dueAt <= poll.dueAt) + 1, 0, poll);
}

export async function pollJob(
  queue: EngineQueue,
  api: JobApi,
  poll: Poll,
  context: StepContext,
): Promise<void> {
  const { provider, summary } = queue;
  const { job, attempts } = poll;
  const { environment, policy, clock } = context;
  const { result: reply, timing } = await whileInFlight(queue, "pollsInFlight", context, () =>
    safely(api.collect(job.job_id ?? "", provider.model, connect(provider, environment)), environment),
  );
  const isExpired = clock().getTime() - Date.parse(job.submitted_at) > maxJobAgeMs;
  if (reply.state !== "unknown") {
    queue.pollsFailingSince = undefined;
    speedUp(queue.concurrency);
  } else if (!mayPollAgain(queue, reply.outcome, timing, context)) return void queue.polls.splice(0);

  if (reply.state === "ended" || isExpired) {
    summary.waiting--;
    if (job.cost_usd === 0) queue.unpaidJobs--;
    const outcome =
      reply.state === "ended" ? reply.outcome : failure("transient", "The job was not answered in 30 days.");
    return endJob(queue, job, attempts, outcome, timing, context);
  }
  // Past the deadline, the job stays stored for a later command.
  if (timing.now >= poll.deadline) return;
  const backoff = Math.min(policy.maxWaitMs, policy.firstPollMs * pollGrowth ** poll.count);
  const wait = Math.max(backoff, poll.count > 0 ? summary.waiting * minMsBetweenPolls : 0);
  queuePoll(queue, { ...poll, count: poll.count + 1, dueAt: Math.min(poll.deadline, timing.now + wait) });
}

/** After a request about a job has failed. Stops the engine if no job can be collected now. */
function mayPollAgain(
  queue: EngineQueue,
  outcome: Failure,
  timing: OutcomeContext,
  { onlyCollects }: StepContext,
): boolean {
  const { startedAt, now, policy, environment } = timing;
  const { code, message, retryAfterMs = 0 } = outcome;
  if (code === "rate_limit") holdBack(queue, outcome, timing);
  queue.pollsFailingSince ??= startedAt;
  const isHopeless =
    now - queue.pollsFailingSince >=
      outageFactor[onlyCollects ? "beforeRun" : "usual"] * policy.maxOutageMs ||
    retryAfterMs > policy.maxRetryAfterMs;
  const isRefused = isAccountFault(code);
  if (!isHopeless && !isRefused) return true;
  const reason = isRefused
    ? remedy(outcome, queue.provider, environment)
    : `Its jobs cannot be collected now. Resume later. (${message})`;
  queue.summary.stopped ??= { code, message: reason };
  return false;
}

/** Stores the job's call, also if it will be asked again, so that its cost is never lost. */
function endJob(
  queue: EngineQueue,
  job: Job,
  attempts: Attempts,
  outcome: Outcome,
  timing: OutcomeContext,
  { writer, onlyCollects }: StepContext,
): void {
  const cost = pay(queue, job, outcome.usage);
  noteOutcome(attempts, outcome);
  attempts.endedJobs++;
  const mayRetry = attempts.endedJobs < maxSubmissions && !onlyCollects;
  const isOver = handleJobEnd(queue, attempts, outcome, mayRetry, timing) === "over";
  if (isOver) countOutcome(queue, outcome);
  const stored = isOver ? outcome : (interruptedOutcome(attempts) ?? outcome);
  const call = finishedCall({ ...attempts, cost }, stored, job.run_id, new Date(job.submitted_at));
  // An app does not say how long it took, or what it used.
  writer.write({ ...call, latency_ms: null, tokens_in: null, tokens_out: null, searches: null }, outcome.raw);
}

/** Charges what a job is now said to cost beyond what it has cost so far, and gives its whole cost. */
function pay({ provider, costs, summary }: EngineQueue, job: Job, usage: Usage[]): number {
  const whole = Math.max(job.cost_usd, costOf(provider, { usage, servedModel: null }) ?? 0);
  costs.spent += whole - job.cost_usd;
  summary.cost_usd = totalCost([summary.cost_usd, whole - job.cost_usd]);
  if (whole > job.cost_usd) learnCost(costs, whole);
  return whole;
}

/** Never throws, and hides keys. */
async function safely(request: Promise<JobState>, environment: Environment): Promise<JobState> {
  const reply = await request.catch(
    (error): JobState => ({ state: "unknown", outcome: failureOfFault(error) }),
  );
  return reply.state === "waiting"
    ? reply
    : ({ ...reply, outcome: fitToStore(reply.outcome, environment) } as JobState);
}
