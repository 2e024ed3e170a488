// Whether the brand already has a page about a topic, or must create one.

import { canonicalPage } from "../citations/sites/pages.ts";
import { isGone } from "../core/http-status.ts";
import { once } from "../core/memoize.ts";
import type { Brand } from "../core/types.ts";
import { uniqueBy } from "../core/unique-by.ts";
import { isArchive, isSecondary, languageOfAddress } from "../web/address-kind.ts";
import type { Page, Reader, Unreadable } from "../web/reader.ts";
import { languageOfPrompt } from "./keywords.ts";
import { type ListedPage, listOwnPages, type OwnPages, ownSite } from "./list-own-pages.ts";
import { type Fit, fitOf, shareOf, topicWeights, type Weights } from "./topic-words.ts";

type Sought = {
  prompt: string;
  searches: string[];
  configured: string | null;
  advised?: string | null;
  cited: string[];
};

export type PageDecision = {
  action: "update" | "create";
  /** The page to update. */
  page: Page | null;
  reason: string;
  /** For "create": the best other page of the brand, or its home page, from which facts may be taken. */
  closest: Page | null;
};

/** For each topic. */
const maxFetched = { cited: 4, listed: 4 };

/** `allPrompts` are the config's. Words that most of them share do not tell topics apart. */
export function ownPageFinder(
  brand: Brand,
  reader: Reader,
  allPrompts: string[] = [],
): (topic: Sought) => Promise<PageDecision> {
  const site = ownSite(brand);
  const ownPages = once(() => listOwnPages(site, reader));

  const decide = async (topic: Sought): Promise<PageDecision> => {
    const configured = topic.configured ? await reader.page(topic.configured) : undefined;
    if (configured?.ok && !site.leadsHome(topic.configured ?? "", configured.url))
      return update(configured, "Your config names this page for the prompt.");

    const listing = await ownPages();
    const weights = topicWeights(topic, { brand, allPrompts, ...listing });
    const language = languageOfPrompt(topic.prompt);
    const fetched: (Fit & { page: Page })[] = [];
    const unread: string[] = [];
    const bestOf = async (urls: string[]): Promise<Page | undefined> => {
      for (const page of await Promise.all(urls.map((url) => reader.page(url)))) {
        if (mayExist(page)) unread.push(page.url);
        if (!page.ok || !site.owns(page.url) || site.isHome(page.url)) continue;
        const url = new URL(page.url);
        if (isArchive(url)) continue;
        const fit = fitOf(page, weights);
        if (!fit.isOnTopic && page.isScriptRendered) unread.push(page.url);
        fetched.push({ ...fit, page, score: fit.score * preference(url, language) });
      }
      fetched.sort((first, second) => second.score - first.score);
      return fetched.find(({ isOnTopic }) => isOnTopic)?.page;
    };

    const citedUrls = uniqueBy(
      [...(topic.advised ? [topic.advised] : []), ...topic.cited],
      (url) => canonicalPage(url) ?? url,
    )
      .filter((url) => site.owns(url) && !site.isHome(url))
      .slice(0, maxFetched.cited);
    const cited = await bestOf(citedUrls);
    if (cited)
      return update(cited, "The engines already use this page as a source, and it is about this topic.");

    const tried = new Set(citedUrls.map((url) => canonicalPage(url)));
    const candidates = rank(listing, weights, language).filter(({ key }) => !tried.has(key));
    const found = await bestOf(candidates.slice(0, maxFetched.listed).map(({ url }) => url.href));
    if (found) return update(found, "This page of your site is already about this topic.");

    if (configured && mayExist(configured)) unread.unshift(configured.url);
    return {
      action: "create",
      page: null,
      reason: reasonToCreate(listing, unread[0]),
      closest: fetched.find(({ score, page }) => score > 0 && !page.isScriptRendered)?.page ?? listing.home,
    };
  };

  // The report goes by what engines use, and has read no page. Its reader must learn why a brief differs.
  return async (topic) => {
    const decision = await decide(topic);
    if (topic.configured || site.addresses.length === 0) return decision;
    const advised = topic.advised ? await reader.page(topic.advised) : undefined;
    const adding = (sentence: string): PageDecision => ({
      ...decision,
      reason: `${decision.reason} ${sentence}`,
    });
    if (!advised?.ok)
      return decision.page
        ? decision
        : adding(`If you have one, set it as the prompt's "page" in the config.`);
    const name = canonicalPage(advised.url);
    if (name === canonicalPage(decision.page?.url ?? "")) return decision;
    if (decision.page)
      return adding(`The report names ${name}, which engines use, but this page is closer to the topic.`);
    if (site.isHome(advised.url) || isArchive(new URL(advised.url)))
      return adding(
        `The report names ${name}, which engines use, but such a page cannot be about one topic.`,
      );
    return update(
      advised,
      "Engines already use this page, and no closer one was found. It says little on this topic, so add to it.",
    );
  };
}

function update(page: Page, reason: string): PageDecision {
  return { action: "update", page, reason, closest: null };
}

/** It could not be read, but it is not known to be gone. */
function mayExist(page: Page | Unreadable): boolean {
  return !page.ok && !isGone(page.status);
}

/** Says how far the search went, since a page that we could not see may still exist. */
function reasonToCreate({ hasSite, home, hasSitemap, isCut }: OwnPages, unread: string | undefined): string {
  if (!hasSite) return "Your brand has no website among its aliases, so no page of yours was looked for.";
  if (unread)
    return `No page about this topic was found, but ${unread} could not be read, so check it first.`;
  if (isCut) return "No page about this topic was found, but only a part of your sitemap was read.";
  if (hasSitemap) return "No page about this topic was found on your site.";
  return home
    ? "No page about this topic was found among your home page's links, and no sitemap could be read."
    : "Your site could not be read, so check first that it has no page about this topic.";
}

function rank(listing: OwnPages, weights: Weights, language: string): ListedPage[] {
  return listing.pages
    .filter(({ url, words }) => words.some((word) => weights.has(word)) && !isArchive(url))
    .map((page) => {
      const focus = page.words.filter((word) => weights.has(word)).length / page.words.length;
      const match = shareOf(weights, (word) => Number(page.words.includes(word)));
      const prominence = page.isLinked ? 1.2 : 1;
      return { page, score: match * (1 + focus) * prominence * preference(page.url, language) };
    })
    .sort((first, second) => second.score - first.score || first.page.key.length - second.page.key.length)
    .map(({ page }) => page);
}

/** From 0 to 1. A landing page comes before an article, and both before a copy in another language. */
function preference(url: URL, language: string): number {
  const written = languageOfAddress(url);
  return (written && written !== language ? 0.4 : 1) * (isSecondary(url) ? 0.6 : 1);
}
