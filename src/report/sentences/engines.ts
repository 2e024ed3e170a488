// Engines as people call them, and remarks on their answers.

import type { Coverage } from "../../analysis/coverage.ts";
import type { ModelChange } from "../../analysis/history.ts";
import type { TopCompetitor } from "../../analysis/ranking.ts";
import { sum } from "../../core/counting.ts";
import { languageName, list, number, percent, place, plural } from "../../core/format.ts";
import { engineIdFrom, engineIdOf } from "../../core/series-id.ts";
import type { EngineId, Location } from "../../core/types.ts";
import { appNames } from "../../providers/apps/app-names.ts";
import { findEngine } from "../../providers/registry.ts";

/** Labels that imported rows often have. */
const importedNames = new Map([
  ["chatgpt", "ChatGPT"],
  ["claude", "Claude"],
  ["gemini", "Gemini"],
  ["copilot", "Copilot"],
  ["grok", "Grok"],
]);

function plainName({ provider, app }: EngineId): string {
  if (app) return Object.hasOwn(appNames, app) ? `${appNames[app]}` : `${app} app`;
  return findEngine(provider)?.label ?? importedNames.get(provider) ?? provider;
}

/** Says where the answers came from only if one of the `others` has the same name. */
export function providerName(engine: EngineId, others: EngineId[] = []): string {
  const name = plainName(engine);
  const isShared = others.some((other) => other.provider !== engine.provider && plainName(other) === name);
  const source = findEngine(engine.provider);
  return isShared && (engine.app || !source) ? `${name} (${source?.label ?? "imported"})` : name;
}

/** For an engine written as "openai" or "dataforseo/chatgpt". */
export function nameOfEngineText(text: string): string {
  return providerName(engineIdFrom(text));
}

export function noAnswersSince(engines: string[], day: string): string {
  return `There are no answers from ${list(engines.map(nameOfEngineText), "or")} since ${day}.`;
}

type Asked = { provider: string; model: string; web_search: boolean; location?: Location | null };

/** Some models search even when they are told not to. */
export function isWithoutSearch({ provider, model, web_search }: Asked): boolean {
  return !web_search && !findEngine(provider)?.ignoresSearchOff?.(model);
}

/** As short as it can be while it tells this engine from the `others`. */
export function engineName(engine: Asked, others: Asked[]): string {
  const { provider, model, location } = engine;
  const id = engineIdOf(engine);
  const siblings = others.filter((other) => engineIdOf(other) === id);
  const differs = (part: (one: Asked) => unknown): boolean =>
    siblings.some((other) => part(other) !== part(engine));
  const details = [
    (["serpapi", "openrouter"].includes(provider) || differs((one) => one.model)) && model,
    isWithoutSearch(engine) && "no search",
    differs((one) => place(one.location ?? {})) && location && place(location),
    differs((one) => one.location?.language) && location?.language && languageName(location.language),
  ].filter(Boolean);
  return `${providerName(id, others.map(engineIdOf))}${details.length > 0 ? ` (${details.join(", ")})` : ""}`;
}

/** A client is not told the causes, which are about the agency's accounts. */
export function failureRemarks(failures: Coverage["failures"], isForClient = false): string[] {
  if (isForClient)
    return failures.length > 0 ? [`${plural(sum(failures.map(({ calls }) => calls)), "call")} failed`] : [];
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

export function describeSwitch({ kind, from, to, ...engine }: ModelChange): string {
  return kind === "configured"
    ? `${providerName(engine)} was switched from ${from} to ${to}`
    : `${providerName(engine)} began answering with ${to} in place of ${from}`;
}

export function switchEffect({ kind }: ModelChange): string {
  return kind === "configured"
    ? "No verdict is given across a switch of model."
    : "A change here may be the engine's doing.";
}

export function coverageRemarks(
  { failures, unsearched, unknown_sources, no_overview }: Coverage,
  isForClient: boolean,
): string[] {
  return [
    ...failureRemarks(failures, isForClient),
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
  return `${percent(leader.rate)}${isSameBasis ? "" : ` (you ${percent(leader.own_rate)} on the same prompts)`}`;
}
