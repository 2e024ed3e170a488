import { parse } from "tldts";
import { remembered } from "../memo.ts";
import { hostOf } from "../series.ts";
import type { Brand, Source } from "../types.ts";

/** `path` is in lower case without a trailing slash, and empty for a whole site. */
export type Site = { host: string; port: string; path: string };

/** The brand, by its place in the list, that an address belongs to. */
export type SiteOwner = (host: string | null, url?: string) => number | undefined;

const reserved = new Set(["example", "test", "invalid", "localhost"]);

export function isSuffix(label: string): boolean {
  return reserved.has(label) || parse(`site.${label}`, { extractHostname: false }).isIcann === true;
}

const scheme = /^https?:\/\//i;

function addressOf(alias: string): string {
  return scheme.test(alias) ? alias : `https://${alias.replace(/^\*\./, "")}`;
}

/** An alias is a site if it has a scheme, or ends in a public or reserved suffix. */
export function parseSite(alias: string): Site | undefined {
  const hasScheme = scheme.test(alias);
  if (!hasScheme && !/^[^\s/@]+\.[^\s/]+(\/\S*)?$/.test(alias)) return undefined;
  const url = addressOf(alias);
  const host = hostOf(url);
  if (!host || !(hasScheme || (host.includes(".") && isSuffix(host.slice(host.lastIndexOf(".") + 1)))))
    return undefined;
  return { host, port: new URL(url).port, path: pathOf(url) };
}

export function sitesOf(brand: Brand): Site[] {
  return [brand.name, ...brand.aliases].flatMap((alias) => parseSite(alias) ?? []);
}

/** A brand's site aliases as addresses that can be fetched. */
export function siteAddresses(brand: Brand): string[] {
  const sites = [...brand.aliases, brand.name].filter(parseSite);
  return [...new Set(sites.map((site) => new URL(addressOf(site)).href))];
}

function pathOf(url: string): string {
  return (URL.parse(url)?.pathname ?? "").toLowerCase().replace(/(?<!\/)\/+$/, "");
}

/** The most specific alias wins: the longest host, then the longest path. */
export function siteOwner(brands: Brand[]): SiteOwner {
  const claims = brands.flatMap((brand, index) => sitesOf(brand).map((site) => ({ ...site, index })));
  claims.sort(
    (first, second) => second.path.length - first.path.length || second.port.length - first.port.length,
  );
  const byHost = Map.groupBy(claims, (claim) => claim.host);
  // Whoever lists github.io does not own every site under it.
  const shared = new Set(
    [...byHost.keys()].filter((host) => parse(host, { allowPrivateDomains: true }).publicSuffix === host),
  );
  return (host, url) => {
    for (let rest = host; rest; rest = rest.includes(".") ? rest.slice(rest.indexOf(".") + 1) : null) {
      const candidates = byHost.get(rest);
      if (!candidates || (rest !== host && shared.has(rest))) continue;
      const path = url && candidates[0]?.path ? `${pathOf(url)}/` : "";
      const owner = candidates.find(
        (claim) =>
          (claim.path === "" || path.startsWith(`${claim.path}/`)) &&
          (claim.port === "" || claim.port === URL.parse(url ?? "")?.port),
      );
      if (owner) return owner.index;
    }
    return undefined;
  };
}

const tracking =
  /^(utm_\w*|_gsid|_ga|_gl|_hs\w+|hsa_\w+|mc_[ce]id|gclid|gclsrc|gad_\w+|[gw]braid|dclid|fbclid|msclkid|msockid|ttclid|twclid|yclid|igshid|srsltid|mkt_tok|ref|ref_|ref_src|referrer|irclickid|cmpid)(=|$)/i;

function untracked(url: URL): string[] {
  return url.search
    .slice(1)
    .split("&")
    .filter((part) => part && !tracking.test(part));
}

/** The address to show or fetch: as given, less tracking parameters and the fragment. */
export function cleanUrl(url: string): string {
  const parsed = URL.parse(url);
  return parsed ? Object.assign(parsed, { search: untracked(parsed).join("&"), hash: "" }).href : url;
}

/** One form for each page, for counting: no scheme, `www.`, tracking parameters, fragment or trailing slash. */
export const canonicalPage: (url: string) => string | undefined = remembered((url) => {
  const parsed = URL.parse(url);
  if (!parsed || !/^https?:$/.test(parsed.protocol)) return undefined;
  const query = untracked(parsed);
  const path = parsed.pathname.replace(/(?<!\/)\/+$/, "");
  return `${parsed.host.replace(/^www\./, "")}${path}${query.length > 0 ? `?${query.sort().join("&")}` : ""}`;
}, 500);

/** An answer's sources by canonical page, a cited one before a retrieved one. Redirects name no page. */
export function pagesOf(sources: readonly Source[]): Map<string, Source> {
  const pages = new Map<string, Source>();
  for (const source of sources) {
    const page =
      source.host && source.host !== "vertexaisearch.cloud.google.com"
        ? canonicalPage(source.url)
        : undefined;
    if (page?.startsWith(source.host ?? "") && !pages.get(page)?.cited) pages.set(page, source);
  }
  return pages;
}
