// One call, from its first attempt to the record that is stored.

import { sum } from "../core/counting.ts";
import { messageOf } from "../core/errors.ts";
import { number } from "../core/format.ts";
import { limits } from "../core/limits.ts";
import { orderedLocation } from "../core/series-id.ts";
import type { Call, ErrorCode, Provider } from "../core/types.ts";
import type { Environment } from "../core/variables.ts";
import { type Failure, failure, type Outcome, type Question } from "../providers/contract.ts";
import { costOf, totalCost } from "../providers/prices.ts";
import { cleanOutcome, secretsIn } from "../providers/redact-keys.ts";
import { connect, engineOf } from "../providers/registry.ts";
import type { PlannedCall } from "./plan.ts";

export type Attempts = {
  call: PlannedCall;
  last?: Outcome;
  history: ErrorCode[];
  /** Over all attempts, since failed ones are paid for too. */
  usage: Outcome["usage"];
  cost: number | null;
  latencyMs: number;
  dueAt: number;
  endedJobs: number;
  isCountryRefused?: boolean;
};

export function startAttempts(call: PlannedCall): Attempts {
  return { call, history: [], usage: [], cost: 0, latencyMs: 0, dueAt: 0, endedJobs: 0 };
}

/** Asks once more and notes the outcome. It never throws: one fault must not take the other calls in progress with it. */
export async function attempt(
  attempts: Attempts,
  provider: Provider,
  environment: Environment,
): Promise<{ outcome: Outcome; cost: number | null }> {
  const startedAt = performance.now();
  const outcome = fitToStore(await ask(attempts, provider, environment).catch(failureOfFault), environment);
  const cost = costOf(provider, outcome);
  noteOutcome(attempts, outcome);
  attempts.latencyMs = Math.round(performance.now() - startedAt);
  attempts.usage.push(...outcome.usage);
  attempts.cost = totalCost([attempts.cost, cost]);

  return { outcome, cost };
}

export function noteOutcome(attempts: Attempts, outcome: Outcome): void {
  attempts.last = outcome;
  if (!outcome.ok) attempts.history.push(outcome.code);
}

/** Not published, so they are learned. A run reads its providers anew, and so tries each country again. */
const refusedCountries = new WeakMap<Provider, Set<string | undefined>>();

async function ask(attempts: Attempts, provider: Provider, environment: Environment): Promise<Outcome> {
  const { call, last } = attempts;
  const question = questionOf(call, provider);
  const { country, ...rest } = question.location ?? {};
  const send = async (): Promise<Outcome> => {
    attempts.isCountryRefused = refusedCountries.get(provider)?.has(country);
    const location = attempts.isCountryRefused ? orderedLocation(rest) : question.location;
    const outcome = await engineOf(provider).ask?.({ ...question, location }, connect(provider, environment));
    return outcome ?? failure("unknown", `${provider.id} answers only jobs.`);
  };
  const retryStep = last?.ok === false ? last.retryStep : undefined;
  const outcome = await (retryStep ?? send)();
  if (outcome.ok || !outcome.refusesCountry || !country || attempts.isCountryRefused) return outcome;
  // The refusal was free.
  refusedCountries.set(provider, new Set(refusedCountries.get(provider)).add(country));
  return send();
}

export function questionOf({ series, language }: PlannedCall, provider: Provider): Question {
  const { prompt_text: prompt, model, web_search: webSearch, location } = series;
  return {
    prompt,
    model,
    webSearch,
    location: language ? { ...location, language } : location,
    maxSearches: provider.max_searches,
    maxOutputTokens: provider.max_output_tokens,
  };
}

/** For an adapter that throws after all. */
export function failureOfFault(error: unknown): Failure {
  return failure("unknown", messageOf(error));
}

export function fitToStore<Kind extends Outcome>(outcome: Kind, environment: Environment): Kind | Failure {
  if (outcome.ok && outcome.text.length > limits.answerCharacters) {
    const message = `The answer is over the limit of ${number(limits.answerCharacters)} characters.`;
    return failure("unknown", message, { usage: outcome.usage, servedModel: null, raw: [] });
  }
  return cleanOutcome(outcome, secretsIn(environment));
}

/** How a call that was waiting for its retry is stored, so that `--resume` asks it again. */
export function interruptedOutcome({ last }: Attempts): Outcome | undefined {
  return last?.ok === false && last.code === "empty"
    ? { ...last, code: "transient", message: `${last.message} The run ended before it was asked again.` }
    : last;
}

export function finishedCall(
  { call, usage, cost, latencyMs, isCountryRefused }: Attempts,
  outcome: Outcome,
  runId: string,
  now: Date,
): Call {
  const total = (field: "input" | "output" | "searches"): number | null =>
    usage.some((request) => request[field] === null)
      ? null
      : Math.round(sum(usage.map((request) => request[field] ?? 0)));
  const searches = total("searches");
  const found = outcome.ok ? outcome : { text: "", sources: [], queries: [], searched: Boolean(searches) };
  return {
    ...call.series,
    run_id: runId,
    sample_index: call.sample_index,
    ts: now.toISOString(),
    tags: call.tags,
    response_text: found.text,
    sources: found.sources,
    searched: found.searched,
    searches,
    search_queries: found.queries,
    served_model: outcome.servedModel,
    latency_ms: latencyMs,
    tokens_in: total("input"),
    tokens_out: total("output"),
    cost_usd: cost,
    error_code: outcome.ok ? null : outcome.code,
    error_message: outcome.ok ? null : outcome.message,
    ...(outcome.ok && isCountryRefused && { isCountryRefused }),
  };
}
