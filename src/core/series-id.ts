import { memoize } from "./memoize.ts";
import type { EngineId, Location, Series } from "./types.ts";

/** With search on and no location this is 0.2.1's id, so that its series continue. The key order is frozen. */
export function withSeriesId(series: Omit<Series, "prompt_id">): Series {
  const { prompt_text, model, provider, web_search } = series;
  const location = orderedLocation(series.location);
  const config = { tools: web_search ? ["web_search"] : [], ...(location && { location }) };
  const hash = Bun.CryptoHasher.hash(
    "sha256",
    JSON.stringify({ prompt_text, model, provider, config }),
    "hex",
  );
  return { prompt_id: hash.slice(0, 16), prompt_text, provider, model, web_search, location };
}

export function orderedLocation(location: Location | null | undefined): Location | null {
  const entries = (["country", "region", "city", "timezone", "language"] as const).flatMap((key) =>
    location?.[key] ? [[key, location[key]]] : [],
  );
  return entries.length > 0 ? Object.fromEntries(entries) : null;
}

/** Prompts that differ only in case or spacing are asked once. */
export function askedKey(text: string): string {
  return text.normalize("NFC").toLowerCase().replace(/\s+/g, " ").trim();
}

/** For finding a prompt again. Spreadsheets and phones also curl quotes as they like. */
export function promptKey(text: string): string {
  return askedKey(withStraightQuotes(text));
}

export function withStraightQuotes(text: string): string {
  return text.replace(/[‘’]/g, "'").replace(/[“”„]/g, '"');
}

export function isSamePrompt(first: string, second: string): boolean {
  return promptKey(first) === promptKey(second);
}

/** Whether a prompt has these words, in any case or spacing. */
export function promptContains(prompt: string, words: string): boolean {
  return promptKey(prompt).includes(promptKey(words));
}

/** A prompt's whole text means that prompt, also where a longer one contains it. Other words mean all that have them. */
export function promptsMeant(words: string, prompts: string[]): string[] {
  const whole = prompts.filter((prompt) => isSamePrompt(prompt, words));
  return whole.length > 0 ? whole : prompts.filter((prompt) => promptContains(prompt, words));
}

/** The same for all series of one provider, model and search setting. */
export function engineKey({
  provider,
  model,
  web_search,
}: Pick<Series, "provider" | "model" | "web_search">): string {
  return `${provider}\n${model}\n${web_search}`;
}

/** For these providers, `model` names the app that is read. */
const appVendors = ["dataforseo", "brightdata"];

/** SerpApi reads an app too, but its two models were released as one engine. */
export function isReadFromApp({ provider, app }: EngineId): boolean {
  return app !== null || provider === "serpapi";
}

const sharedId = memoize((name: string): EngineId => {
  const [provider = "", app = null] = name.split("\n");
  return { provider, app };
});

/** One engine always gives the same object, so that it can be a key. */
export function engineIdOf({ provider, model }: Pick<Series, "provider" | "model">): EngineId {
  return sharedId(appVendors.includes(provider) ? `${provider}\n${model}` : provider);
}

/** "openai", or "dataforseo/chatgpt" */
export function engineIdText({ provider, app }: EngineId): string {
  return app ? `${provider}/${app}` : provider;
}

export function engineIdFrom(text: string): EngineId {
  const [provider = "", model = ""] = text.split("/");
  const id = engineIdOf({ provider, model });
  return id.app ? id : { provider: text, app: null };
}

/** The model of imported rows that name none. */
export const unknownModel = "unknown";

export function byEngineId(first: EngineId, second: EngineId): number {
  if (isSameEngine(first, second)) return 0;
  return engineIdText(first) < engineIdText(second) ? -1 : 1;
}

export function isSameEngine(
  first: { provider: string | null; app: string | null },
  second: EngineId,
): boolean {
  return first.provider === second.provider && first.app === second.app;
}

/** Google writes its models' names with and without this prefix. */
export function bareModel(model: string): string {
  return model.replace(/^models\//, "");
}
