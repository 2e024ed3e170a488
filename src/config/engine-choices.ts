// The engines that `init` offers.

import { dollars } from "../core/format.ts";
import { engineIdText } from "../core/series-id.ts";
import { appNames } from "../providers/apps/app-names.ts";
import type { Engine } from "../providers/contract.ts";
import { estimateCost } from "../providers/prices.ts";
import {
  engineOf,
  engines,
  providerDefaults,
  providerOfChoice,
  searchesByDefault,
} from "../providers/registry.ts";

/** `value` is "openai", or "dataforseo/chatgpt" for an app. */
export type EngineChoice = { value: string; engine: Engine; name: string; description: string };

/** Google's own pages are left to the config, to keep the list short. */
const offeredApps = ["chatgpt", "gemini"];

export function engineChoices(): EngineChoice[] {
  const appsLast = engines.toSorted(
    (first, second) => Number(Boolean(first.jobs)) - Number(Boolean(second.jobs)),
  );
  return appsLast.flatMap((engine) =>
    (engine.jobs ? offeredApps : [null]).map((app) => {
      const value = engineIdText({ provider: engine.id, app });
      const name = app ? `${appNames[app]} by ${engine.label}` : engine.label;
      return { value, engine, name, description: describeEngine(value) };
    }),
  );
}

/** "about $0.022 an answer; the API with web search" */
export function describeEngine(value: string): string {
  const provider = providerOfChoice(value);
  const { about } = engineOf(provider);
  const cost = estimateCost({ ...provider, ...providerDefaults, web_search: searchesByDefault(provider) });
  return cost === null ? about : `about ${dollars(Number(cost.toPrecision(2)))} an answer; ${about}`;
}
