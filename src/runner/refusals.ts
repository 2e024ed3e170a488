// Tells an engine that refuses everything from one that refuses some prompts, whatever its error says.

import type { Series } from "../core/types.ts";
import type { Failure } from "../providers/contract.ts";
import type { PlannedCall } from "./plan.ts";

/** One refusal on this many prompts is not about the prompts. */
const enoughPrompts = 5;
/** A run with fewer prompts needs all of them refused. One prompt alone shows nothing. */
const fewestPrompts = 2;

export type Refusal = Pick<Failure, "code" | "message">;

/** What an engine has refused before its first success. */
export type Refusals = {
  promptsInPlan: number;
  promptsByWording: Map<string, Set<string>>;
  locations: Set<string>;
  /** Set once enough prompts have met the same refusal. */
  repeated?: Refusal;
};

export function watchRefusals(calls: PlannedCall[]): Refusals {
  const prompts = new Set(calls.map(({ series }) => series.prompt_text));
  return { promptsInPlan: prompts.size, promptsByWording: new Map(), locations: new Set() };
}

/** A failure that is not retried, and whose code does not say whether the prompt or the account is at fault. */
export function isRefusal(code: string | null): code is "bad_request" | "refused" | "unknown" {
  return code === "bad_request" || code === "refused" || code === "unknown";
}

/** A request that was paid for reached the model, so the prompt was at fault. A job is billed before it can fail. */
export function mayBeEngineFault(stage: "requests" | "jobs", code: string, cost: number | null): boolean {
  return stage === "jobs" || (isRefusal(code) && !cost);
}

/** A message without the parts that differ from call to call: the prompt, ids, times and other numbers. */
export function wordingOf(message: string, prompt: string): string {
  const looksLikeId = /\d|_|[a-z][A-Z]|.{16}/;
  return message
    .replace(new RegExp(`(?<!\\w)${RegExp.escape(prompt)}(?!\\w)`, "g"), "#")
    .replace(/(?<=(?:\b|_)id["':= ]{1,4})[\w+/=-]+/gi, "#")
    .replace(/[\w+/=-]+/g, (word) => (looksLikeId.test(word) ? "#" : word));
}

export function noteRefusal(refusals: Refusals, series: Series, failure: Refusal): void {
  const wording = wordingOf(failure.message, series.prompt_text);
  const prompts = refusals.promptsByWording.get(wording) ?? new Set();
  refusals.promptsByWording.set(wording, prompts.add(series.prompt_text));
  refusals.locations.add(JSON.stringify(series.location));
  // A few jobs can fail alike by chance, so a failure that may pass always needs the full number.
  const needed = isRefusal(failure.code) ? Math.min(enoughPrompts, refusals.promptsInPlan) : enoughPrompts;
  if (prompts.size >= Math.max(fewestPrompts, needed)) refusals.repeated ??= failure;
}

/**
 * Moves the call that is least like the refused ones to the position `next`: one for another location, or
 * else the last prompt. So a group of bad prompts at the top of the list does not speak for the rest.
 */
export function askUnlikeCallNext(calls: PlannedCall[], next: number, { locations }: Refusals): void {
  const sample = calls[next]?.sample_index;
  const isDue = (call: PlannedCall, index: number): boolean => index >= next && call.sample_index === sample;
  const elsewhere = calls.findLastIndex(
    (call, index) => isDue(call, index) && !locations.has(JSON.stringify(call.series.location)),
  );
  const chosen = elsewhere >= 0 ? elsewhere : calls.findLastIndex(isDue);
  if (chosen >= 0) calls.splice(next, 0, ...calls.splice(chosen, 1));
}
