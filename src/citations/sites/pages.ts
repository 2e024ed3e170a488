// One address for each page, however an engine wrote it.

import { memoize } from "../../core/memoize.ts";
import { anyOf, inOrder } from "../../core/patterns.ts";
import type { Source } from "../../core/types.ts";
import type { SiteOwner } from "./brand-sites.ts";

const trackingParameter = inOrder(
  [
    /^/,
    anyOf([
      /utm_\w*|cmpid|ref|ref_|ref_src|referrer/, // Campaigns and referrers
      /_gsid|_ga|_gl|gclid|gclsrc|gad_\w+|[gw]braid|dclid|srsltid/, // Google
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

/** One form for each page, for counting: no scheme, `www.`, tracking parameters, fragment or trailing slash. */
export const canonicalPage: (url: string) => string | undefined = memoize((url) => {
  const parsed = URL.parse(url);
  if (!parsed || !/^https?:$/.test(parsed.protocol)) return undefined;
  const query = ownParameters(parsed);
  const path = parsed.pathname.replace(/(?<!\/)\/+$/, "");
  return `${parsed.host.replace(/^www\./, "")}${path}${query.length > 0 ? `?${query.sort().join("&")}` : ""}`;
}, 500);

/** An answer's resolved sources by canonical page, a cited one before a retrieved one. Redirects name no page. */
export function pagesOf(sources: readonly Source[]): Map<string, Source> {
  const pages = new Map<string, Source>();
  for (const source of sources) {
    const page = source.host ? canonicalPage(source.url) : undefined;
    if (page?.startsWith(source.host ?? "") && !pages.get(page)?.cited) pages.set(page, source);
  }
  return pages;
}

export function hostOfPage(page: string): string {
  return /^[^/:?]*/.exec(page)?.[0] ?? "";
}

/** The brand, by its place in the list, that a canonical page belongs to. */
export function pageOwner(ownerOf: SiteOwner, page: string): number | undefined {
  return ownerOf(hostOfPage(page), `https://${page}`);
}
