// Which calls of an unfinished run `--resume` makes.

import type { CallState } from "../store/calls.ts";
import type { CallFilter, EnginePlan } from "./plan.ts";
import { isFailed, needsResume } from "./plan.ts";
import { isRefusal, promptsNeeded, watchRefusals, wordingOf } from "./refusals.ts";

/** An engine's stored calls, each with its prompt. */
function storedCalls({ calls }: EnginePlan, states: CallState[]): (CallState & { prompt: string })[] {
  const prompts = new Map(calls.map(({ series }) => [series.prompt_id, series.prompt_text]));
  return states.flatMap((state) => {
    const prompt = prompts.get(state.prompt_id);
    return prompt === undefined ? [] : { ...state, prompt };
  });
}

export function hasAnswered(plan: EnginePlan, states: CallState[]): boolean {
  return storedCalls(plan, states).some((state) => !isFailed(state));
}

/** Also wants the refusals of an engine that refused all prompts alike, since those were not about the prompts. */
export function resumeFilter(fullPlan: EnginePlan[], states: CallState[]): CallFilter {
  const turnedAway = fullPlan
    .filter((plan) => !hasAnswered(plan, states))
    .flatMap((plan) => {
      const refused = storedCalls(plan, states).filter(({ error_code }) => isRefusal(error_code));
      const alike = Map.groupBy(refused, ({ error_message, prompt }) =>
        wordingOf(error_message ?? "", prompt),
      );
      const needed = promptsNeeded(watchRefusals(plan.calls));
      const isRepeated = [...alike.values()].some(
        (calls) => new Set(calls.map(({ prompt }) => prompt)).size >= needed,
      );
      return isRepeated ? refused.map(({ prompt_id }) => prompt_id) : [];
    });
  const series = new Set(turnedAway);
  return (state) => needsResume(state) || series.has(state?.prompt_id ?? "");
}
