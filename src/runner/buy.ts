// The loop that spends the money: every engine side by side, each call stored as it ends.
import { totalCost } from "../providers/prices.ts";
import type { Environment } from "../providers/registry.ts";
import type { Store } from "../store/database.ts";
import { type Attempts, attempt, cutOff, finishedCall } from "./attempt.ts";
import { charge, fits, recallCosts, reserve } from "./budget.ts";
import { createKeeper, type StoreFailure } from "./keeper.ts";
import { count, createLane, type EngineSummary, type Lane, readyAt, take } from "./lane.ts";
import { createPace, type Pace } from "./pace.ts";
import type { EnginePlan } from "./plan.ts";
import { react } from "./react.ts";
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
  storeFailure?: StoreFailure;
};

export async function buy(order: Order): Promise<Purchase> {
  const { environment, allowance, stop, policy = retryPolicy, clock = () => new Date() } = order;
  const lanes = createLanes(order);
  const engines = lanes.map((lane) => lane.summary);
  const keeper = createKeeper(order.store);
  const isHalted = (): boolean => stop?.aborted || keeper.hasFailed();
  let wake = (): void => {};
  stop?.addEventListener("abort", () => wake(), { once: true });

  const finish = (lane: Lane, attempts: Attempts, outcome = attempts.last): void => {
    if (!outcome) return;
    count(lane, outcome);
    keeper.keep(finishedCall(attempts, outcome, order.runId, clock()), outcome.raw);
  };

  const launch = async (lane: Lane, attempts: Attempts): Promise<void> => {
    const startedAt = performance.now();
    lane.inFlight++;
    lane.pace.inFlight++;
    const { outcome, cost } = await attempt(attempts, lane.provider, environment);
    lane.inFlight--;
    lane.pace.inFlight--;
    charge(lane.costs, outcome, cost);
    lane.summary.cost_usd = totalCost([lane.summary.cost_usd, cost]);
    const moment = { startedAt, now: performance.now(), policy, environment };
    if (react(lane, attempts, outcome, moment) === "over") finish(lane, attempts);
    order.onChange?.(engines);
    wake();
  };

  order.onChange?.(engines);
  for (;;) {
    const waiting = (isHalted() ? [] : lanes).flatMap((lane) => {
      const at = readyAt(lane);
      return at !== undefined && fits(lane, lanes, allowance) ? { lane, at } : [];
    });
    const now = performance.now();
    // The engine furthest behind goes first, so a tight budget is shared.
    const [next] = waiting
      .filter(({ at }) => at <= now)
      .sort((first, second) => first.lane.started - second.lane.started);
    const attempts = next && take(next.lane, now);
    if (attempts) void launch(next.lane, attempts);
    else if (waiting.length === 0 && lanes.every((lane) => lane.inFlight === 0)) break;
    else {
      const soonest = Math.min(...waiting.map(({ at }) => at), now + 60_000);
      const timer = setTimeout(() => wake(), Math.ceil(soonest - now));
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
      clearTimeout(timer);
    }
  }

  const unaffordable = isHalted() ? [] : lanes.filter((lane) => readyAt(lane) !== undefined);
  // A call cut off between attempts is stored if it cost money or its engine was given up on.
  for (const lane of lanes) {
    for (const attempts of lane.retries)
      if (attempts.cost !== 0 || lane.summary.stopped) finish(lane, attempts, cutOff(attempts));
  }
  const shortOf =
    unaffordable.length > 0 ? Math.min(...unaffordable.map((lane) => reserve(lane.costs))) : undefined;
  return { engines, shortOf, storeFailure: keeper.close() };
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
