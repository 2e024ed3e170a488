// The pages of the brand's sites, as its sitemaps and its home pages' links show them.

import { siteAddresses, siteOwner, sitesOf } from "../citations/sites/brand-sites.ts";
import { canonicalPage, isHomePage, leadsHome, pageOwner } from "../citations/sites/pages.ts";
import { hostOf } from "../core/host.ts";
import type { Brand } from "../core/types.ts";
import { isDownload, languageOfAddress, readablePath } from "../web/address-kind.ts";
import type { Page, Reader } from "../web/reader.ts";
import { readSitemaps } from "../web/sitemap.ts";
import { keywordsOf } from "./keywords.ts";

export type OwnSite = {
  addresses: string[];
  owns(url: string): boolean;
  /** Also outside the brand's own folder, where a shared host keeps its sitemap. */
  isOnHost(url: URL): boolean;
  isHome(url: string): boolean;
  leadsHome(from: string, to: string): boolean;
};

/** `words` are those of its address and of the links to it. `key` is the same for all forms of an address. */
export type ListedPage = { url: URL; key: string; words: string[]; isLinked: boolean };

export type OwnPages = {
  hasSite: boolean;
  home: Page | null;
  pages: ListedPage[];
  hasSitemap: boolean;
  isCut: boolean;
};

const maxSites = 3;

export function ownSite(brand: Brand): OwnSite {
  const addresses = siteAddresses(brand);
  const ownerOf = siteOwner([brand]);
  const owns = (url: string): boolean => ownerOf(hostOf(url), url) !== undefined;
  const isHome = (page: string): boolean =>
    pageOwner(ownerOf, page) !== undefined &&
    (isHomePage(page) || addresses.some((home) => canonicalPage(home) === page));
  return {
    addresses,
    owns,
    isOnHost: (url) => sitesOf(brand).some(({ path }) => owns(`${url.origin}${path}`)),
    isHome: (url) => isHome(canonicalPage(url) ?? ""),
    leadsHome: (from, to) => leadsHome(from, to, isHome),
  };
}

export async function listOwnPages(site: OwnSite, reader: Reader): Promise<OwnPages> {
  const read = await Promise.all(
    site.addresses.slice(0, maxSites).map((address) => readSite(address, site, reader)),
  );
  const pages = new Map<string, ListedPage>();
  const add = (url: URL | null, linkText?: string): void => {
    const key = url && site.owns(url.href) && !isDownload(url) && canonicalPage(url.href);
    if (!url || !key) return;
    const known = pages.get(key);
    const words = [...(known?.words ?? keywordsOf(readablePath(url))), ...keywordsOf(linkText ?? "")];
    const isLinked = known?.isLinked || linkText !== undefined;
    pages.set(key, { url: known?.url ?? url, key, words: [...new Set(words)], isLinked });
  };
  for (const { home, sitemap } of read) {
    const base = URL.parse(home?.base ?? "", home?.url)?.href ?? home?.url;
    for (const { href, text } of home?.links ?? []) add(URL.parse(href, base), text);
    for (const address of sitemap.pages) add(URL.parse(address));
  }
  for (const address of site.addresses) pages.delete(canonicalPage(address) ?? "");
  return {
    hasSite: read.length > 0,
    home: read.find(({ home }) => home)?.home ?? null,
    pages: [...pages.values()],
    hasSitemap: read.some(({ sitemap }) => sitemap.pages.length > 0),
    isCut: read.some(({ sitemap }) => sitemap.isCut),
  };
}

async function readSite(
  address: string,
  site: OwnSite,
  reader: Reader,
): Promise<{ home: Page | null; sitemap: { pages: string[]; isCut: boolean } }> {
  const page = await reader.page(address);
  const home = page.ok && site.owns(page.url) ? page : null;
  const options = { isWanted: site.isOnHost, priority: sitemapPriority };
  return { home, sitemap: await readSitemaps(new URL(home?.url ?? address), reader, options) };
}

/** Site builders name a sitemap for what it holds: "page-sitemap.xml", "sitemap-tags.xml". */
function sitemapPriority(url: URL): number {
  const name = readablePath(url);
  if (/tag|author|archive|image|video|attachment/i.test(name)) return -2;
  // Numbered files hold the bulk, such as posts and products.
  return (
    Number(/page/i.test(name)) * 2 - Number(/\d/.test(name)) - Number(languageOfAddress(url) !== undefined)
  );
}
