// Advice on the user's own pages: those that an audit found broken, and the best one.

import type { PromptRow } from "../../analysis/gaps.ts";
import type { OwnPage } from "../../analysis/own-pages.ts";
import { hostOfPage, isHomePage, pathOfPage } from "../../citations/sites/pages.ts";
import type { Figures } from "../json-types.ts";
import { pageUrl } from "../page-links.ts";
import type { AdviceContext, AdviceFacts, PageRef } from "./types.ts";

type BrokenPage = Extract<AdviceFacts, { type: "broken_page" }>;

const maxBroken = 3;
/** A page that is cited less often is no proven asset. */
export const minBestCitations = 5;

export function pageRef(page: string, figures: Figures): PageRef {
  const host = hostOfPage(page);
  const isOnMainSite = host === hostOfPage(figures.own_pages[0]?.page ?? page);
  // "host?p=12" becomes "host/?p=12", since a label without a slash is read as a home page.
  const written = page.replace(/^[^/?]*(?=\?)/, "$&/");
  const path = pathOfPage(written);
  return {
    label: isOnMainSite && path.length > 1 ? path : written,
    url: pageUrl(page, figures),
  };
}

/** Of the pages that engines use or used for `rows`. Those that go with a lost prompt come first. */
export function brokenPages(rows: PromptRow[], figures: Figures, { findings }: AdviceContext): BrokenPage[] {
  const losses = figures.movers.filter(({ direction }) => direction === "down");
  return findings
    .flatMap(({ page, problem, status, checked_at }) => {
      if (!problem) return [];
      const use = figures.own_pages.find((one) => one.page === page);
      const lost = rows.filter(({ prompt, funnel }) =>
        losses.some((loss) => loss.prompt === prompt && [funnel.page, ...loss.sources_lost].includes(page)),
      );
      const served = rows.filter(({ funnel }) => funnel.page === page);
      const others = rows.filter(({ prompt }) => use?.prompts.includes(prompt));
      if (lost.length + others.length === 0) return [];
      const own = [...new Set([...lost, ...served])];
      const facts: BrokenPage = {
        type: "broken_page",
        prompts: own.map(({ prompt }) => prompt),
        page: pageRef(page, figures),
        problem: problem.kind,
        status,
        checked_at,
        lost_prompts: lost.length,
      };
      return { facts, cited: use?.cited ?? 0 };
    })
    .sort(
      (first, second) => second.facts.lost_prompts - first.facts.lost_prompts || second.cited - first.cited,
    )
    .slice(0, maxBroken)
    .map(({ facts }) => facts);
}

/** A page that engines still use, in spite of what an audit found, can wait. */
export function isUrgent({ problem, lost_prompts }: BrokenPage): boolean {
  return lost_prompts > 0 || problem === "gone" || problem === "redirected_home";
}

/** The most cited page, if most answers that cite your site for its prompts also name you. */
export function bestPage(
  rows: PromptRow[],
  figures: Figures,
  context: AdviceContext,
): AdviceFacts | undefined {
  // One run of a few prompts is too small to prove any page.
  const is_recent = (figures.own_pages[0]?.cited ?? 0) < minBestCitations;
  const [best] = is_recent ? context.recentPages() : figures.own_pages;
  if (!best || best.cited < minBestCitations) return undefined;
  const prompts = rows
    .filter(({ prompt, funnel }) => best.prompts.includes(prompt) && funnel.only_cited < funnel.cited / 2)
    .map(({ prompt }) => prompt);
  if (prompts.length === 0) return undefined;
  return { type: "best_page", prompts, page: pageRef(best.page, figures), cited: best.cited, is_recent };
}

/** The most cited page that engines use mainly for this prompt. A home page is about everything. */
export function pageAbout(
  prompt: string,
  { own_pages }: Figures,
  context: AdviceContext,
): string | undefined {
  const isAbout = ({ page, prompts, cited }: OwnPage): boolean =>
    prompts[0] === prompt && cited > 1 && !isHomePage(page);
  return (own_pages.find(isAbout) ?? context.recentPages().find(isAbout))?.page;
}
