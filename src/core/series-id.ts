import type { Location, Series } from "./types.ts";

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
  const entries = (["country", "region", "city", "timezone"] as const).flatMap((key) =>
    location?.[key] ? [[key, location[key]]] : [],
  );
  return entries.length > 0 ? Object.fromEntries(entries) : null;
}

/** Prompts that differ only in case or spacing are one prompt. */
export function promptKey(text: string): string {
  return text.normalize("NFC").toLowerCase().replace(/\s+/g, " ").trim();
}

/** The same for all series of one provider, model and search setting. */
export function engineKey({
  provider,
  model,
  web_search,
}: Pick<Series, "provider" | "model" | "web_search">): string {
  return `${provider}\n${model}\n${web_search}`;
}

/** The model of imported rows that name none. */
export const unknownModel = "unknown";
