import { memoize } from "./memoize.ts";
import type { Location, Series } from "./types.ts";

/** With search on and no location this is 0.2.1's id, so that its series continue. The key order is frozen. */
export function identify(series: Omit<Series, "prompt_id">): Series {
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

/** The host of a web address, in lower case without `www.`. */
export const hostOf: (url: string) => string | null = memoize((url) => {
  const parsed = URL.parse(url);
  if (!parsed || !/^https?:$/.test(parsed.protocol)) return null;
  return parsed.hostname.replace(/^www\.|\.$/g, "") || null;
}, 500);

/** Any letter case; with nothing wanted, everything matches. */
export function hasTag(tags: string[], wanted: string[] | undefined): boolean {
  return (
    !wanted?.length || tags.some((tag) => wanted.some((other) => other.toLowerCase() === tag.toLowerCase()))
  );
}
