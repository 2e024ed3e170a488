// Makes a run's calls, on all engines in parallel, and stores each one as it ends.

import type { Provider } from "../core/types.ts";
import type { Environment } from "../core/variables.ts";
import { engineOf } from "../providers/registry.ts";
import type { Store } from "../store/database.ts";
import { interruptedOutcome } from "./attempt.ts";
import { fitsBudget, loadCosts, reserve } from "./budget.ts";
import { createCallWriter, type StoreFailure } from "./call-writer.ts";
import { type Concurrency, createConcurrency } from "./concurrency.ts";
import {
  createQueue,
  type EngineQueue,
  type EngineSummary,
  pollAt,
  readyAt,
  repeatedRefusal,
  takeNext,
} from "./engine-queue.ts";
import { pollJob, submitJob, watchStoredJobs } from "./jobs.ts";
import { finishCall, makeCall, type StepContext } from "./make-call.ts";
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
  /** Submits nothing again, and waits for a job only as long as is left of its first wait. */
  onlyCollects?: boolean;
  /** Engines that answered the run's other prompts, so that what they refuse now is about the prompts. */
  answeredOthers?: Provider[];
};

export type RunOutcome = {
  engines: EngineSummary[];
  /** Set when the budget stopped some calls: what the cheapest of them needed. */
  nextCallReserve?: number;
  /** An engine was stopped because it gave the same error for every prompt. */
  wasTurnedAway: boolean;
  storeFailure?: StoreFailure;
};

/** Something that a queue can do at the time `at`. */
type Step = { queue: EngineQueue; at: number; isPoll: boolean };

export async function scheduleCalls(options: ScheduleOptions): Promise<RunOutcome> {
  const { remainingBudget, stop, policy = retryPolicy, clock = () => new Date() } = options;
  const writer = createCallWriter(options.store, options.runId);
  const context = { ...options, writer, policy, clock };
  const queues = createQueues(options);
  for (const queue of queues) watchStoredJobs(queue, context);
  const engines = queues.map((queue) => queue.summary);
  const isHalted = (): boolean => stop?.aborted || writer.hasFailed();
  let wake = (): void => {};
  stop?.addEventListener("abort", () => wake(), { once: true });

  options.onChange?.(engines);
  for (;;) {
    const steps = isHalted() ? [] : nextSteps(queues, remainingBudget);
    const now = performance.now();
    const next = steps.find(({ at }) => at <= now);
    if (next) {
      void take(next, now, context).then(() => {
        options.onChange?.(engines);
        wake();
      });
    } else if (steps.length === 0 && queues.every((queue) => queue.inFlight + queue.pollsInFlight === 0))
      break;
    else {
      const soonest = Math.min(...steps.map(({ at }) => at), now + 60_000);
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
    for (const attempts of queue.retries) {
      const outcome = interruptedOutcome(attempts);
      if (outcome && (attempts.cost !== 0 || queue.summary.stopped))
        finishCall(queue, attempts, outcome, context);
    }
  }
  const nextCallReserve =
    unaffordable.length > 0 ? Math.min(...unaffordable.map((queue) => reserve(queue.costs))) : undefined;
  const wasTurnedAway = queues.some((queue) => queue.summary.stopped && repeatedRefusal(queue));
  return { engines, nextCallReserve, wasTurnedAway, storeFailure: writer.close() };
}

/** New calls come before polls, and the engine furthest behind first, so that a tight budget is shared. */
function nextSteps(queues: EngineQueue[], remainingBudget: number | undefined): Step[] {
  const calls = queues.flatMap((queue) => {
    const at = readyAt(queue);
    return at !== undefined && fitsBudget(queue, queues, remainingBudget) ? { queue, at, isPoll: false } : [];
  });
  const polls = queues.flatMap((queue) => {
    const at = pollAt(queue);
    return at === undefined ? [] : { queue, at, isPoll: true };
  });
  return [...calls.sort((first, second) => first.queue.started - second.queue.started), ...polls];
}

async function take({ queue, isPoll }: Step, now: number, context: StepContext): Promise<void> {
  const { jobs: api } = engineOf(queue.provider);
  const poll = isPoll ? queue.polls.shift() : undefined;
  if (api && poll) return pollJob(queue, api, poll, context);
  const attempts = takeNext(queue, now);
  if (attempts) return api ? submitJob(queue, api, attempts, context) : makeCall(queue, attempts, context);
}

function createQueues({ plans, concurrency, store, answeredOthers }: ScheduleOptions): EngineQueue[] {
  const byProvider = new Map<string, Concurrency>();
  return plans.map((plan) => {
    const max = engineOf(plan.provider).jobs?.maxRequests;
    const fixed = max === undefined ? concurrency : Math.min(max, concurrency ?? max);
    // A fixed limit is per provider, however many of its models are asked.
    const limiter =
      (fixed === undefined ? undefined : byProvider.get(plan.provider.id)) ?? createConcurrency(fixed);
    byProvider.set(plan.provider.id, limiter);
    const queue = createQueue(plan, limiter, loadCosts(store, plan.provider));
    if (answeredOthers?.includes(plan.provider)) queue.refusals = {};
    return queue;
  });
}
