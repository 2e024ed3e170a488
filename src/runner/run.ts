// A run from end to end: which one, what it still needs, and how it stands afterwards.
import { UserError } from "../errors.ts";
import { roundCost } from "../providers/prices.ts";
import { describeProvider } from "../providers/registry.ts";
import { hasTag } from "../series.ts";
import { allSeries, callStates } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import { latestRun, startRun, updateRun } from "../store/runs.ts";
import type { Run, RunFlags } from "../types.ts";
import { isPriced, recallCosts, reserve } from "./budget.ts";
import { buy, type Order, type Purchase } from "./buy.ts";
import {
  countJobs,
  type EnginePlan,
  isFailed,
  isLacking,
  narrow,
  planRun,
  type Subject,
  type Wanted,
} from "./plan.ts";

type Settings = Subject & { budget_usd?: number; concurrency_per_provider?: number };

export type Request = { flags: RunFlags; resume?: boolean; retryFailed?: boolean };

export type Intent = {
  /** The run to continue; undefined for a new one, or when there is none to continue. */
  run?: Run;
  /** What the run keeps. `--provider` and `--tag` on a continuation narrow only that sitting. */
  flags: RunFlags;
  /** All that the run is meant to hold. */
  whole: EnginePlan[];
  /** What to buy now, without engines that need nothing. */
  plans: EnginePlan[];
  budget?: number;
  spentBefore: number;
  /** What is left of the budget. */
  allowance?: number;
  concurrency?: number;
};

/** Works out what a request would buy, and changes nothing. */
export function intend(store: Store | undefined, settings: Settings, request: Request): Intent {
  const stored = store ? allSeries(store) : [];
  const continues = request.resume || request.retryFailed;
  const run = continues && store ? latestRun(store) : undefined;
  const { providers, tags, ...overrides } = request.flags;
  const flags = continues ? { ...run?.flags, ...overrides } : request.flags;
  const whole = planRun(settings, flags, stored);
  const states = store && run ? callStates(store, run.run_id) : [];
  const isWanted: Wanted = (state) =>
    !continues ||
    Boolean(request.resume && run && !run.finished_at && isLacking(state)) ||
    Boolean(request.retryFailed && isFailed(state));
  const needed = narrow(whole, states, isWanted)
    .filter(({ provider }) => hasTag([provider.id], providers))
    .map((plan) => ({ ...plan, jobs: plan.jobs.filter((job) => hasTag(job.tags, tags)) }));
  const plans = needed.filter((plan) => plan.jobs.length > 0);
  const budget = flags.budget ?? settings.budget_usd;
  const unpriced = budget === undefined ? undefined : plans.find((plan) => !isPriced(plan.provider));
  if (unpriced) {
    throw new UserError(
      `A budget cannot be kept, because the price of ${describeProvider(unpriced.provider)} is unknown. Check the model's name, or give that provider "price": { "input": …, "output": …, "search": … } in the config.`,
    );
  }
  const spentBefore = roundCost(states.reduce((sum, state) => sum + (state.cost_usd ?? 0), 0));
  const dearest = Math.max(0, ...plans.map(({ provider }) => reserve(recallCosts(store, provider))));
  const unreported = states.filter((state) => state.cost_usd === null).length * dearest;
  const allowance = budget === undefined ? undefined : budget - spentBefore - unreported;
  return {
    run,
    flags,
    whole,
    plans,
    budget,
    spentBefore,
    allowance,
    concurrency: flags.concurrency ?? settings.concurrency_per_provider,
  };
}

export type RunResult = Purchase & {
  run: Run;
  /** An engine was stopped or gave nothing, or the budget ended it. */
  fellShort: boolean;
  /** These three are of the whole run, earlier sittings included. */
  resumable: number;
  failed: number;
  silentEngines: string[];
};

export async function carryOut(
  intent: Intent,
  order: Pick<Order, "store" | "environment" | "stop" | "onChange" | "policy" | "clock">,
): Promise<RunResult> {
  const { store, clock = () => new Date() } = order;
  const run = { ...(intent.run ?? startRun(store, intent.flags, clock())), flags: intent.flags };
  // Also proves that the database takes writes, before anything is bought.
  updateRun(store, run);
  const { plans, concurrency, allowance } = intent;
  const purchase = await buy({
    ...order,
    runId: run.run_id,
    plans,
    concurrency,
    allowance,
  });
  // Trouble that passed in time to store everything, with nothing left to buy, was no trouble.
  const isWhole =
    purchase.storeFailure?.unsaved.length === 0 && purchase.engines.every((engine) => engine.remaining === 0);
  if (purchase.storeFailure && !isWhole)
    return { ...purchase, run, resumable: 0, failed: 0, silentEngines: [], fellShort: true };

  const states = callStates(store, run.run_id);
  const completed = narrow(intent.whole, states, (state) => state !== undefined && !isFailed(state));
  const silent = completed
    .filter((plan) => plan.jobs.length === 0)
    .map((plan) => describeProvider(plan.provider));
  const lacking = countJobs(narrow(intent.whole, states, isLacking));
  const neverAsked = countJobs(narrow(intent.whole, states, (state) => !state));
  const isCutShort =
    neverAsked > 0 ||
    silent.length > 0 ||
    purchase.engines.some((engine) => engine.stopped || engine.remaining > 0);
  run.finished_at ??= lacking > 0 && isCutShort ? null : clock().toISOString();
  updateRun(store, run);
  const asked = intent.plans.map((plan) => describeProvider(plan.provider));
  const silentEngines = silent.filter((name) => asked.includes(name));
  return {
    ...purchase,
    storeFailure: undefined,
    fellShort:
      purchase.shortOf !== undefined ||
      silentEngines.length > 0 ||
      purchase.engines.some((engine) => engine.stopped),
    run,
    resumable: run.finished_at ? 0 : lacking,
    failed: countJobs(narrow(intent.whole, states, isFailed)),
    silentEngines,
  };
}

/** Marks a run finished that was cut off after its last call. */
export function closeIfWhole(store: Store, { run, whole }: Intent): void {
  if (!run || run.finished_at || countJobs(narrow(whole, callStates(store, run.run_id), isLacking)) > 0)
    return;
  updateRun(store, { ...run, finished_at: new Date().toISOString() });
}
