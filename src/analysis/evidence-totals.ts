// What the window's answers read, cited and searched for, added up.

import { hostOfPage } from "../citations/sites/pages.ts";
import { increment } from "../core/counting.ts";
import { engineIdOf } from "../core/series-id.ts";
import type { Batch, EngineId, Evidence } from "../core/types.ts";
import { groupByPrompt } from "./batches.ts";

/** Counts are of answers. `gap_answers` cite the page and name a competitor, but not the brand. */
export type PageCounts = {
  page: string;
  answers: number;
  retrieved: number;
  gap_answers: number;
  prompts: number;
};

/** `example` is the batch that shows the page best. */
export type PageTotal = PageCounts & { example: Batch };

export type SiteTotal = {
  host: string;
  answers: number;
  withoutOwn: number;
  /** The start of the last run that cited it. */
  lastCited: string;
  byProvider: Map<EngineId, number>;
  pages: PageTotal[];
};

/** Pages and sites are the most cited first. */
export type EvidenceTotals = { pages: PageTotal[]; sites: SiteTotal[]; queries: Map<string, number> };

type ExampleCounts = { gap: number; cited: number };
type OpenPage = PageTotal & { lastPrompt: string; exampleCounts: ExampleCounts };

/** Reads one batch's evidence at a time, so that a year of it is never in memory. */
export function sumEvidence(batches: Batch[], evidenceOf: (batch: Batch) => Evidence): EvidenceTotals {
  const pages = new Map<string, OpenPage>();
  const sites = new Map<string, SiteTotal>();
  const queries = new Map<string, number>();
  for (const batch of [...groupByPrompt(batches).values()].flat()) {
    const evidence = evidenceOf(batch);
    for (const counts of evidence.pages) addPage(pages, counts, batch);
    for (const [host, cited, withoutOwn] of evidence.sites) {
      const site = sites.get(host) ?? {
        host,
        answers: 0,
        withoutOwn: 0,
        lastCited: "",
        byProvider: new Map(),
        pages: [],
      };
      sites.set(host, site);
      site.answers += cited;
      site.withoutOwn += withoutOwn;
      if (batch.run.started_at > site.lastCited) site.lastCited = batch.run.started_at;
      increment(site.byProvider, engineIdOf(batch.series), cited);
    }
    for (const [query, answers] of evidence.queries) increment(queries, query, answers);
  }
  const sorted = [...pages.values()].sort(
    (first, second) =>
      second.answers - first.answers || second.prompts - first.prompts || (first.page < second.page ? -1 : 1),
  );
  for (const page of sorted) if (page.answers > 0) sites.get(hostOfPage(page.page))?.pages.push(page);
  return {
    pages: sorted,
    sites: [...sites.values()].sort(
      (first, second) => second.answers - first.answers || (first.host < second.host ? -1 : 1),
    ),
    queries,
  };
}

/** The totals on some of the prompts. `all` are those of every batch, and are used again if no prompt is left out. */
export function totalsOn(
  isKept: (prompt: string) => boolean,
  batches: Batch[],
  all: EvidenceTotals,
  evidenceOf: (batch: Batch) => Evidence,
): EvidenceTotals {
  const kept = batches.filter(({ series }) => isKept(series.prompt_text));
  return kept.length === batches.length ? all : sumEvidence(kept, evidenceOf);
}

/** Batches come grouped by prompt. */
function addPage(
  pages: Map<string, OpenPage>,
  [page, cited, retrieved, gap]: Evidence["pages"][number],
  batch: Batch,
): void {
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
      exampleCounts: { gap, cited },
    };
    pages.set(page, row);
  }
  row.answers += cited;
  row.retrieved += retrieved;
  row.gap_answers += gap;
  if (cited > 0 && row.lastPrompt !== batch.series.prompt_text) {
    row.prompts++;
    row.lastPrompt = batch.series.prompt_text;
  }
  if (isBetterExample({ gap, cited }, row.exampleCounts)) {
    row.example = batch;
    row.exampleCounts = { gap, cited };
  }
}

/** More answers without the brand win, then more citations, then the later batch. */
function isBetterExample(next: ExampleCounts, best: ExampleCounts): boolean {
  return next.gap > best.gap || (next.gap === best.gap && next.cited >= best.cited);
}
