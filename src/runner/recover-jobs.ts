// Submissions whose reply was never stored, because the process died in between.
import type { Environment } from "../providers/registry.ts";
import { accessProblem, connect, engineOf } from "../providers/registry.ts";
import { removeJob } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import { allJobs, keyOfJob, saveJob } from "../store/jobs.ts";
import { addReserve } from "../store/runs.ts";
import { loadCosts, reserve } from "./budget.ts";
import { withJobs } from "./plan.ts";

/**
 * Looks each one up by our reference, where the vendor can. One that is not found is forgotten, so that it is
 * submitted again, and its price is set aside.
 */
export async function recoverJobs(
  store: Store,
  environment: Environment,
): Promise<{ found: number; lost: number }> {
  const unconfirmed = allJobs(store).filter(({ job_id }) => job_id === null);
  let found = 0;
  for (const { provider, jobs } of withJobs([], unconfirmed)) {
    const engine = engineOf(provider);
    const ids = accessProblem(engine, environment)
      ? undefined
      : await engine.jobs?.listFinished?.(provider.model, connect(provider, environment));
    const price = reserve(loadCosts(store, provider));
    for (const job of jobs) {
      const job_id = ids?.get(job.reference);
      if (job_id) {
        saveJob(store, { ...job, job_id, cost_usd: price });
        found++;
      } else {
        addReserve(store, job.run_id, price);
        removeJob(store, keyOfJob(job));
      }
    }
  }
  return { found, lost: unconfirmed.length - found };
}
