import { sum } from "../core/counting.ts";
import { UserError } from "../core/errors.ts";
import { isFailureCode } from "../core/failure-codes.ts";
import { matchesFilter } from "../core/filter.ts";
import { number } from "../core/format.ts";
import { limits } from "../core/limits.ts";
import { withSeriesId } from "../core/series-id.ts";
import type { Job, Prompt, Provider, RunFlags, Series } from "../core/types.ts";
import { searchLanguage } from "../providers/language.ts";
import { earlierLocation, findEngine, providerDefaults, sentLocation } from "../providers/registry.ts";
import type { CallState } from "../store/calls.ts";
import { isOutage, stopsEngine } from "./retry.ts";

export type PlannedCall = {
  series: Series;
  tags: string[];
  sample_index: number;
  /** Sent although it is no part of the series. */
  language?: string;
};

/** One engine's calls, in the order in which they are made, and its stored jobs to collect. */
export type EnginePlan = { provider: Provider; calls: PlannedCall[]; jobs: Job[] };

export type PlanSettings = { prompts: Prompt[]; providers: Provider[]; samples_per_prompt: number };

/**
 * Every prompt gets its first sample before any gets its second, so a run cut short has covered them evenly.
 * `stored` lets a series carry on whose text was saved with stray spaces around it.
 */
export function planRun(settings: PlanSettings, flags: RunFlags, stored: Series[] = []): EnginePlan[] {
  const providers = settings.providers.filter((provider) => matchesFilter([provider.id], flags.providers));
  const prompts = settings.prompts.filter((prompt) => matchesFilter(prompt.tags, flags.tags));
  const samples = flags.samples ?? settings.samples_per_prompt;
  const size = providers.length * prompts.length * samples;
  if (size > limits.callsPerRun) {
    throw new UserError(
      `This run would make ${number(size)} calls, over the limit of ${number(limits.callsPerRun)}. Lower the samples, or split it with --tag or --provider.`,
    );
  }
  const untrimmed = stored.filter((series) => series.prompt_text !== series.prompt_text.trim());
  const earlier = new Map(
    untrimmed.map((series) => [
      withSeriesId({ ...series, prompt_text: series.prompt_text.trim() }).prompt_id,
      series,
    ]),
  );
  return providers.map((provider) => {
    const continued = seriesWithoutLanguage(provider, settings.prompts, stored);
    // An engine that takes no location would be asked the same thing for each of them.
    const asked = new Map<string, Omit<PlannedCall, "sample_index">>();
    for (const prompt of prompts) {
      const series = seriesOf(provider, prompt);
      const { prompt_id } = series;
      const tags = new Set([...(asked.get(prompt_id)?.tags ?? []), ...prompt.tags]);
      const call = continued.get(prompt_id) ?? { series: earlier.get(prompt_id) ?? series };
      asked.set(prompt_id, { ...call, tags: [...tags] });
    }
    const rounds = Array.from({ length: samples }, (_, sample_index) =>
      [...asked.values()].map((call) => ({ ...call, sample_index })),
    );
    return { provider, calls: rounds.flat(), jobs: [] };
  });
}

function seriesOf({ id, model, web_search }: Provider, prompt: Prompt, locate = sentLocation): Series {
  const engine = { provider: id, model, web_search };
  return withSeriesId({ ...engine, prompt_text: prompt.text, location: locate(engine, prompt.location) });
}

/**
 * Stored series that began before their engine was sent a language, by the id that they would get today.
 * Each carries on. Where it stood for several languages, it goes to the country's own, else to the first.
 */
function seriesWithoutLanguage(
  provider: Provider,
  prompts: Prompt[],
  stored: Series[],
): Map<string, Pick<PlannedCall, "series" | "language">> {
  if (!findEngine(provider.id)?.tookNoLanguage?.(provider.model)) return new Map();
  const storedIds = new Set(stored.map(({ prompt_id }) => prompt_id));
  const byEarlierId = Map.groupBy(prompts, (prompt) => seriesOf(provider, prompt, earlierLocation).prompt_id);
  return new Map(
    stored.flatMap((series) => {
      const sharing = (byEarlierId.get(series.prompt_id) ?? []).map((prompt) => seriesOf(provider, prompt));
      if (sharing.some(({ prompt_id }) => prompt_id === series.prompt_id)) return [];
      const unstored = sharing.filter(({ prompt_id }) => !storedIds.has(prompt_id));
      const heir =
        unstored.find(({ location }) => location?.language === searchLanguage(series.location)) ??
        unstored[0];
      return heir ? [[heir.prompt_id, { series, language: heir.location?.language }]] : [];
    }),
  );
}

/** Selects calls by their stored state, which is undefined for a call that was never stored. */
export type CallFilter = (state: CallState | undefined) => boolean;

/** Never asked, or failed because of the engine or the account. */
export const needsResume: CallFilter = (state) =>
  !state || stopsEngine(state.error_code) || isOutage(state.error_code);

export const isFailed: CallFilter = (state) => isFailureCode(state?.error_code);

export function filterPlans(plans: EnginePlan[], states: CallState[], wanted: CallFilter): EnginePlan[] {
  const byKey = new Map(states.map((state) => [callKey(state.prompt_id, state.sample_index), state]));
  return plans.map((plan) => ({
    ...plan,
    calls: plan.calls.filter((call) => wanted(byKey.get(keyOf(call)))),
  }));
}

function keyOf({ series, sample_index }: PlannedCall): string {
  return callKey(series.prompt_id, sample_index);
}

function callKey(promptId: string, sample: number): string {
  return `${sample} ${promptId}`;
}

/**
 * Puts stored jobs in the place of their calls, and leaves out engines with nothing to do.
 * A job is collected even if the config no longer asks for it, since it is paid for.
 */
export function withJobs(plans: EnginePlan[], jobs: Job[]): EnginePlan[] {
  const submitted = new Set(jobs.map(keyOf));
  const all = plans.map((plan) => ({
    ...plan,
    calls: plan.calls.filter((call) => !submitted.has(keyOf(call))),
    jobs: [] as Job[],
  }));
  for (const job of jobs) {
    const { provider: id, model, web_search } = job.series;
    const plan = all.find(({ provider }) => provider.id === id && provider.model === model);
    if (plan) plan.jobs.push(job);
    else all.push({ provider: { id, model, web_search, ...providerDefaults }, calls: [], jobs: [job] });
  }
  return all.filter((plan) => plan.calls.length + plan.jobs.length > 0);
}

export function countCalls(plans: EnginePlan[]): number {
  return sum(plans.map((plan) => plan.calls.length));
}
