// One engine's part of a run, and what it may start now.

import { isFailureCode } from "../core/failure-codes.ts";
import type { ErrorCode, Job } from "../core/types.ts";
import type { Outcome } from "../providers/contract.ts";
import { type Attempts, startAttempts } from "./attempt.ts";
import type { EngineCosts } from "./budget.ts";
import type { Concurrency } from "./concurrency.ts";
import type { EnginePlan } from "./plan.ts";
import { type Refusal, type Refusals, watchRefusals } from "./refusals.ts";

export type EngineSummary = {
  provider: string;
  model: string;
  web_search: boolean;
  planned: number;
  answers: number;
  failed: number;
  no_overview: number;
  /** Calls that were not made, that were waiting for a retry, or that are `waiting`. */
  remaining: number;
  /** Jobs that were submitted, and are not answered yet. */
  waiting: number;
  cost_usd: number | null;
  /** Set aside for requests that may have been billed without an answer. */
  reserved_usd: number;
  /** By code, with the first message of each. */
  failures: { code: ErrorCode; calls: number; message: string }[];
  stopped: { code: ErrorCode; message: string } | null;
};

export type EngineQueue = EnginePlan & {
  summary: EngineSummary;
  concurrency: Concurrency;
  costs: EngineCosts;
  started: number;
  inFlight: number;
  retries: Attempts[];
  nextStartAt: number;
  /** The outage failures in a row, if the engine is in one. */
  outage?: { since: number; attempts: number; prompts: Set<string> };
  /** The series of each call that was paid for and failed, since the last answer. */
  paidFailures: string[];
  /** Of requests until one is accepted, and of jobs until one is answered. */
  refusals: { requests?: Refusals; jobs?: Refusals };
  /** The jobs to ask about, the soonest first. */
  polls: Poll[];
  pollsInFlight: number;
  unpaidJobs: number;
  /** Since when every question about a job has failed. */
  pollsFailingSince?: number;
};

/** Times are on the clock of `performance.now`. */
export type Poll = { job: Job; attempts: Attempts; count: number; dueAt: number; deadline: number };

export function createQueue(plan: EnginePlan, concurrency: Concurrency, costs: EngineCosts): EngineQueue {
  const { id: provider, model, web_search } = plan.provider;
  const counts = {
    planned: plan.calls.length + plan.jobs.length,
    answers: 0,
    failed: 0,
    no_overview: 0,
    remaining: plan.calls.length + plan.jobs.length,
    waiting: 0,
  };
  const summary = {
    provider,
    model,
    web_search,
    ...counts,
    cost_usd: 0,
    reserved_usd: 0,
    failures: [],
    stopped: null,
  };
  return {
    ...plan,
    // Their order may change.
    calls: [...plan.calls],
    summary,
    concurrency,
    costs,
    started: 0,
    inFlight: 0,
    retries: [],
    paidFailures: [],
    refusals: { requests: watchRefusals(plan.calls), jobs: watchRefusals(plan.calls) },
    nextStartAt: 0,
    polls: [],
    pollsInFlight: 0,
    unpaidJobs: 0,
  };
}

/** While there is one, nothing new starts: the calls in progress will show whether the engine refuses everything. */
export function repeatedRefusal({ refusals }: EngineQueue): Refusal | undefined {
  return refusals.requests?.repeated ?? refusals.jobs?.repeated;
}

/** When the queue could next start a call; undefined if only a call's end can change that. */
export function readyAt(queue: EngineQueue): number | undefined {
  const room = Math.floor(queue.concurrency.limit) - queue.concurrency.inFlight;
  if (queue.summary.stopped || repeatedRefusal(queue) || room <= 0) return undefined;
  // A call that waits for its retry keeps its place, so a failing engine is not fed the whole plan.
  const mayBegin = queue.started < queue.calls.length && queue.retries.length < room;
  if (!mayBegin && queue.retries.length === 0) return undefined;
  const due = mayBegin ? 0 : Math.min(...queue.retries.map((attempts) => attempts.dueAt));
  return Math.max(due, queue.concurrency.pausedUntil, queue.nextStartAt);
}

/** The same for asking about a job. That is free, so it goes on when the engine has stopped taking new ones. */
export function pollAt({ polls: [next], concurrency }: EngineQueue): number | undefined {
  if (!next || concurrency.inFlight >= Math.floor(concurrency.limit)) return undefined;
  return Math.max(next.dueAt, concurrency.pausedUntil);
}

export function takeNext(queue: EngineQueue, now: number): Attempts | undefined {
  const due = queue.retries.findIndex((attempts) => attempts.dueAt <= now);
  const call = due < 0 ? queue.calls[queue.started++] : undefined;
  const { requests_per_minute } = queue.provider;
  if (requests_per_minute) queue.nextStartAt = now + 60_000 / requests_per_minute;
  return call ? startAttempts(call) : queue.retries.splice(due, 1)[0];
}

export function countOutcome(queue: EngineQueue, outcome: Outcome): void {
  const { summary } = queue;
  summary.remaining--;
  if (outcome.ok) summary.answers++;
  else if (!isFailureCode(outcome.code)) summary.no_overview++;
  else {
    summary.failed++;
    const known = summary.failures.find(({ code }) => code === outcome.code);
    if (known) known.calls++;
    else summary.failures.push({ code: outcome.code, calls: 1, message: outcome.message });
  }
}
