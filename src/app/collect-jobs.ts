// What earlier commands left with the vendors.
import type { Config } from "../config/load.ts";
import { number, plural } from "../core/format.ts";
import type { Job, Run } from "../core/types.ts";
import { accessProblem, engineOf } from "../providers/registry.ts";
import type { EngineSummary } from "../runner/engine-queue.ts";
import { planRun, withJobs } from "../runner/plan.ts";
import { recoverJobs } from "../runner/recover-jobs.ts";
import { finishIfComplete } from "../runner/run.ts";
import { type ScheduleOptions, scheduleCalls } from "../runner/scheduler.ts";
import { totalsOf } from "../runner/totals.ts";
import { allSeries } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import { allJobs } from "../store/jobs.ts";
import { allRuns } from "../store/runs.ts";
import type { Project } from "./project.ts";

export async function recoverSubmissions({ listener, environment }: Project, store: Store): Promise<void> {
  const { lost } = await recoverJobs(store, environment());
  if (lost > 0)
    listener.warn(
      `The last run was cut off while it submitted ${plural(lost, "job")}. No id was stored, so ${lost === 1 ? "it counts" : "they count"} as not asked, though the vendor may have billed for ${lost === 1 ? "it" : "them"}.`,
    );
}

/** The jobs of every run but `current`. */
export function earlierJobs(store: Store | undefined, current: Run | undefined): Job[] {
  return store ? allJobs(store).filter(({ run_id }) => run_id !== current?.run_id) : [];
}

/** Collects those, each into its own run. */
export async function collectEarlierJobs(
  { listener, environment }: Project,
  store: Store,
  config: Config,
  current: Run | undefined,
  controls: Pick<ScheduleOptions, "stop" | "onChange" | "policy">,
): Promise<EngineSummary[]> {
  const collected: EngineSummary[] = [];
  const byRun = Map.groupBy(earlierJobs(store, current), ({ run_id }) => run_id);
  for (const run of allRuns(store).filter(({ run_id }) => byRun.has(run_id))) {
    const fullPlan = planRun(config, run.flags, allSeries(store));
    const plans = withJobs(
      fullPlan.map((plan) => ({ ...plan, calls: [] })),
      byRun.get(run.run_id) ?? [],
    ).filter(({ provider, jobs }) => {
      const problem = accessProblem(engineOf(provider), environment());
      if (problem)
        listener.warn(`${plural(jobs.length, "job")} of an earlier run cannot be collected. ${problem}`);
      return !problem;
    });
    if (plans.length === 0 || controls.stop?.aborted) continue;
    listener.info(
      `First collecting ${plural(plans.flatMap(({ jobs }) => jobs).length, "job")} that run ${run.run_id} left waiting.`,
    );
    const options = {
      ...controls,
      store,
      plans,
      runId: run.run_id,
      environment: environment(),
      onlyCollects: true,
    };
    const { engines, storeFailure } = await scheduleCalls(options);
    // Nothing is lost: a job stays stored until its call is.
    if (storeFailure) throw storeFailure.error;
    finishIfComplete(store, { run, fullPlan });
    const { answers, failed, waiting } = totalsOf(engines);
    const rest = [
      failed > 0 && `${number(failed)} failed`,
      waiting > 0 && `${number(waiting)} still waiting`,
    ].filter((part) => part !== false);
    listener.info(`${[`${plural(answers, "answer")} went into that run`, ...rest].join(", ")}.`);
    collected.push(...engines);
  }
  return collected;
}
