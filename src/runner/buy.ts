// The loop that spends the money: every engine side by side, each call stored as it ends.
import { costOf, totalCost } from "../providers/prices.ts";
import type { Environment } from "../providers/registry.ts";
import { saveCall } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import type { Call } from "../types.ts";
import { type Attempts, ask, record, toCall } from "./attempt.ts";
import { recallCosts, remember, reserve } from "./budget.ts";
import { count, createLane, type EngineSummary, type Lane, react, readyAt, take } from "./lane.ts";
import { createPace, type Pace } from "./pace.ts";
import type { EnginePlan } from "./plan.ts";
import { type RetryPolicy, retryPolicy } from "./retry.ts";

export type Order = {
  store: Store;
  runId: string;
  plans: EnginePlan[];
  environment: Environment;
  concurrency?: number;
  /** Dollars that this sitting may spend. */
  allowance?: number;
  /** Aborting starts nothing new, and lets the calls in flight end. */
  stop?: AbortSignal;
  onChange?: (engines: EngineSummary[]) => void;
  policy?: RetryPolicy;
  clock?: () => Date;
};

export type Purchase = {
  engines: EngineSummary[];
  /** Set when the budget left calls unbought: what the cheapest of them needed. */
  shortOf?: number;
  /** Set when the database refused a write, with the paid calls that it still does not hold. */
  storeFailure?: { error: unknown; unsaved: Call[] };
};

export async function buy(order: Order): Promise<Purchase> {
  const { store, environment, allowance, stop, policy = retryPolicy, clock = () => new Date() } = order;
  const lanes = createLanes(order);
  const engines = lanes.map((lane) => lane.summary);
  const unsaved: { call: Call; raw: unknown[] }[] = [];
  let storeError: unknown;
  let spent = 0;
  let wake = (): void => {};
  stop?.addEventListener("abort", () => wake(), { once: true });

  const finish = (lane: Lane, attempts: Attempts): void => {
    if (!attempts.last) return;
    const finished = { call: toCall(attempts, attempts.last, order.runId, clock()), raw: attempts.last.raw };
    count(lane, attempts.last);
    try {
      if (unsaved.length > 0) unsaved.push(finished);
      else saveCall(store, finished.call, finished.raw);
    } catch (error) {
      storeError = error;
      unsaved.push(finished);
    }
  };

  const launch = async (lane: Lane, attempts: Attempts): Promise<void> => {
    const startedAt = performance.now();
    lane.inFlight++;
    lane.pace.inFlight++;
    const outcome = await ask(attempts, lane.provider, environment);
    const now = performance.now();
    lane.inFlight--;
    lane.pace.inFlight--;
    const cost = costOf(lane.provider, outcome);
    // A cost that was not reported still has to count against the budget.
    spent += cost ?? reserve(lane.costs);
    if (cost !== null) remember(lane.costs, cost, outcome.ok);
    const { summary } = lane;
    summary.cost_usd = totalCost([summary.cost_usd, cost]);
    record(attempts, outcome, cost, now - startedAt);
    if (react(lane, attempts, outcome, { startedAt, now, policy, environment }) === "over")
      finish(lane, attempts);
    order.onChange?.(engines);
  };

  const affordable = (lane: Lane): boolean => {
    if (allowance === undefined) return true;
    // An estimate can be far off, so one real cost is learnt before calls go out side by side.
    if (!lane.costs.proven && lane.summary.answers === 0 && lane.inFlight > 0) return false;
    const reserved = lanes.reduce((sum, other) => sum + other.inFlight * reserve(other.costs), 0);
    return spent + reserved + reserve(lane.costs) <= allowance + 1e-9;
  };

  order.onChange?.(engines);
  let crash: { error: unknown } | undefined;
  for (;;) {
    const isOpen = !stop?.aborted && unsaved.length === 0 && !crash;
    const waiting = (isOpen ? lanes : []).flatMap((lane) => {
      const at = readyAt(lane);
      return at !== undefined && affordable(lane) ? { lane, at } : [];
    });
    const now = performance.now();
    // The engine furthest behind goes first, so a tight budget is shared.
    const [next] = waiting
      .filter(({ at }) => at <= now)
      .sort((first, second) => first.lane.started - second.lane.started);
    const attempts = next && take(next.lane, now);
    if (attempts) {
      launch(next.lane, attempts)
        .catch((error) => {
          crash = { error };
        })
        .finally(() => wake());
      continue;
    }
    if (waiting.length === 0 && lanes.every((lane) => lane.inFlight === 0)) break;
    const soonest = Math.min(...waiting.map(({ at }) => at), now + 60_000);
    const timer = setTimeout(() => wake(), Math.ceil(soonest - now));
    await new Promise<void>((resolve) => {
      wake = resolve;
    });
    clearTimeout(timer);
  }
  if (crash) throw crash.error;

  const halted = stop?.aborted || unsaved.length > 0;
  const unaffordable = halted ? [] : lanes.filter((lane) => readyAt(lane) !== undefined);
  // A call cut off between attempts is stored if it cost money or its engine was given up on.
  for (const lane of lanes) {
    for (const attempts of lane.retries)
      if (attempts.cost !== 0 || lane.summary.stopped) finish(lane, attempts);
  }
  return {
    engines,
    ...(unaffordable.length > 0 && { shortOf: Math.min(...unaffordable.map((lane) => reserve(lane.costs))) }),
    ...(unsaved.length > 0 && { storeFailure: { error: storeError, unsaved: saveLate(store, unsaved) } }),
  };
}

function createLanes({ plans, concurrency, store }: Order): Lane[] {
  const paces = new Map<string, Pace>();
  return plans.map((plan) => {
    // A fixed ceiling is per provider, however many of its models are asked.
    const pace = (concurrency !== undefined && paces.get(plan.provider.id)) || createPace(concurrency);
    paces.set(plan.provider.id, pace);
    return createLane(plan, pace, recallCosts(store, plan.provider));
  });
}

/** One last try, in case the trouble has passed. Gives the calls that still could not be stored. */
function saveLate(store: Store, unsaved: { call: Call; raw: unknown[] }[]): Call[] {
  for (const [index, { call, raw }] of unsaved.entries()) {
    try {
      saveCall(store, call, raw);
    } catch {
      return unsaved.slice(index).map((left) => left.call);
    }
  }
  return [];
}
