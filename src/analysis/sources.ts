// What the engines read, cited and searched for.
import type { SiteOwner } from "../citations/sites/brand-sites.ts";
import { pageOwner } from "../citations/sites/pages.ts";
import { addUp } from "../core/brand-counts.ts";
import type { Batch, Evidence } from "../core/types.ts";
import { own } from "./rates.ts";

export type Owner = { owner: "yours" | "competitor" | "third_party"; brand: string | null };

export type SiteRow = Owner & { host: string; answers: number };

/** Counts are of answers. `gap_answers` cite the page and name a competitor, but not the brand. */
export type PageCounts = {
  page: string;
  answers: number;
  retrieved: number;
  gap_answers: number;
  prompts: number;
};

export type PageRow = Owner & PageCounts & { url: string; title: string | null; prompt: string };

export type EvidenceTotals = {
  /** `example` is the batch that shows the page best. */
  pages: (PageCounts & { example: Batch })[];
  sites: Map<string, number>;
  queries: Map<string, number>;
  names: Map<string, number>;
  /** The same, on the prompts where the brand itself appears. */
  namesBeside: Map<string, number>;
  products: Map<string, number>;
};

/** Reads one batch's evidence at a time, so that a year of it is never in memory. */
export function sumEvidence(batches: Batch[], evidenceOf: (batch: Batch) => Evidence): EvidenceTotals {
  const pages = new Map<
    string,
    EvidenceTotals["pages"][number] & { lastPrompt: string; exampleCounts: ExampleCounts }
  >();
  const totals = {
    sites: new Map(),
    queries: new Map(),
    names: new Map(),
    products: new Map(),
    namesBeside: new Map(),
  };
  for (const [prompt, its] of Map.groupBy(batches, (batch) => batch.series.prompt_text)) {
    const isContested = addUp(its, "either", own) > 0;
    for (const batch of its) {
      const evidence = evidenceOf(batch);
      for (const [page, cited, retrieved, gap] of evidence.pages) {
        let row = pages.get(page);
        if (!row) {
          row = {
            page,
            answers: 0,
            retrieved: 0,
            gap_answers: 0,
            prompts: 0,
            example: batch,
            lastPrompt: "",
            exampleCounts: { gap: 0, cited: 0 },
          };
          pages.set(page, row);
        }
        row.answers += cited;
        row.retrieved += retrieved;
        row.gap_answers += gap;
        if (cited > 0 && row.lastPrompt !== prompt) {
          row.prompts++;
          row.lastPrompt = prompt;
        }
        if (isBetterExample({ gap, cited }, row.exampleCounts)) {
          row.example = batch;
          row.exampleCounts = { gap, cited };
        }
      }
      for (const kind of ["sites", "queries", "names", "products"] as const)
        addTo(totals[kind], evidence[kind]);
      if (isContested) addTo(totals.namesBeside, evidence.names);
    }
  }
  return { pages: [...pages.values()], ...totals };
}

type ExampleCounts = { gap: number; cited: number };

/** More answers without the brand win, then more citations, then the later batch. */
function isBetterExample(next: ExampleCounts, best: ExampleCounts): boolean {
  return next.gap > best.gap || (next.gap === best.gap && next.cited >= best.cited);
}

function addTo(counts: Map<string, number>, entries: [string, number][]): void {
  for (const [key, answers] of entries) counts.set(key, (counts.get(key) ?? 0) + answers);
}

/** The most that any list in a report holds. */
export const listLength = 30;

export function mostCounted(counts: Map<string, number>): [string, number][] {
  return [...counts]
    .sort((first, second) => second[1] - first[1] || (first[0] < second[0] ? -1 : 1))
    .slice(0, listLength);
}

export type PageUse = { mentioned: string[]; url: string; title: string | null };

export type SourceLookups = {
  names: string[];
  ownerOf: SiteOwner;
  /** The batch's answers that have this page among their sources, each with the page's address and title. */
  pageUses(batch: Batch, page: string): Generator<PageUse>;
};

export type Sources = {
  sources: SiteRow[];
  pages: PageRow[];
  /** The outreach list. */
  source_gaps: (PageRow & { competitors: string[] })[];
  /** The user's own pages that engines read more often than they cited them. */
  retrieved_not_cited: PageRow[];
};

export function sourceRows(
  { pages, sites }: EvidenceTotals,
  { names, ownerOf, pageUses }: SourceLookups,
): Sources {
  const describe = (brand: number | undefined): Owner =>
    brand === undefined
      ? { owner: "third_party", brand: null }
      : { owner: brand === own ? "yours" : "competitor", brand: names[brand] ?? null };
  const brandOf = ({ page }: PageCounts): number | undefined => pageOwner(ownerOf, page);

  const top = (
    by: "answers" | "gap_answers" | "retrieved",
    keep: (page: PageCounts) => boolean,
  ): EvidenceTotals["pages"] =>
    pages
      .filter((page) => page[by] > 0 && keep(page))
      .sort(
        (first, second) =>
          second[by] - first[by] || second.prompts - first.prompts || (first.page < second.page ? -1 : 1),
      )
      .slice(0, listLength);
  const toRow = (counts: EvidenceTotals["pages"][number]): PageRow => {
    const { page, answers, retrieved, gap_answers, prompts, example } = counts;
    const [{ url = `https://${page}`, title = null } = {}] = pageUses(example, page);
    return {
      page,
      url,
      title,
      ...describe(brandOf(counts)),
      answers,
      retrieved,
      gap_answers,
      prompts,
      prompt: example.series.prompt_text,
    };
  };
  const namedInstead = ({ example, page }: EvidenceTotals["pages"][number]): string[] => [
    ...new Set(
      pageUses(example, page).flatMap(({ mentioned }) =>
        mentioned.includes(names[own] ?? "") ? [] : mentioned,
      ),
    ),
  ];

  return {
    sources: mostCounted(sites).map(([host, answers]) => ({ host, ...describe(ownerOf(host)), answers })),
    pages: top("answers", () => true).map(toRow),
    source_gaps: top("gap_answers", (page) => brandOf(page) === undefined).map((page) => ({
      ...toRow(page),
      competitors: namedInstead(page),
    })),
    retrieved_not_cited: top(
      "retrieved",
      (page) => page.retrieved > page.answers && brandOf(page) === own,
    ).map(toRow),
  };
}
