// The model that `review`, `suggest` and `init --from` ask, and what to say when none has a key.

import { dollars } from "../core/format.ts";
import type { Provider } from "../core/types.ts";
import { howToSet } from "../core/variables.ts";
import { chooseModel, providerOf, structuredOutputProviders, type WantedModel } from "../llm/choose-model.ts";
import { engineOf, shutdownWarning } from "../providers/registry.ts";
import type { Project } from "./project.ts";

/** Undefined without a key. Warns of a model that is being shut down. */
export function modelToAsk(
  { environment, listener }: Project,
  configured: Provider[],
  wanted: WantedModel = {},
): Provider | undefined {
  const provider = chooseModel(configured, wanted, environment());
  const shutdown = provider && shutdownWarning(provider, new Date());
  if (shutdown) listener.warn(shutdown);
  return provider;
}

export function howToSetModelKey({ environment }: Project, wanted: WantedModel = {}): string {
  const only = providerOf(wanted);
  const names = (only ? [only] : structuredOutputProviders).map((id) => engineOf({ id }).keyVariables[0]);
  return howToSet(names, environment(), "or");
}

export function costSentence(cost: number | null): string {
  return cost === null ? "Its cost is unknown." : `It cost ${dollars(cost)}.`;
}
