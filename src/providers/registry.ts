import { day } from "../core/durations.ts";
import { UserError } from "../core/errors.ts";
import { webAddress } from "../core/host.ts";
import { bareModel, engineIdFrom, orderedLocation } from "../core/series-id.ts";
import type { ErrorCode, Location, Provider, Series } from "../core/types.ts";
import { type Environment, howToSet } from "../core/variables.ts";
import type { Connection, Engine, Failure } from "./contract.ts";
import * as registered from "./engines/index.ts";
import { isAccountInactive } from "./failures.ts";

export const engines: Engine[] = Object.values(registered);

export function findEngine(id: string): Engine | undefined {
  return engines.find((engine) => engine.id === id);
}

/** For an id that the config has already checked. */
export function engineOf(provider: Pick<Provider, "id">): Engine {
  const engine = findEngine(provider.id);
  if (!engine) throw new UserError(`There is no provider "${provider.id}".`);
  return engine;
}

/** For an engine written as "openai", or as "dataforseo/chatgpt". */
export function providerOfChoice(value: string): { id: string; model: string } {
  const { provider: id, app } = engineIdFrom(value);
  return { id, model: app ?? engineOf({ id }).recommendedModel };
}

export function searchesByDefault(provider: Pick<Provider, "id">): boolean {
  return !engineOf(provider).searchOffBecause;
}

export function describeProvider({
  id,
  model,
  web_search,
}: Pick<Provider, "id" | "model" | "web_search">): string {
  return `${id} ${model}${web_search ? "" : " (no search)"}`;
}

/** The part of a location that an engine is given, and that therefore is part of its series. */
export function sentLocation(
  { provider, model, web_search }: Pick<Series, "provider" | "model" | "web_search">,
  location: Location | null,
): Location | null {
  const engine = findEngine(provider);
  if (!location || !web_search || !engine?.takesLocation) return null;
  const { language, ...place } = location;
  return orderedLocation({
    ...(engine.takesLocation === "country" ? { country: place.country } : place),
    ...(engine.takesLanguage?.(model) && { language }),
  });
}

/** The location that the same series has if it began before its engine was sent a language. */
export function earlierLocation(
  series: Pick<Series, "provider" | "model" | "web_search">,
  location: Location | null,
): Location | null {
  const sent = sentLocation(series, location);
  return findEngine(series.provider)?.tookNoLanguage?.(series.model)
    ? orderedLocation({ ...sent, language: undefined })
    : sent;
}

/** The variable that holds the engine's key, or else the one to set. */
export function keyVariable(engine: Engine, environment: Environment): string {
  return engine.keyVariables.find((name) => environment[name]?.trim()) ?? engine.keyVariables[0];
}

export function hasKey(engine: Engine, environment: Environment): boolean {
  return Boolean(environment[keyVariable(engine, environment)]?.trim());
}

/** Why this engine cannot be called now, found without a request. */
export function accessProblem(engine: Engine, environment: Environment): string | undefined {
  const variable = keyVariable(engine, environment);
  const { key, baseUrl, workspace = "" } = connect({ id: engine.id, timeout_seconds: 1 }, environment);
  if (key === "") {
    return `${variable} is not set. ${howToSet([variable], environment)} Keys: ${engine.keysPage}`;
  }
  if (/[^!-~]/.test(key))
    return `${variable} contains a space or a character that no key has. Paste the key again.`;
  if (/[^!-~]/.test(workspace))
    return `${engine.workspaceVariable} contains a space or a character that no ID has. Paste the workspace's ID, not its name.`;
  if (!webAddress(baseUrl)) {
    return `${engine.baseUrlVariable} is not a web address. Remove it, or write it like ${engine.defaultBaseUrl}`;
  }
  return undefined;
}

export function connect(
  provider: Pick<Provider, "id" | "timeout_seconds">,
  environment: Environment,
): Connection {
  const engine = engineOf(provider);
  return {
    key: environment[keyVariable(engine, environment)]?.trim() ?? "",
    baseUrl: (environment[engine.baseUrlVariable]?.trim() || engine.defaultBaseUrl).replace(/\/+$/, ""),
    timeoutMs: Math.ceil(provider.timeout_seconds * 1000),
    workspace: (engine.workspaceVariable && environment[engine.workspaceVariable]?.trim()) || undefined,
  };
}

/** What to fix, for a failure that every call would get. */
export function remedy({ code, message }: Failure, provider: Provider, environment: Environment): string {
  const engine = engineOf(provider);
  const variable = keyVariable(engine, environment);
  const orAddress = environment[engine.baseUrlVariable] ? `, and ${engine.baseUrlVariable}` : "";
  const remedies: Partial<Record<ErrorCode, string>> = {
    auth: accessRemedy(message, engine, environment),
    quota: `The account behind ${variable} is out of credit or quota. Add credit, or raise the quota.`,
    model: `The model "${provider.model}" is not available. Check "model" in the config${orAddress}.`,
  };
  return remedies[code] ? `${remedies[code]} (${message})` : message;
}

function accessRemedy(message: string, engine: Engine, environment: Environment): string {
  const variable = keyVariable(engine, environment);
  const { workspaceVariable } = engine;
  if (isAccountInactive(message))
    return `The account behind ${variable} is not active. Sign in on the provider's site to activate it or add credit.`;
  if (!workspaceVariable || !/workspace/i.test(message)) return `The key was refused. Check ${variable}.`;
  return environment[workspaceVariable]?.trim()
    ? `The workspace was refused. Check ${workspaceVariable}, and that ${variable} may use that workspace.`
    : `This key needs the ID of a workspace. ${howToSet([workspaceVariable], environment)} The ID is in the provider's console, under Settings, Workspaces.`;
}

const noticeDays = 120;

function shutdownDate(provider: Pick<Provider, "id" | "model">): string | undefined {
  const [id, model] = [provider.id, bareModel(provider.model)];
  // Gateways name a model as vendor/model, and a dated snapshot goes with its family.
  const [vendor, name] = model.includes("/") ? model.replace(/^x-ai/, "xai").split("/") : [id, model];
  // Perplexity's own models live on under its name; only the bare ids of the chat API are gone.
  if (vendor === "perplexity" && name !== model) return undefined;
  const shutdowns = findEngine(vendor ?? "")?.shutdowns ?? {};
  const family = (name ?? "").replace(/-(\d{4}-\d\d-\d\d|\d{8}|latest)$/, "");
  // A gateway may write 4.5 where the vendor writes 4-5.
  const isFamily = (retiring: string): boolean =>
    retiring.replaceAll(".", "-") === family.replaceAll(".", "-");
  return Object.entries(shutdowns).find(([retiring]) => isFamily(retiring))?.[1];
}

export function isShutDown(provider: Pick<Provider, "id" | "model">, now: Date): boolean {
  const date = shutdownDate(provider);
  return date !== undefined && Date.parse(date) <= now.getTime();
}

/** A warning for a model whose published shutdown date is near or past. */
export function shutdownWarning(provider: Pick<Provider, "id" | "model">, now: Date): string | undefined {
  const { id, model } = provider;
  const date = shutdownDate(provider);
  if (!date) return undefined;
  const days = (Date.parse(date) - now.getTime()) / day;
  if (days > noticeDays) return undefined;
  const remedy = `Switch to a current model, such as "${engineOf({ id }).recommendedModel}"; history carries on.`;
  return `${id} model ${model} ${isShutDown(provider, now) ? "was shut" : "shuts"} down on ${date}. ${remedy}`;
}

export const providerDefaults = { max_searches: 5, timeout_seconds: 180 } as const;
