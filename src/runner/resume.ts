// Which calls of an unfinished run `--resume` makes.

import type { Series } from "../core/types.ts";
import { engineOf } from "../providers/registry.ts";
import type { CallState } from "../store/calls.ts";
import { type CallFilter, type EnginePlan, isFailed, needsResume } from "./plan.ts";
import { isRefusal, mayBeEngineFault, noteRefusal, watchRefusals } from "./refusals.ts";

/** An engine's stored calls, each with its series. */
function storedCalls({ calls }: EnginePlan, states: CallState[]): { state: CallState; series: Series }[] {
  const planned = new Map(calls.map(({ series }) => [series.prompt_id, series]));
  return states.flatMap((state) => {
    const series = planned.get(state.prompt_id);
    return series ? { state, series } : [];
  });
}

export function hasAnswered(plan: EnginePlan, states: CallState[]): boolean {
  return storedCalls(plan, states).some(({ state }) => !isFailed(state));
}

/** Also wants the refusals of an engine that refused all prompts alike, since those were not about the prompts. */
export function resumeFilter(fullPlan: EnginePlan[], states: CallState[]): CallFilter {
  const turnedAway = new Set<CallState | undefined>(fullPlan.flatMap((plan) => refusedAlike(plan, states)));
  return (state) => needsResume(state) || turnedAway.has(state);
}

function refusedAlike(plan: EnginePlan, states: CallState[]): CallState[] {
  if (hasAnswered(plan, states)) return [];
  const stage = engineOf(plan.provider).jobs ? "jobs" : "requests";
  const refusals = watchRefusals(plan.calls);
  const refused: CallState[] = [];
  for (const { state, series } of storedCalls(plan, states)) {
    const { error_code: code, error_message, cost_usd } = state;
    if (!isRefusal(code) || !mayBeEngineFault(stage, code, cost_usd)) continue;
    noteRefusal(refusals, series, { code, message: error_message ?? "" });
    refused.push(state);
  }
  return refusals.repeated ? refused : [];
}
