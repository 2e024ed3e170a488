// The report's lists of sites and pages.

import type { EvidenceTotals, PageCounts, PageTotal, SiteTotal } from "../analysis/evidence-totals.ts";
import { ownIndex } from "../analysis/rates.ts";
import type { StoredAnswers } from "../analysis/stored-answers.ts";
import { siteOwner } from "../citations/sites/brand-sites.ts";
import { hostOfPage, pageOwner } from "../citations/sites/pages.ts";
import { increment, mostFirst, sum } from "../core/counting.ts";
import { memoize } from "../core/memoize.ts";
import { byEngineId } from "../core/series-id.ts";
import type { EngineId } from "../core/types.ts";
import { isApproachable, type SourceKind } from "../discovery/source-kinds.ts";
import { addressOf, usesOf } from "./page-uses.ts";
import { kindOfBrand, listLength, type WindowDiscovery } from "./window-discovery.ts";

export type Owner = { owner: "yours" | "competitor" | "third_party"; brand: string | null; kind: SourceKind };

export type SiteRow = Owner & { host: string; answers: number };

export type PageRow = Owner & PageCounts & { url: string; title: string | null; prompt: string };

/** `gap_answers` cite the site and do not name the brand. */
export type OutreachRow = {
  host: string;
  kind: "directory" | "editorial" | "community";
  answers: number;
  gap_answers: number;
  last_cited: string;
  pages: PageRow[];
  competitors: string[];
};

export type Sources = {
  sources: SiteRow[];
  pages: PageRow[];
  source_gaps: (PageRow & { competitors: string[] })[];
  outreach: OutreachRow[];
  /** For each engine, how often it cited each kind of site. A site counts once for each answer. */
  source_kinds: (EngineId & { citations: number; kinds: Partial<Record<SourceKind, number>> })[];
  /** The user's own pages that engines read more often than they cited them. */
  retrieved_not_cited: PageRow[];
  search_queries: { query: string; answers: number }[];
};

const maxPagesOfSite = 3;

/** Outreach goes by `winnable`: the totals on the prompts that are worth winning. */
export function sourceRows(
  { totals, kindOf, ownerOfSite, ignore, isProfile, isOpenPage }: WindowDiscovery,
  { brands, answersOf }: StoredAnswers,
  winnable: EvidenceTotals,
): Sources {
  const ownerOf = siteOwner(brands);
  const describe = (brand: number | undefined, host: string): Owner => {
    if (brand === undefined) return { owner: "third_party", brand: null, kind: kindOf(host) };
    const owner = brand === ownIndex ? "yours" : "competitor";
    return { owner, brand: brands[brand]?.name ?? null, kind: kindOfBrand(brand) };
  };
  const brandOf = ({ page }: PageTotal): number | undefined => pageOwner(ownerOf, page);
  const toRow = memoize((total: PageTotal): PageRow => {
    const { page, answers, retrieved, gap_answers, prompts, example } = total;
    return {
      page,
      ...addressOf(page, answersOf(example), brands),
      ...describe(brandOf(total), hostOfPage(page)),
      answers,
      retrieved,
      gap_answers,
      prompts,
      prompt: example.series.prompt_text,
    };
  });
  const namedInstead = memoize(({ page, example }: PageTotal): string[] => {
    const names = usesOf(page, answersOf(example), brands).flatMap(({ mentioned }) =>
      mentioned.includes(brands[ownIndex]?.name ?? "") ? [] : mentioned,
    );
    return [...new Set(names)];
  });
  const top = (
    by: "answers" | "gap_answers" | "retrieved",
    keep: (page: PageTotal) => boolean,
  ): PageTotal[] =>
    totals.pages
      .filter((page) => page[by] > 0 && keep(page))
      .sort((first, second) => second[by] - first[by])
      .slice(0, listLength);

  const openSites = winnable.sites.flatMap((site) => {
    const kind = kindOf(site.host);
    if (!isApproachable(kind) || ignore.hasHost(site.host)) return [];
    const pages = site.pages.filter(({ page }) => isOpenPage(page));
    // Some engines reveal only the site, which then has no pages at all.
    if (site.pages.length > 0 && pages.length === 0) return [];
    // Citations of profiles are no reason to take part.
    const shared = site.pages.filter(({ page }) => !isProfile(page));
    const most = shared.length < site.pages.length ? sum(shared.map(({ answers }) => answers)) : site.answers;
    return { ...site, kind, pages, withoutOwn: Math.min(site.withoutOwn, most) };
  });
  const outreach = openSites
    .sort((first, second) => second.withoutOwn - first.withoutOwn)
    .slice(0, listLength)
    .map(({ host, kind, answers, withoutOwn, lastCited, pages: all }): OutreachRow => {
      const pages = all.slice(0, maxPagesOfSite);
      return {
        host,
        kind,
        answers,
        gap_answers: withoutOwn,
        last_cited: lastCited,
        pages: pages.map((page) => toRow(page)),
        competitors: [...new Set(pages.flatMap((page) => namedInstead(page)))],
      };
    });
  return {
    sources: totals.sites
      .slice(0, listLength)
      .map(({ host, answers }) => ({ host, ...describe(ownerOfSite(host), host), answers })),
    pages: top("answers", () => true).map((page) => toRow(page)),
    source_gaps: top(
      "gap_answers",
      (page) => brandOf(page) === undefined && !ignore.hasHost(hostOfPage(page.page)),
    ).map((page) => ({
      ...toRow(page),
      competitors: namedInstead(page),
    })),
    outreach,
    source_kinds: kindsByEngine(totals.sites, kindOf),
    retrieved_not_cited: top(
      "retrieved",
      (page) => page.retrieved > page.answers && brandOf(page) === ownIndex,
    ).map((page) => toRow(page)),
    search_queries: mostFirst(totals.queries)
      .slice(0, listLength)
      .map(([query, answers]) => ({ query, answers })),
  };
}

function kindsByEngine(sites: SiteTotal[], kindOf: (host: string) => SourceKind): Sources["source_kinds"] {
  const citations = sites.flatMap(({ host, byProvider }) =>
    [...byProvider].map(([provider, answers]) => ({ provider, answers, kind: kindOf(host) })),
  );
  return [...Map.groupBy(citations, ({ provider }) => provider)]
    .sort(([first], [second]) => byEngineId(first, second))
    .map(([provider, its]) => {
      const kinds = new Map<SourceKind, number>();
      for (const { kind, answers } of its) increment(kinds, kind, answers);
      return { ...provider, citations: sum([...kinds.values()]), kinds: Object.fromEntries(kinds) };
    });
}
