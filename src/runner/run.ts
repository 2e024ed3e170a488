// Makes the calls of a prepared run, and records whether the run is finished.

import type { Run } from "../core/types.ts";
import { describeProvider } from "../providers/registry.ts";
import { callStates } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import { allJobs } from "../store/jobs.ts";
import { startRun, updateRun } from "../store/runs.ts";
import { countCalls, type EnginePlan, filterPlans, isFailed, withJobs } from "./plan.ts";
import type { PreparedRun } from "./prepare.ts";
import { resumeFilter } from "./resume.ts";
import { type RunOutcome, type ScheduleOptions, scheduleCalls } from "./scheduler.ts";

export type RunResult = RunOutcome & {
  run: Run;
  /** An engine was stopped or gave nothing, jobs are still waiting, or the budget ended it. */
  isIncomplete: boolean;
  /** These three are of the whole run, earlier attempts included. */
  resumable: number;
  failed: number;
  enginesWithoutAnswers: string[];
};

export async function executeRun(
  prepared: PreparedRun,
  options: Pick<ScheduleOptions, "store" | "environment" | "stop" | "onChange" | "policy" | "clock">,
): Promise<RunResult> {
  const { store, clock = () => new Date() } = options;
  const run = { ...(prepared.run ?? startRun(store, prepared.flags, clock())), flags: prepared.flags };
  // Also proves that the database takes writes, before any call is paid for.
  updateRun(store, run);
  const { plans, concurrency, remainingBudget, answeredOthers } = prepared;
  const outcome = await scheduleCalls({
    ...options,
    runId: run.run_id,
    plans,
    concurrency,
    remainingBudget,
    answeredOthers,
  });
  // A write error does not matter if every call was made and stored in the end.
  const isComplete =
    outcome.storeFailure?.unsaved.length === 0 && outcome.engines.every((engine) => engine.remaining === 0);
  if (outcome.storeFailure && !isComplete)
    return { ...outcome, run, resumable: 0, failed: 0, enginesWithoutAnswers: [], isIncomplete: true };

  const states = callStates(store, run.run_id);
  const completed = filterPlans(
    prepared.fullPlan,
    states,
    (state) => state !== undefined && !isFailed(state),
  );
  const silent = completed
    .filter((plan) => plan.calls.length === 0)
    .map((plan) => describeProvider(plan.provider));
  const { missing, waiting } = unfinishedWork(store, run.run_id, prepared.fullPlan);
  const neverAsked = countCalls(filterPlans(prepared.fullPlan, states, (state) => !state));
  const isCutShort =
    neverAsked > 0 ||
    silent.length > 0 ||
    outcome.engines.some((engine) => engine.stopped || engine.remaining > 0);
  run.finished_at ??= waiting > 0 || (missing > 0 && isCutShort) ? null : clock().toISOString();
  updateRun(store, run);
  const asked = prepared.plans.map((plan) => describeProvider(plan.provider));
  const enginesWithoutAnswers = silent.filter((name) => asked.includes(name));
  return {
    ...outcome,
    storeFailure: undefined,
    isIncomplete:
      outcome.nextCallReserve !== undefined ||
      enginesWithoutAnswers.length > 0 ||
      outcome.engines.some((engine) => engine.stopped || engine.waiting > 0),
    run,
    resumable: waiting + (run.finished_at ? 0 : missing),
    failed: countCalls(filterPlans(prepared.fullPlan, states, isFailed)),
    enginesWithoutAnswers,
  };
}

/** The calls that `--resume` would make, and the jobs that it would collect. */
function unfinishedWork(
  store: Store,
  runId: string,
  fullPlan: EnginePlan[],
): { missing: number; waiting: number } {
  const jobs = allJobs(store).filter((job) => job.run_id === runId);
  const states = callStates(store, runId);
  const plans = withJobs(filterPlans(fullPlan, states, resumeFilter(fullPlan, states)), jobs);
  return { missing: countCalls(plans), waiting: jobs.length };
}

/** Marks a run finished that was cut off after its last call. */
export function finishIfComplete(
  store: Store,
  { run, fullPlan }: Pick<PreparedRun, "run" | "fullPlan">,
): void {
  if (!run || run.finished_at) return;
  const { missing, waiting } = unfinishedWork(store, run.run_id, fullPlan);
  if (missing + waiting === 0) updateRun(store, { ...run, finished_at: new Date().toISOString() });
}
