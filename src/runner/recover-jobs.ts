// Submissions whose reply was never stored, because the process died in between.
import type { Provider } from "../core/types.ts";
import type { Environment } from "../core/variables.ts";
import { accessProblem, connect, engineOf } from "../providers/registry.ts";
import { removeJob } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import { allJobs, keyOfJob, saveJob } from "../store/jobs.ts";
import { addReserve } from "../store/runs.ts";
import { loadCosts, reserve } from "./budget.ts";
import { withJobs } from "./plan.ts";
import { withRetries } from "./retry.ts";

/**
 * Looks each one up by our reference, where the vendor can. One that is not found is forgotten, so that it is
 * submitted again, and its price is set aside.
 */
export async function recoverJobs(store: Store, environment: Environment): Promise<{ lost: number }> {
  const unconfirmed = allJobs(store).filter(({ job_id }) => job_id === null);
  let lost = 0;
  for (const { provider, jobs } of withJobs([], unconfirmed)) {
    // Without a key no call is made either, so the search can wait.
    if (accessProblem(engineOf(provider), environment)) continue;
    const ids = await finishedJobs(provider, environment);
    const price = reserve(loadCosts(store, provider));
    for (const job of jobs) {
      const job_id = ids?.get(job.reference);
      if (job_id) saveJob(store, { ...job, job_id, cost_usd: price });
      else {
        lost++;
        addReserve(store, job.run_id, price);
        removeJob(store, keyOfJob(job));
      }
    }
  }
  return { lost };
}

async function finishedJobs(
  provider: Provider,
  environment: Environment,
): Promise<Map<string, string> | undefined> {
  const { listFinished } = engineOf(provider).jobs ?? {};
  const result =
    listFinished && (await withRetries(() => listFinished(provider.model, connect(provider, environment))));
  return result?.ok ? result.ids : undefined;
}
