// A run from end to end: which one, what it still needs, and how it stands afterwards.
import { UserError } from "../errors.ts";
import { roundCost } from "../providers/prices.ts";
import { describeProvider } from "../providers/registry.ts";
import { allSeries, callStates } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import { latestRun, startRun, updateRun } from "../store/runs.ts";
import type { Run, RunFlags } from "../types.ts";
import { isPriced } from "./budget.ts";
import { buy, type Order, type Purchase } from "./buy.ts";
import { countJobs, type EnginePlan, isFailed, isLacking, narrow, planRun, type Subject } from "./plan.ts";

export type Settings = Subject & { budget_usd?: number; concurrency_per_provider?: number };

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
  const chosen = { ...flags, providers: providers ?? flags.providers, tags: tags ?? flags.tags };
  const needed = narrow(
    planRun(settings, chosen, stored),
    states,
    (state) =>
      !continues ||
      Boolean(request.resume && run && !run.finished_at && isLacking(state)) ||
      Boolean(request.retryFailed && isFailed(state)),
  );
  const plans = needed.filter((plan) => plan.jobs.length > 0);
  const budget = flags.budget ?? settings.budget_usd;
  const unpriced = budget === undefined ? undefined : plans.find((plan) => !isPriced(plan.provider));
  if (unpriced) {
    throw new UserError(
      `A budget cannot be kept, because the price of ${describeProvider(unpriced.provider)} is unknown. Check the model's name, or give that provider "price": { "input": …, "output": …, "search": … } in the config.`,
    );
  }
  const spentBefore = roundCost(states.reduce((sum, state) => sum + (state.cost_usd ?? 0), 0));
  const allowance = budget === undefined ? undefined : budget - spentBefore;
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
  if (purchase.storeFailure) return { ...purchase, run, resumable: 0, failed: 0, silentEngines: [] };

  const states = callStates(store, run.run_id);
  const completed = narrow(intent.whole, states, (state) => state !== undefined && !isFailed(state));
  const silent = completed
    .filter((plan) => plan.jobs.length === 0)
    .map((plan) => describeProvider(plan.provider));
  const lacking = countJobs(narrow(intent.whole, states, isLacking));
  const neverAsked = countJobs(narrow(intent.whole, states, (state) => !state));
  const fellShort =
    neverAsked > 0 ||
    silent.length > 0 ||
    purchase.engines.some((engine) => engine.stopped || engine.remaining > 0);
  run.finished_at ??= lacking > 0 && fellShort ? null : clock().toISOString();
  updateRun(store, run);
  const asked = intent.plans.map((plan) => describeProvider(plan.provider));
  return {
    ...purchase,
    run,
    resumable: run.finished_at ? 0 : lacking,
    failed: countJobs(narrow(intent.whole, states, isFailed)),
    silentEngines: silent.filter((name) => asked.includes(name)),
  };
}
