// Makes a run's calls, on all engines in parallel, and stores each one as it ends.
import { totalCost } from "../providers/prices.ts";
import type { Environment } from "../providers/registry.ts";
import type { Store } from "../store/database.ts";
import { type Attempts, attempt, finishedCall, interruptedOutcome } from "./attempt.ts";
import { charge, fitsBudget, loadCosts, reserve } from "./budget.ts";
import { createCallWriter, type StoreFailure } from "./call-writer.ts";
import { type Concurrency, createConcurrency } from "./concurrency.ts";
import {
  countOutcome,
  createQueue,
  type EngineQueue,
  type EngineSummary,
  readyAt,
  takeNext,
} from "./engine-queue.ts";
import { handleOutcome } from "./handle-outcome.ts";
import type { EnginePlan } from "./plan.ts";
import { type RetryPolicy, retryPolicy } from "./retry.ts";

export type ScheduleOptions = {
  store: Store;
  runId: string;
  plans: EnginePlan[];
  environment: Environment;
  concurrency?: number;
  /** Dollars that these calls may spend. */
  remainingBudget?: number;
  /** Aborting starts nothing new, and lets the calls in progress end. */
  stop?: AbortSignal;
  onChange?: (engines: EngineSummary[]) => void;
  policy?: RetryPolicy;
  clock?: () => Date;
};

export type RunOutcome = {
  engines: EngineSummary[];
  /** Set when the budget stopped some calls: what the cheapest of them needed. */
  nextCallReserve?: number;
  storeFailure?: StoreFailure;
};

export async function scheduleCalls(options: ScheduleOptions): Promise<RunOutcome> {
  const { environment, remainingBudget, stop, policy = retryPolicy, clock = () => new Date() } = options;
  const queues = createQueues(options);
  const engines = queues.map((queue) => queue.summary);
  const writer = createCallWriter(options.store);
  const isHalted = (): boolean => stop?.aborted || writer.hasFailed();
  let wake = (): void => {};
  stop?.addEventListener("abort", () => wake(), { once: true });

  const finish = (queue: EngineQueue, attempts: Attempts, outcome = attempts.last): void => {
    if (!outcome) return;
    countOutcome(queue, outcome);
    writer.write(finishedCall(attempts, outcome, options.runId, clock()), outcome.raw);
  };

  const launch = async (queue: EngineQueue, attempts: Attempts): Promise<void> => {
    const startedAt = performance.now();
    queue.inFlight++;
    queue.concurrency.inFlight++;
    const { outcome, cost } = await attempt(attempts, queue.provider, environment);
    queue.inFlight--;
    queue.concurrency.inFlight--;
    charge(queue.costs, outcome, cost);
    queue.summary.cost_usd = totalCost([queue.summary.cost_usd, cost]);
    const context = { startedAt, now: performance.now(), policy, environment };
    if (handleOutcome(queue, attempts, outcome, context) === "over") finish(queue, attempts);
    options.onChange?.(engines);
    wake();
  };

  options.onChange?.(engines);
  for (;;) {
    const waiting = (isHalted() ? [] : queues).flatMap((queue) => {
      const at = readyAt(queue);
      return at !== undefined && fitsBudget(queue, queues, remainingBudget) ? { queue, at } : [];
    });
    const now = performance.now();
    // The engine furthest behind goes first, so a tight budget is shared.
    const [next] = waiting
      .filter(({ at }) => at <= now)
      .sort((first, second) => first.queue.started - second.queue.started);
    const attempts = next && takeNext(next.queue, now);
    if (attempts) void launch(next.queue, attempts);
    else if (waiting.length === 0 && queues.every((queue) => queue.inFlight === 0)) break;
    else {
      const soonest = Math.min(...waiting.map(({ at }) => at), now + 60_000);
      const timer = setTimeout(() => wake(), Math.ceil(soonest - now));
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
      clearTimeout(timer);
    }
  }

  const unaffordable = isHalted() ? [] : queues.filter((queue) => readyAt(queue) !== undefined);
  // A call cut off between attempts is stored if it cost money or its engine was stopped.
  for (const queue of queues) {
    for (const attempts of queue.retries)
      if (attempts.cost !== 0 || queue.summary.stopped) finish(queue, attempts, interruptedOutcome(attempts));
  }
  const nextCallReserve =
    unaffordable.length > 0 ? Math.min(...unaffordable.map((queue) => reserve(queue.costs))) : undefined;
  return { engines, nextCallReserve, storeFailure: writer.close() };
}

function createQueues({ plans, concurrency, store }: ScheduleOptions): EngineQueue[] {
  const byProvider = new Map<string, Concurrency>();
  return plans.map((plan) => {
    // A fixed limit is per provider, however many of its models are asked.
    const shared = concurrency === undefined ? undefined : byProvider.get(plan.provider.id);
    const limiter = shared ?? createConcurrency(concurrency);
    byProvider.set(plan.provider.id, limiter);
    return createQueue(plan, limiter, loadCosts(store, plan.provider));
  });
}
