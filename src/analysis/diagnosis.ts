// Adds to each prompt where it fails and which of your pages answers it, and lists those pages.

import { sitesOf } from "../citations/sites/brand-sites.ts";
import { canonicalPage } from "../citations/sites/pages.ts";
import { promptKey } from "../core/series-id.ts";
import type { Batch, CountMode, PageFinding, Prompt } from "../core/types.ts";
import type { Mover } from "./change/movers.ts";
import { funnelOf, stageOf } from "./funnel.ts";
import { isLosing, type PromptRow, type Standings } from "./gaps.ts";
import { type OwnPage, ownPageCounter } from "./own-pages.ts";
import { promptPeriods } from "./prompt-periods.ts";
import { ownIndex } from "./rates.ts";
import type { Window } from "./scope.ts";
import type { StoredAnswers } from "./stored-answers.ts";

type Input = StoredAnswers & {
  window: Window;
  prompts: Prompt[];
  count: CountMode;
  findings?: PageFinding[];
};

/** `finding` is null for a page that was never audited. */
export type AuditedPage = OwnPage & { finding: PageFinding | null };

export function diagnose(
  standings: Standings,
  movers: Mover[],
  input: Input,
  unknownIn: (batch: Batch) => number,
): Standings & { own_pages: AuditedPage[] } {
  const periodsOf = promptPeriods(input.window.history, movers);
  const pagesIn = ownPageCounter(input);
  const hasSite = input.brands.some((brand, place) => place === ownIndex && sitesOf(brand).length > 0);
  const configuredPage = configuredPages(input.prompts);
  const volumes = volumesOf(input.prompts);
  const withFunnel = (row: PromptRow): PromptRow => {
    const { change, before, now } = periodsOf(row.prompt);
    const isLost = change?.direction === "down";
    const counts = funnelOf(now, unknownIn);
    const used = (isLost ? mostUsed(pagesIn(before)) : undefined) ?? mostUsed(pagesIn(now));
    return {
      ...row,
      volume: volumes.get(promptKey(row.prompt)) ?? null,
      stage: hasSite && (isLost || isLosing(row)) ? stageOf(counts, input.count) : null,
      funnel: { ...counts, page: used ?? canonicalPage(configuredPage(row.prompt) ?? "") ?? null },
    };
  };
  const prompts = standings.prompts.map(withFunnel);
  const inWindow = pagesIn(input.window.batches);
  const listed = [...inWindow, ...unusedPages(prompts, inWindow)];
  const own_pages = withFindings(listed, input.findings ?? [], () => pagesIn(input.window.history));
  return { ...standings, prompts, echoes: standings.echoes.map(withFunnel), own_pages };
}

/** Gives the address that the config has as a prompt's `page`. */
export function configuredPages(prompts: Prompt[]): (prompt: string) => string | undefined {
  const pages = new Map(prompts.flatMap(({ text, page }) => (page ? [[promptKey(text), page]] : [])));
  return (prompt) => pages.get(promptKey(prompt));
}

/** The volumes that the config gives, by `promptKey`. */
export function volumesOf(prompts: Prompt[]): Map<string, number> {
  return new Map(
    prompts.flatMap(({ text, volume }) => (volume === undefined ? [] : [[promptKey(text), volume]])),
  );
}

/** A page that used to be cited and now has a problem joins the list. Only then is the whole history read. */
function withFindings(listed: OwnPage[], findings: PageFinding[], everUsed: () => OwnPage[]): AuditedPage[] {
  const byPage = new Map(findings.map((finding) => [finding.page, finding]));
  const missing = new Set(findings.filter(({ problem }) => problem).map(({ page }) => page));
  for (const { page } of listed) missing.delete(page);
  const broken = (missing.size > 0 ? everUsed() : [])
    .filter(({ page, cited }) => missing.has(page) && cited > 0)
    .map((row) => ({ ...row, cited: 0, retrieved: 0 }));
  return [...listed, ...broken].map((row) => ({ ...row, finding: byPage.get(row.page) ?? null }));
}

function mostUsed(pages: OwnPage[]): string | undefined {
  const uses = ({ cited, retrieved }: OwnPage): number => cited + retrieved;
  return pages.toSorted((first, second) => uses(second) - uses(first))[0]?.page;
}

/** A page that engines used before, or that the config names, is listed also when the window has no use of it. */
function unusedPages(rows: PromptRow[], used: OwnPage[]): OwnPage[] {
  const listed = new Set(used.map(({ page }) => page));
  return [...Map.groupBy(rows, ({ funnel }) => funnel.page)].flatMap(([page, its]) =>
    page === null || listed.has(page)
      ? []
      : { page, cited: 0, retrieved: 0, prompts: its.map(({ prompt }) => prompt) },
  );
}
