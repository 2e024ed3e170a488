// Links that only lead on to the real source. They are never followed, and never count as a site.

import { hostOf } from "./host.ts";
import { memoize } from "./memoize.ts";
import { parseSite } from "./parse-site.ts";
import { anyOf, inOrder } from "./patterns.ts";
import type { Source } from "./types.ts";

const google = /^google\.(com?\.)?[a-z]{2,3}\//;

/** Another search, a product viewer, a map or an ad. Other paths, such as /photos, are real pages. */
const viewer = inOrder([
  google,
  /(search|searchviewer|viewer|async|aclk|imgres|maps|shopping\/product|travel\/search)(\/|$)/,
]);

export const geminiRedirectHost = "vertexaisearch.cloud.google.com";

const redirect = anyOf([
  new RegExp(`^${RegExp.escape(geminiRedirectHost)}/`),
  inOrder([google, /(goto|url)$/]), // Google Search
  /^(bing\.com\/(ck\/a|aclick)|duckduckgo\.com\/l\/?)$|^r\.search\.yahoo\.com\//, // Other search engines
  /^lm?\.(facebook|instagram)\.com\/|^(youtube\.com|linkedin\.com\/redir)\/redirect$|^out\.reddit\.com\//, // Social sites
  /^(t\.co|bit\.ly|lnkd\.in|tinyurl\.com|ow\.ly|goo\.gl|share\.google)\/./, // Short links
]);

/** A link can be wrapped more than once. */
const maxWrappings = 3;

/** Scoring asks this several times of each address. */
const kindOf = memoize((url: string): "page" | "redirect" | "viewer" => {
  const [, host = "", path] = /^https?:\/\/(?:www\.)?([^/?#:]*)(?::\d*)?([^?#]*)/i.exec(url) ?? [];
  const address = host.toLowerCase() + (path || "/");
  if (viewer.test(address)) return "viewer";
  return redirect.test(address) ? "redirect" : "page";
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

/** The source with its real address, or else its real site. `host` is null when both are hidden. A viewer is no source. */
export function resolveSource(source: Source, depth = 0): Source | undefined {
  const original = untranslated(source.url);
  if (original) return { ...source, url: original, host: hostOf(original) };
  const kind = kindOf(source.url);
  if (kind !== "redirect") return kind === "page" ? source : undefined;
  const target = depth < maxWrappings ? targetOf(source.url) : undefined;
  if (target) return resolveSource({ ...source, url: target, host: hostOf(target) }, depth + 1);
  if (source.host !== hostOf(source.url)) return source;
  // Gemini gives the site as the title.
  return { ...source, host: parseSite(source.title?.trim() ?? "")?.host ?? null };
}

export function resolveSources(sources: readonly Source[]): Source[] {
  return sources.map((source) => resolveSource(source)).filter((source) => source !== undefined);
}

/** A link in an answer's text, as a source. */
export const linkedSource: (url: string) => Source | undefined = memoize(
  (url) => resolveSource({ url, host: hostOf(url), title: null, cited: true }),
  500,
);

/** Google's own pages leave its host out of their links. Undefined for any link that does not lead back to Google. */
export function linkToGoogle(link: string): string | undefined {
  const url = URL.parse(link, "https://www.google.com")?.href ?? "";
  return google.test(`${hostOf(url)}/`) && kindOf(url) !== "page" ? url : undefined;
}
