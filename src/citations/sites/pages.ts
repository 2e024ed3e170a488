// One address for each page, however an engine wrote it.

import { getDomain } from "tldts";
import { hostOf, webAddress } from "../../core/host.ts";
import { memoize } from "../../core/memoize.ts";
import { anyOf, inOrder } from "../../core/patterns.ts";
import { withoutNeedlessEscapes } from "../../core/percent-escapes.ts";
import type { Source } from "../../core/types.ts";
import { languageOfTag } from "../../web/address-kind.ts";
import type { SiteOwner } from "./brand-sites.ts";

const trackingParameter = inOrder(
  [
    /^/,
    anyOf([
      /utm_\w*|amp|cmpid|ref|ref_|ref_src|referrer/, // Campaigns and referrers
      /_gsid|_x_tr_\w+|_ga|_gl|gclid|gclsrc|gad_\w+|[gw]braid|dclid|srsltid/, // Google
      /fbclid|igshid|msclkid|msockid|ttclid|twclid|yclid|irclickid/, // Other advertising networks
      /_hs\w+|hsa_\w+|mc_[ce]id|mkt_tok/, // Marketing mail
    ]),
    /(=|$)/,
  ],
  "i",
);

function ownParameters(url: URL): string[] {
  return url.search
    .slice(1)
    .split("&")
    .filter((part) => part && !trackingParameter.test(part));
}

/** The address to show or fetch: as given, less tracking parameters and the fragment. */
export function cleanUrl(url: string): string {
  const parsed = URL.parse(url);
  return parsed ? Object.assign(parsed, { search: ownParameters(parsed).join("&"), hash: "" }).href : url;
}

// "mobile." and "new." are left alone, since on most sites they can be another brand's part.
const mobilePrefix = /^((?:[a-z]{2}\.)?)(?:m|amp)\.(?=[^.]+\.[^.])/;
const otherHosts: [RegExp, string][] = [
  [/^youtu\.be$/, "youtube.com"],
  [/^(mobile\.)?(twitter|x)\.com$/, "x.com"],
  [/^(old|new|np)\.reddit\.com$/, "reddit.com"],
];

/** One host for a site's desktop, mobile and short addresses. */
export const canonicalHost: (host: string) => string = memoize((host) => {
  const plain = host.replace(mobilePrefix, "$1");
  const other = otherHosts.find(([pattern]) => pattern.test(plain))?.[1];
  // "m.co.uk" is a site, not a mobile form of "co.uk".
  return other ?? (plain === host || getDomain(plain) ? plain : host);
}, 500);

/** Sites whose addresses for one page differ in more than tracking: each gives the part after the host. */
const shortestPaths: Record<string, (url: URL) => string | undefined> = {
  "youtube.com": ({ hostname, pathname, searchParams }) => {
    const inPath = (hostname === "youtu.be" ? /^\/([\w-]+)/ : /^\/(?:shorts|embed|live)\/([\w-]+)/).exec(
      pathname,
    )?.[1];
    const id = inPath ?? searchParams.get("v");
    return id ? `/watch?v=${id}` : undefined;
  },
  "reddit.com": ({ pathname }) => /^\/r\/[^/]+\/comments\/[^/]+/.exec(pathname)?.[0].toLowerCase(),
  "x.com": ({ pathname }) => /^\/[^/]+\/status\/\d+/.exec(pathname)?.[0],
};

export function canonicalPath(path: string): string {
  return withoutNeedlessEscapes(path)
    .replace(/\/(amp|index\.html?)\/?$/, "")
    .replace(/(?<!\/)\/+$/, "");
}

/** One form for each page, for counting: no scheme, `www.`, mobile form, tracking, fragment or trailing slash. */
export const canonicalPage: (url: string) => string | undefined = memoize((url) => {
  const parsed = webAddress(url);
  if (!parsed) return undefined;
  const host = canonicalHost((hostOf(url) ?? "") + (parsed.port && `:${parsed.port}`));
  const query = ownParameters(parsed);
  const path = canonicalPath(parsed.pathname);
  const shortest = Object.hasOwn(shortestPaths, host) ? shortestPaths[host]?.(parsed) : undefined;
  return host + (shortest ?? `${path}${query.length > 0 ? `?${query.sort().join("&")}` : ""}`);
}, 500);

/** Engines give pages. Bare sites come from a tool that lists where an engine looked, and not what it cited. */
export function isOnlyFoundSite({ url, cited }: Source): boolean {
  return !cited && /^https?:\/\/[^/]+$/.test(url);
}

/** An answer's resolved sources by canonical page, a cited one before a retrieved one. Redirects name no page. */
export function pagesOf(sources: readonly Source[]): Map<string, Source> {
  const pages = new Map<string, Source>();
  for (const source of sources) {
    const page = source.host && !isOnlyFoundSite(source) ? canonicalPage(source.url) : undefined;
    if (page && !pages.get(page)?.cited && page.startsWith(canonicalHost(source.host ?? "")))
      pages.set(page, source);
  }
  return pages;
}

/** The sources that were read and not cited, under any form of their address. */
export function onlyRead(sources: readonly Source[]): Source[] {
  const pages = pagesOf(sources);
  return sources.filter(({ cited, url }) => !cited && !pages.get(canonicalPage(url) ?? "")?.cited);
}

/** The sites that an answer cites, each once. */
export function citedHosts(sources: readonly Source[]): Set<string> {
  const hosts = new Set<string>();
  for (const { cited, host } of sources) if (cited && host) hosts.add(canonicalHost(host));
  return hosts;
}

export function hostOfPage(page: string): string {
  return /^[^/:?]*/.exec(page)?.[0] ?? "";
}

/** With the query. */
export function pathOfPage(page: string): string {
  return page.replace(/^[^/?]*/, "");
}

/** Many sites send a deleted page's visitors home. A query there is mostly a note on why, such as "?error=404". */
export function leadsHome(from: string, to: string, isHome: (page: string) => boolean = isHomePage): boolean {
  const [start = "", end = ""] = [canonicalPage(from), canonicalPage(to)];
  return isHome(end.replace(/\?.*/, "")) && !isHome(start);
}

/** Whether a canonical page is a site's root, in any language: "/home", "/de" or "?lang=de", and not "?p=12". */
export function isHomePage(page: string): boolean {
  const [path = "", query] = page.split("?");
  const [_host, ...parts] = path.split("/");
  const folders = parts.filter((part) => !/^(index|home)(\.|$)/.test(part));
  // A wrong guess makes a blocking finding, so only the usual forms count: "/my-mac" could be Burmese for Macao.
  const isLanguage = (tag: string): boolean => /^..([-_](..|han[st]))?$/i.test(tag) && !!languageOfTag(tag);
  return folders.length <= 1 && [...folders, ...new URLSearchParams(query).values()].every(isLanguage);
}

/** The brand, by its place in the list, that a canonical page belongs to. */
export function pageOwner(ownerOf: SiteOwner, page: string): number | undefined {
  return ownerOf(hostOfPage(page), `https://${page}`);
}
