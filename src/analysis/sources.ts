// What the engines read, cited and searched for.
import type { Batch, Evidence, ScoredAnswer } from "../types.ts";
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

export type PageRow = Owner &
  PageCounts & { url: string; title: string | null; prompt: string; competitors: string[] };

export type Gathered = {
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
export function gather(batches: Batch[], evidenceOf: (batch: Batch) => Evidence): Gathered {
  const pages = new Map<string, Gathered["pages"][number] & { lastPrompt: string; weight: number }>();
  const totals = {
    sites: new Map(),
    queries: new Map(),
    names: new Map(),
    products: new Map(),
    namesBeside: new Map(),
  };
  for (const [prompt, its] of Map.groupBy(batches, (batch) => batch.series.prompt_text)) {
    const isContested = its.some(({ tally }) => tally.hits.either[own]);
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
            weight: 0,
          };
          pages.set(page, row);
        }
        row.answers += cited;
        row.retrieved += retrieved;
        row.gap_answers += gap;
        if (cited > 0 && row.lastPrompt !== prompt) [row.prompts, row.lastPrompt] = [row.prompts + 1, prompt];
        if (gap + cited / 1000 >= row.weight) [row.example, row.weight] = [batch, gap + cited / 1000];
      }
      for (const kind of ["sites", "queries", "names", "products"] as const)
        addTo(totals[kind], evidence[kind]);
      if (isContested) addTo(totals.namesBeside, evidence.names);
    }
  }
  return { pages: [...pages.values()], ...totals };
}

function addTo(counts: Map<string, number>, entries: [string, number][]): void {
  for (const [key, answers] of entries) counts.set(key, (counts.get(key) ?? 0) + answers);
}

/** The most that any list in a report holds. */
export const listLength = 50;

export function mostCounted(counts: Map<string, number>): [string, number][] {
  return [...counts]
    .sort((first, second) => second[1] - first[1] || (first[0] < second[0] ? -1 : 1))
    .slice(0, listLength);
}

export type SourceLookups = {
  names: string[];
  ownerOf(host: string, url?: string): number | undefined;
  /** The batch's answers that have this page among their sources, each with the page's address and title. */
  sightings(batch: Batch, page: string): { answer: ScoredAnswer; url: string; title: string | null }[];
};

export type Sources = {
  sources: SiteRow[];
  pages: PageRow[];
  /** The outreach list. */
  source_gaps: PageRow[];
  /** The user's own pages that engines read more often than they cited them. */
  retrieved_not_cited: PageRow[];
};

export function sourceRows(
  { pages, sites }: Gathered,
  { names, ownerOf, sightings }: SourceLookups,
): Sources {
  const describe = (brand: number | undefined): Owner =>
    brand === undefined
      ? { owner: "third_party", brand: null }
      : { owner: brand === own ? "yours" : "competitor", brand: names[brand] ?? null };
  const pageOwner = ({ page }: PageCounts): number | undefined =>
    ownerOf(/^[^/:?]*/.exec(page)?.[0] ?? "", `https://${page}`);

  const top = (by: "answers" | "gap_answers" | "retrieved", keep: (page: PageCounts) => boolean): PageRow[] =>
    pages
      .filter((page) => page[by] > 0 && keep(page))
      .sort(
        (first, second) =>
          second[by] - first[by] || second.prompts - first.prompts || (first.page < second.page ? -1 : 1),
      )
      .slice(0, listLength)
      .map((counts) => {
        const { page, answers, retrieved, gap_answers, prompts, example } = counts;
        const seen = sightings(example, page);
        const without = seen.filter(({ answer }) => !answer.mentioned.includes(names[own] ?? ""));
        return {
          page,
          url: seen[0]?.url ?? `https://${page}`,
          title: seen.find(({ title }) => title)?.title ?? null,
          ...describe(pageOwner(counts)),
          answers,
          retrieved,
          gap_answers,
          prompts,
          prompt: example.series.prompt_text,
          competitors: [...new Set(without.flatMap(({ answer }) => answer.mentioned))],
        };
      });

  return {
    sources: mostCounted(sites).map(([host, answers]) => ({ host, ...describe(ownerOf(host)), answers })),
    pages: top("answers", () => true),
    source_gaps: top("gap_answers", (page) => pageOwner(page) === undefined),
    retrieved_not_cited: top("retrieved", (page) => page.retrieved > page.answers && pageOwner(page) === own),
  };
}
