// What an outcome means for its engine: go faster, back off, ask again or give up.
import { duration } from "../format.ts";
import type { Failure, Outcome } from "../providers/contract.ts";
import { type Environment, remedy } from "../providers/registry.ts";
import type { Attempts } from "./attempt.ts";
import type { Lane } from "./lane.ts";
import { pause, slowDown, speedUp } from "./pace.ts";
import { isOutage, type RetryPolicy, retryDelay, stopsEngine, waitFor } from "./retry.ts";

type Moment = { startedAt: number; now: number; policy: RetryPolicy; environment: Environment };

const mostWastedCalls = 10;

/** Adjusts the lane, and says whether the call is over or has been queued again. */
export function react(lane: Lane, attempts: Attempts, outcome: Outcome, moment: Moment): "over" | "again" {
  if (outcome.ok || outcome.code === "no_overview") {
    [lane.outage, lane.wasted] = [undefined, []];
    speedUp(lane.pace);
    return "over";
  }
  const promptId = attempts.job.series.prompt_id;
  const wait = retryDelay(outcome, attempts.history, moment.policy);
  if (isOutage(outcome.code)) backOff(lane, promptId, outcome, moment);
  else lane.outage = undefined;
  if (wait === undefined && attempts.cost !== 0) lane.wasted.push(promptId);

  const reason = reasonToStop(lane, outcome, moment);
  if (reason) lane.summary.stopped ??= { code: outcome.code, message: reason };
  if (wait === undefined || lane.summary.stopped) return "over";
  attempts.dueAt = moment.now + wait;
  lane.retries.push(attempts);
  return "again";
}

function backOff(lane: Lane, promptId: string, outcome: Failure, { startedAt, now, policy }: Moment): void {
  lane.outage ??= { since: startedAt, attempts: 0, prompts: new Set() };
  lane.outage.attempts++;
  lane.outage.prompts.add(promptId);
  if (outcome.code === "rate_limit") slowDown(lane.pace, startedAt);
  if (concernsEngine(lane, outcome))
    pause(lane.pace, startedAt, now, (step) => waitFor(outcome, step, policy));
}

/** One or two prompts that always fail are no outage, and the last calls of a run end by themselves. */
function concernsEngine({ outage, started, jobs }: Lane, { code }: Failure): boolean {
  return (
    code === "rate_limit" ||
    (outage !== undefined && started < jobs.length && outage.attempts >= 6 && outage.prompts.size >= 3)
  );
}

function reasonToStop(
  lane: Lane,
  outcome: Failure,
  { now, policy, environment }: Moment,
): string | undefined {
  const { code, message, retryAfterMs = 0 } = outcome;
  const { outage, wasted } = lane;
  if (stopsEngine(code)) return remedy(outcome, lane.provider, environment);
  if (wasted.length >= mostWastedCalls && new Set(wasted).size >= 3 && lane.started < lane.jobs.length) {
    return `${wasted.length} calls in a row were paid for and gave no answer. (${message})`;
  }
  if (!outage) return undefined;
  if (retryAfterMs > policy.longestObeyedMs)
    return `It asked for a wait of ${duration(retryAfterMs)}. Resume after that. (${message})`;
  const [attempts, patience] = concernsEngine(lane, outcome)
    ? [6, policy.patienceMs]
    : [2, 3 * policy.patienceMs];
  const lasted = now - outage.since;
  return outage.attempts >= attempts && lasted >= patience
    ? `It kept failing for ${duration(lasted)}. Resume when it is back. (${message})`
    : undefined;
}
