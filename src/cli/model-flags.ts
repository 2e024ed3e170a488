// The flags of the commands that ask a model outside a run.

import { UsageError } from "../core/errors.ts";
import { list } from "../core/format.ts";
import { structuredOutputProviders, type WantedModel } from "../llm/choose-model.ts";

export const modelFlags = {
  provider: {
    type: "string",
    valueHint: "ID",
    description: `${list(structuredOutputProviders, "or")} (default: the config's first that has a key)`,
  },
  model: { type: "string", valueHint: "MODEL", description: "The model to ask (default: that provider's)" },
} as const;

export function wantedModel({ provider: typed, model }: WantedModel): WantedModel {
  const provider = typed?.toLowerCase();
  if (provider && !structuredOutputProviders.includes(provider))
    throw new UsageError(`--provider must be ${list(structuredOutputProviders, "or")}, not "${provider}".`);
  return { provider, model };
}
