// Which model is asked outside a run: for `review`, `suggest` and `init --from`.

import type { Provider } from "../core/types.ts";
import type { Environment } from "../core/variables.ts";
import { engineOf, engines, hasKey, providerDefaults } from "../providers/registry.ts";

export type WantedModel = { provider?: string; model?: string };

export const structuredOutputProviders: string[] = engines
  .filter((engine) => engine.complete)
  .map((engine) => engine.id);

/** The model to ask: the first configured one that can write and has a key, else any such engine's recommended one. */
export function chooseModel(
  configured: Provider[],
  wanted: WantedModel,
  environment: Environment,
): Provider | undefined {
  const id = providerOf(wanted);
  const fallbacks = structuredOutputProviders.map((writer) => ({
    id: writer,
    model: engineOf({ id: writer }).recommendedModel,
    web_search: false,
    max_searches: 0,
    timeout_seconds: providerDefaults.timeout_seconds,
  }));
  const usable = [...configured, ...fallbacks].filter(
    (provider) =>
      structuredOutputProviders.includes(provider.id) &&
      provider.id === (id ?? provider.id) &&
      hasKey(engineOf(provider), environment),
  );
  const chosen: Provider | undefined = usable.find(({ model }) => model === wanted.model) ?? usable[0];
  // A configured price is for the configured model alone.
  return chosen && wanted.model && chosen.model !== wanted.model
    ? { ...chosen, model: wanted.model, price: undefined }
    : chosen;
}

/** The provider that was named, or else the maker of the model that was. */
export function providerOf({ provider, model = "" }: WantedModel): string | undefined {
  if (provider) return provider;
  if (model.startsWith("claude")) return "anthropic";
  return /^(gpt|o\d|chat)/.test(model) ? "openai" : undefined;
}
