// What an address shows about its page before it is fetched.

import { iso31661Alpha3ToAlpha2 } from "iso-3166/1-a3-to-1-a2.js";
import { languageName } from "../core/format.ts";
import { once } from "../core/memoize.ts";
import { anyOf } from "../core/patterns.ts";
import { unescaped } from "../core/percent-escapes.ts";

/** The path and query as a person would read them. */
export function readablePath({ pathname, search }: URL): string {
  return unescaped(pathname.replace(/\.(html?|php|aspx?)$/i, "") + search, /./s);
}

/** The language in "/de/", "/pt-br/", "fr.example.com" or "?lang=es". */
export function languageOfAddress(url: URL): string | undefined {
  return [
    url.searchParams.get("lang"),
    url.pathname.split("/")[1],
    /^([^.]+)\.[^.]+\./.exec(url.hostname)?.[1],
  ]
    .map((part) => languageOfTag(part ?? ""))
    .find(Boolean);
}

/** "pt" for "pt-br". "ai" is no language, and neither is "no-code" or "it-jobs". */
export function languageOfTag(tag: string): string | undefined {
  const [, code, variant] = /^([a-z]{2})(?:[-_]([a-z]{2,4}))?$/.exec(tag.toLowerCase()) ?? [];
  return code && languageName(code) && (!variant || isRegionOrScript(variant)) ? code : undefined;
}

const scriptNames = once(() => new Intl.DisplayNames("en", { type: "script", fallback: "none" }));

function isRegionOrScript(code: string): boolean {
  if (code.length === 4) return !!scriptNames().of(code);
  return code.length === 2 || code.toUpperCase() in iso31661Alpha3ToAlpha2;
}

/** Whether an address's query holds words that were searched for. */
export function hasSearchWords(address: string): boolean {
  return /[?&](q|query|search|search_query|find_desc|keywords?)=/i.test(address);
}

/** A page, or a sitemap of pages, that only lists other pages. */
export function isArchive({ pathname, search }: URL): boolean {
  return (
    /\/(tags?|authors?|archives?|search)\/|\/(blog|news)\/(category|categories|topics?)\/|\/page\/\d/i.test(
      pathname,
    ) ||
    /[?&](tag|s|paged?)=/i.test(search) ||
    hasSearchWords(search)
  );
}

/** An article, or a list by category, which may be a shop's landing page. */
export function isSecondary({ pathname }: URL): boolean {
  return /\/(blog|news|press|help|support|docs|category|(19|20)\d\d)\/./i.test(pathname);
}

/** A file that nobody reads as a document. */
export const assetExtension: RegExp = anyOf(
  [
    /\.(css|m?js|map|json|xml|rss|atom|gz|zip|wasm|webmanifest)$/, // Code and data
    /\.(png|jpe?g|gif|webp|avif|svg|ico|bmp|woff2?|[ot]tf|eot|mp[34]|webm|mov)$/, // Media
  ],
  "i",
);

export function isDownload({ pathname }: URL): boolean {
  return assetExtension.test(pathname) || /\.(pdf|docx?|xlsx?|csv)$/i.test(pathname);
}
