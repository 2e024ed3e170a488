// Labels that imported rows often have.

import type { Coverage } from "../../analysis/coverage.ts";
import type { ModelChange } from "../../analysis/history.ts";
import type { TopCompetitor } from "../../analysis/ranking.ts";
import { number, percent, place, plural } from "../../core/format.ts";
import type { Location } from "../../core/types.ts";
import { findEngine } from "../../providers/registry.ts";

const importedNames = new Map([
  ["chatgpt", "ChatGPT (imported)"],
  ["claude", "Claude"],
  ["gemini", "Gemini"],
  ["copilot", "Copilot"],
  ["grok", "Grok"],
]);

export function providerName(provider: string): string {
  return findEngine(provider)?.label ?? importedNames.get(provider) ?? provider;
}

type Asked = { provider: string; model: string; web_search: boolean; location?: Location | null };

/** As short as it can be while it tells this engine from the `others`. */
export function engineName(engine: Asked, others: Asked[]): string {
  const { provider, model, web_search, location } = engine;
  const siblings = others.filter((other) => other.provider === provider);
  const needsModel =
    ["serpapi", "openrouter"].includes(provider) || siblings.some((other) => other.model !== model);
  const needsPlace = siblings.some((other) => JSON.stringify(other.location) !== JSON.stringify(location));
  const details = [
    needsModel && model,
    !web_search && "no search",
    needsPlace && location && place(location),
  ].filter(Boolean);
  return `${providerName(provider)}${details.length > 0 ? ` (${details.join(", ")})` : ""}`;
}

export function failureRemarks(failures: Coverage["failures"]): string[] {
  const causes: Record<string, string> = {
    auth: "key refused",
    quota: "out of credit",
    model: "model not available",
  };
  return failures.map(
    ({ code, calls }) =>
      `${plural(calls, "call")} failed (${Object.hasOwn(causes, code) ? causes[code] : code})`,
  );
}

export function describeSwitch({ provider, kind, from, to }: ModelChange): string {
  return kind === "configured"
    ? `${providerName(provider)} was switched from ${from} to ${to}`
    : `${providerName(provider)} began answering with ${to} in place of ${from}`;
}

export function switchEffect({ kind }: ModelChange): string {
  return kind === "configured"
    ? "No verdict is given across a switch of model."
    : "A change here may be the engine's doing.";
}

export function coverageRemarks({ failures, unsearched, unknown_sources, no_overview }: Coverage): string[] {
  return [
    ...failureRemarks(failures),
    ...(unsearched > 0 ? [`${number(unsearched)} answered without a search`] : []),
    ...(unknown_sources > 0 ? [`${number(unknown_sources)} with unknown sources`] : []),
    ...(no_overview > 0 ? [`${number(no_overview)} with no overview`] : []),
  ];
}

/** "you 50%" is added where the competitor's rate is not on the same prompts as the rate beside it. */
export function competitorRate({
  leader,
  rate,
}: {
  leader: TopCompetitor | null;
  rate: number | null;
}): string {
  if (!leader) return "";
  const isSameBasis = percent(leader.own_rate) === percent(rate);
  return `${percent(leader.rate)}${isSameBasis ? "" : ` (you ${percent(leader.own_rate)}, on prompts that name no brand)`}`;
}
