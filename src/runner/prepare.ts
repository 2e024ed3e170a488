// Works out which calls a run still needs, and what it may spend.

import { roundCost } from "../core/cost.ts";
import { sum } from "../core/counting.ts";
import { UserError } from "../core/errors.ts";
import { matchesFilter } from "../core/filter.ts";
import type { Provider, Run, RunFlags } from "../core/types.ts";
import { describeProvider } from "../providers/registry.ts";
import { allSeries, callStates } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import { allJobs } from "../store/jobs.ts";
import { latestRun, reserveOfRun } from "../store/runs.ts";
import { isPriced, loadCosts, reserve } from "./budget.ts";
import {
  type CallFilter,
  type EnginePlan,
  filterPlans,
  isFailed,
  type PlanSettings,
  planRun,
  withJobs,
} from "./plan.ts";
import { hasAnswered, resumeFilter } from "./resume.ts";

type Settings = PlanSettings & { budget_usd?: number; concurrency_per_provider?: number };

export type RunRequest = { flags: RunFlags; resume?: boolean; retryFailed?: boolean };

export type PreparedRun = {
  /** The run to continue; undefined for a new one, or when there is none to continue. */
  run?: Run;
  /** What the run keeps. `--provider` and `--tag` on a resume apply only to that attempt. */
  flags: RunFlags;
  /** Every call of the run. */
  fullPlan: EnginePlan[];
  /** The calls to make and the jobs to collect now, without engines that have none. */
  plans: EnginePlan[];
  /** When failures are retried: the engines that have answered in this run. */
  answeredOthers: Provider[];
  budget?: number;
  spentBefore: number;
  /** Set aside for earlier requests whose cost is not known. */
  reservedBefore: number;
  /** What is left of the budget. */
  remainingBudget?: number;
  concurrency?: number;
};

/** Changes nothing. */
export function prepareRun(store: Store | undefined, settings: Settings, request: RunRequest): PreparedRun {
  const stored = store ? allSeries(store) : [];
  const continues = request.resume || request.retryFailed;
  const run = continues && store ? latestRun(store) : undefined;
  const { providers, tags, ...overrides } = request.flags;
  const flags = continues ? { ...run?.flags, ...overrides } : request.flags;
  const fullPlan = planRun(settings, flags, stored);
  const states = store && run ? callStates(store, run.run_id) : [];
  const needsResume = resumeFilter(fullPlan, states);
  const isWanted: CallFilter = (state) =>
    !continues ||
    Boolean(request.resume && run && !run.finished_at && needsResume(state)) ||
    Boolean(request.retryFailed && isFailed(state));
  const needed = filterPlans(fullPlan, states, isWanted)
    .filter(({ provider }) => matchesFilter([provider.id], providers))
    .map((plan) => ({ ...plan, calls: plan.calls.filter((call) => matchesFilter(call.tags, tags)) }));
  const jobs = store && run ? allJobs(store).filter((job) => job.run_id === run.run_id) : [];
  const plans = withJobs(
    needed,
    jobs.filter((job) => matchesFilter([job.series.provider], providers)),
  );
  const budget = flags.budget ?? settings.budget_usd;
  const unpriced = budget === undefined ? undefined : plans.find((plan) => !isPriced(plan.provider));
  if (unpriced) {
    throw new UserError(
      `The budget cannot be enforced, because the price of ${describeProvider(unpriced.provider)} is unknown. Check the model's name, or give that provider "price": { "input": …, "output": …, "search": … } in the config.`,
    );
  }
  const spentBefore = roundCost(sum([...states, ...jobs].map(({ cost_usd }) => cost_usd ?? 0)));
  const highestReserve = Math.max(0, ...plans.map(({ provider }) => reserve(loadCosts(store, provider))));
  const unreported = states.filter((state) => state.cost_usd === null).length * highestReserve;
  const reservedBefore = unreported + (store && run ? reserveOfRun(store, run.run_id) : 0);
  const remainingBudget = budget === undefined ? undefined : budget - spentBefore - reservedBefore;
  return {
    run,
    flags,
    fullPlan,
    plans,
    answeredOthers: fullPlan
      .filter((plan) => request.retryFailed && hasAnswered(plan, states))
      .map(({ provider }) => provider),
    budget,
    spentBefore,
    reservedBefore,
    remainingBudget,
    concurrency: flags.concurrency ?? settings.concurrency_per_provider,
  };
}
