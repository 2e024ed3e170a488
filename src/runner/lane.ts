// One engine's share of a run: what it may start now, and what each outcome means for it.
import { duration } from "../format.ts";
import type { Failure, Outcome } from "../providers/contract.ts";
import { type Environment, engineOf, keyVariable } from "../providers/registry.ts";
import type { ErrorCode, Provider } from "../types.ts";
import { type Attempts, begin } from "./attempt.ts";
import type { CostMemory } from "./budget.ts";
import { type Pace, pause, slowDown, speedUp } from "./pace.ts";
import type { EnginePlan } from "./plan.ts";
import { isOutage, type RetryPolicy, retryDelay, stopsEngine } from "./retry.ts";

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
  trouble?: { since: number; attempts: number; prompts: Set<string> };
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
  return { ...plan, summary, pace, costs, started: 0, inFlight: 0, retries: [], nextStartAt: 0 };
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

export type Moment = { startedAt: number; now: number; policy: RetryPolicy; environment: Environment };

/** Adjusts the lane to an outcome, and says whether the call is over or has been queued again. */
export function react(lane: Lane, attempts: Attempts, outcome: Outcome, moment: Moment): "over" | "again" {
  if (outcome.ok || !isOutage(outcome.code)) {
    lane.trouble = undefined;
    speedUp(lane.pace);
  }
  if (outcome.ok) return "over";
  const reason = stopsEngine(outcome.code)
    ? remedy(outcome, lane.provider, moment.environment)
    : weather(lane, attempts, outcome, moment);
  if (reason) lane.summary.stopped ??= { code: outcome.code, message: reason };
  const wait = lane.summary.stopped ? undefined : retryDelay(outcome, attempts.history, moment.policy);
  if (wait === undefined) return "over";
  attempts.dueAt = moment.now + wait;
  lane.retries.push(attempts);
  return "again";
}

/** Backs the engine off during an outage, and gives the reason once it is time to give up. */
function weather(
  lane: Lane,
  { job }: Attempts,
  outcome: Failure,
  { startedAt, now, policy }: Moment,
): string | undefined {
  if (!isOutage(outcome.code)) return undefined;
  const askedMs = outcome.retryAfterMs;
  if (askedMs !== undefined && askedMs > policy.longestObeyedMs) {
    return `It asked for a wait of ${duration(askedMs)}. Resume after that. (${outcome.message})`;
  }
  lane.trouble ??= { since: startedAt, attempts: 0, prompts: new Set() };
  const { trouble } = lane;
  trouble.attempts++;
  trouble.prompts.add(job.series.prompt_id);
  // One or two prompts that always fail are no outage, and the last calls of a run end by themselves.
  const isWidespread = lane.started < lane.jobs.length && trouble.attempts >= 6 && trouble.prompts.size >= 3;
  if (outcome.code === "rate_limit") slowDown(lane.pace, startedAt);
  if (outcome.code === "rate_limit" || isWidespread) pause(lane.pace, { startedAt, askedMs }, now, policy);

  const lasted = now - trouble.since;
  const isHopeless =
    isWidespread || outcome.code === "rate_limit"
      ? trouble.attempts >= 6 && (lasted >= policy.patienceMs || trouble.attempts >= 60 + lane.pace.limit * 5)
      : trouble.attempts >= 2 && lasted >= 3 * policy.patienceMs;
  return isHopeless
    ? `It kept failing for ${duration(lasted)}. Resume when it is back. (${outcome.message})`
    : undefined;
}

/** What to mend, for a failure that every call would meet. */
export function remedy({ code, message }: Failure, provider: Provider, environment: Environment): string {
  const engine = engineOf(provider);
  const variable = keyVariable(engine, environment);
  const orAddress = environment[engine.baseUrlVariable] ? `, and ${engine.baseUrlVariable}` : "";
  const remedies: Partial<Record<ErrorCode, string>> = {
    auth: `The key was refused. Check ${variable}.`,
    quota: `The account behind ${variable} is out of credit or quota. Top it up.`,
    model: `The model "${provider.model}" is not available. Check "model" in the config${orAddress}.`,
  };
  return remedies[code] ? `${remedies[code]} (${message})` : message;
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
