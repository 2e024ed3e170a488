import { countriesByProvider } from "../core/countries.ts";
import { inQuotes, list, number, place, plural } from "../core/format.ts";
import type { Location, Prompt, Provider, RefusedCountry } from "../core/types.ts";
import { describeProvider, engineOf, sentLocation, shutdownWarning } from "../providers/registry.ts";
import { isPriced } from "./budget.ts";

/** What the user should know about how an engine will be asked. */
export function engineWarnings(provider: Provider, prompts: Prompt[], now: Date): string[] {
  const engine = engineOf(provider);
  const { id, model, web_search } = provider;
  const places = prompts.flatMap(({ location }) => (location && place(location) ? location : []));
  const ignoresLocation = (!engine.takesLocation || !web_search) && places.length > 0;
  const isSentWhole = (location: Location): boolean =>
    place(sentLocation({ provider: id, model, web_search }, location) ?? {}) === place(location);
  const ignoresCity = !ignoresLocation && !places.every(isSentWhole);
  const notices = [
    shutdownWarning(provider, now),
    !web_search &&
      engine.searchOffBecause &&
      `${id} is asked without web search: ${engine.searchOffBecause}. If your own terms allow it, set "web_search": true.`,
    web_search && engine.searchNotice?.(model),
    ignoresLocation &&
      `${id} cannot take a location${engine.takesLocation ? " without web search" : ""}, so it is asked without one.`,
    ignoresCity &&
      `${id} takes a country, but no city or region, and no time zone. Name the place in the prompt itself.`,
    longPromptsWarning(provider, prompts),
    /-latest$/.test(model) &&
      `${id} model ${model} can become another model unannounced, which may look like a change in visibility. Prefer a fixed name.`,
    !isPriced(provider) &&
      `The price of ${describeProvider(provider)} is unknown, so its cost is not counted. Check the model's name, or set "price".`,
  ];
  return notices.filter((notice) => typeof notice === "string");
}

/** What to say after a run in which engines refused countries. */
export function refusedCountryWarnings(refusals: RefusedCountry[], runId: string): string[] {
  return countriesByProvider(refusals.filter(({ run_id }) => run_id === runId)).map(
    ({ provider, countries }) =>
      `${provider} does not take the country ${list(countries, "or")}, so it was asked without the country. Name the place in the prompt itself.`,
  );
}

function longPromptsWarning(provider: Provider, prompts: Prompt[]): string | undefined {
  const max = engineOf(provider).maxPromptLength?.(provider.model);
  if (max === undefined) return undefined;
  const tooLong = [...new Set(prompts.map(({ text }) => text))].filter((text) => [...text].length > max);
  const [first] = tooLong;
  if (first === undefined) return undefined;
  return `${describeProvider(provider)} refuses prompts of more than ${number(max)} characters. Shorten ${plural(tooLong.length, "prompt")}, starting with ${inQuotes(first, 50)}.`;
}
