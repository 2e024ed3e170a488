// One engine's share of a run, and what it may start now.
import type { Outcome } from "../providers/contract.ts";
import type { ErrorCode } from "../types.ts";
import { type Attempts, begin } from "./attempt.ts";
import type { CostMemory } from "./budget.ts";
import type { Pace } from "./pace.ts";
import type { EnginePlan } from "./plan.ts";

export type EngineSummary = {
  provider: string;
  model: string;
  web_search: boolean;
  planned: number;
  answers: number;
  failed: number;
  no_overview: number;
  /** Calls that were not made, or that were waiting for a retry. */
  remaining: number;
  cost_usd: number | null;
  /** By code, with the first message of each. */
  failures: { code: ErrorCode; calls: number; message: string }[];
  stopped: { code: ErrorCode; message: string } | null;
};

export type Lane = EnginePlan & {
  summary: EngineSummary;
  pace: Pace;
  costs: CostMemory;
  started: number;
  inFlight: number;
  retries: Attempts[];
  nextStartAt: number;
  /** The unbroken string of outage failures, if the engine is in one. */
  outage?: { since: number; attempts: number; prompts: Set<string> };
  /** The series of each call that was paid for and failed, since the last answer. */
  wasted: string[];
};

export function createLane(plan: EnginePlan, pace: Pace, costs: CostMemory): Lane {
  const { id: provider, model, web_search } = plan.provider;
  const counts = {
    planned: plan.jobs.length,
    answers: 0,
    failed: 0,
    no_overview: 0,
    remaining: plan.jobs.length,
  };
  const summary = { provider, model, web_search, ...counts, cost_usd: 0, failures: [], stopped: null };
  return { ...plan, summary, pace, costs, started: 0, inFlight: 0, retries: [], wasted: [], nextStartAt: 0 };
}

/** When the lane could next start a call; undefined if only a call's end can change that. */
export function readyAt(lane: Lane): number | undefined {
  const room = Math.floor(lane.pace.limit) - lane.pace.inFlight;
  if (lane.summary.stopped || room <= 0) return undefined;
  // A call that waits for its retry keeps its place, so a failing engine is not fed the whole plan.
  const mayBegin = lane.started < lane.jobs.length && lane.retries.length < room;
  if (!mayBegin && lane.retries.length === 0) return undefined;
  const due = mayBegin ? 0 : Math.min(...lane.retries.map((attempts) => attempts.dueAt));
  return Math.max(due, lane.pace.pausedUntil, lane.nextStartAt);
}

export function take(lane: Lane, now: number): Attempts | undefined {
  const due = lane.retries.findIndex((attempts) => attempts.dueAt <= now);
  const job = due < 0 ? lane.jobs[lane.started++] : undefined;
  const { requests_per_minute } = lane.provider;
  if (requests_per_minute) lane.nextStartAt = now + 60_000 / requests_per_minute;
  return job ? begin(job) : lane.retries.splice(due, 1)[0];
}

export function count(lane: Lane, outcome: Outcome): void {
  const { summary } = lane;
  summary.remaining--;
  if (outcome.ok) summary.answers++;
  else if (outcome.code === "no_overview") summary.no_overview++;
  else {
    summary.failed++;
    const known = summary.failures.find(({ code }) => code === outcome.code);
    if (known) known.calls++;
    else summary.failures.push({ code: outcome.code, calls: 1, message: outcome.message });
  }
}
