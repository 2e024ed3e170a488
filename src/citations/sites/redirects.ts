// Links that only lead on to the real source. They are never followed, and never count as a site.

import { hostOf } from "../../core/host.ts";
import { memoize } from "../../core/memoize.ts";
import { parseSite } from "../../core/parse-site.ts";
import { anyOf } from "../../core/patterns.ts";
import type { Source } from "../../core/types.ts";

const redirect = anyOf([
  /^vertexaisearch\.cloud\.google\.com\//, // Gemini
  /^google\.[a-z.]{2,6}\/(goto|url|aclk)$/, // Google Search
  /^(bing\.com\/(ck\/a|aclick)|duckduckgo\.com\/l\/?)$|^r\.search\.yahoo\.com\//, // Other search engines
  /^lm?\.(facebook|instagram)\.com\/|^(youtube\.com|linkedin\.com\/redir)\/redirect$|^out\.reddit\.com\//, // Social sites
  /^(t\.co|bit\.ly|lnkd\.in|tinyurl\.com|ow\.ly|goo\.gl|share\.google)\/./, // Short links
]);

/** A link can be wrapped more than once. */
const maxWrappings = 3;

/** Scoring asks this several times of each address. */
const isRedirect = memoize((url: string): boolean => {
  const [, host = "", path] = /^https?:\/\/(?:www\.)?([^/?#:]*)(?::\d*)?([^?#]*)/i.exec(url) ?? [];
  return redirect.test(host.toLowerCase() + (path || "/"));
}, 500);

/** The address that a redirect contains, if it contains one. */
function targetOf(url: string): string | undefined {
  const values = [...(URL.parse(url)?.searchParams.values() ?? [])];
  // Bing writes "a1" and then the address in base64.
  const decoded = values.map((value) =>
    value.startsWith("a1aHR0c") ? Buffer.from(value.slice(2), "base64url").toString() : value,
  );
  return decoded.find((value) => hostOf(value) !== null);
}

/** Google Translate shows my-shop.example as my--shop-example.translate.goog. */
function untranslated(url: string): string | undefined {
  if (!url.includes(".translate.goog")) return undefined;
  const [, site, rest] = /^https?:\/\/([^/.]+)\.translate\.goog(\/.*|\?.*|)$/.exec(url) ?? [];
  return site && `https://${site.replace(/--?/g, (dashes) => (dashes === "-" ? "." : "-"))}${rest}`;
}

/** The source with its real address, or else its real site. `host` is null when both are hidden. */
export function resolveSource(source: Source, depth = 0): Source {
  const original = untranslated(source.url);
  if (original) return { ...source, url: original, host: hostOf(original) };
  if (!isRedirect(source.url)) return source;
  const target = depth < maxWrappings ? targetOf(source.url) : undefined;
  if (target) return resolveSource({ ...source, url: target, host: hostOf(target) }, depth + 1);
  if (source.host !== hostOf(source.url)) return source;
  // Gemini gives the site as the title.
  return { ...source, host: parseSite(source.title?.trim() ?? "")?.host ?? null };
}
