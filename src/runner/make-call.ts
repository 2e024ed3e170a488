// What the scheduler gives each step of a run, and the step of asking an engine that answers at once.

import { roundCost } from "../core/cost.ts";
import type { Environment } from "../core/variables.ts";
import type { Outcome } from "../providers/contract.ts";
import { totalCost } from "../providers/prices.ts";
import { addReserve } from "../store/runs.ts";
import { type Attempts, attempt, finishedCall } from "./attempt.ts";
import { charge, unseenCost } from "./budget.ts";
import type { CallWriter } from "./call-writer.ts";
import { countOutcome, type EngineQueue } from "./engine-queue.ts";
import { handleOutcome, type OutcomeContext } from "./handle-outcome.ts";
import type { RetryPolicy } from "./retry.ts";

export type StepContext = {
  runId: string;
  writer: CallWriter;
  environment: Environment;
  policy: RetryPolicy;
  clock: () => Date;
  onlyCollects?: boolean;
};

/** Makes one request, and counts it among those in progress meanwhile. */
export async function whileInFlight<Result>(
  queue: EngineQueue,
  kind: "inFlight" | "pollsInFlight",
  { policy, environment }: StepContext,
  request: () => Promise<Result>,
): Promise<{ result: Result; timing: OutcomeContext }> {
  const startedAt = performance.now();
  queue[kind]++;
  queue.concurrency.inFlight++;
  const result = await request();
  queue[kind]--;
  queue.concurrency.inFlight--;
  return { result, timing: { startedAt, now: performance.now(), policy, environment } };
}

export async function makeCall(queue: EngineQueue, attempts: Attempts, context: StepContext): Promise<void> {
  const { result, timing } = await whileInFlight(queue, "inFlight", context, () =>
    attempt(attempts, queue.provider, context.environment),
  );
  const { outcome, cost } = result;
  // A call of unknown cost is reserved for by its stored row.
  if (cost !== null) setAside(queue, outcome, context);
  charge(queue.costs, outcome, cost);
  queue.summary.cost_usd = totalCost([queue.summary.cost_usd, cost]);
  if (handleOutcome(queue, attempts, outcome, timing) === "over")
    finishCall(queue, attempts, outcome, context);
}

/** Stored at once, so that it also counts when the run is resumed. */
export function setAside(
  { costs, summary }: EngineQueue,
  outcome: Outcome,
  { writer, runId }: StepContext,
): void {
  const amount = unseenCost(costs, outcome);
  if (amount === 0) return;
  summary.reserved_usd = roundCost(summary.reserved_usd + amount);
  writer.save((store) => addReserve(store, runId, amount));
}

export function finishCall(
  queue: EngineQueue,
  attempts: Attempts,
  outcome: Outcome,
  { writer, runId, clock }: StepContext,
): void {
  countOutcome(queue, outcome);
  writer.write(finishedCall(attempts, outcome, runId, clock()), outcome.raw);
}
