// Which prompts to work on, and which pages to compare.

import { groupBySeries, recentBatches } from "../analysis/batches.ts";
import { currentSeries } from "../analysis/change/current-series.ts";
import { configuredPages } from "../analysis/diagnosis.ts";
import { isLosing, leadingCounts, type PromptRow, standings } from "../analysis/gaps.ts";
import { analysisOptions } from "../analysis/options.ts";
import { ownIndex } from "../analysis/rates.ts";
import type { StoredAnswers } from "../analysis/stored-answers.ts";
import { scoredSources } from "../citations/score-answer.ts";
import { siteAddresses, siteOwner } from "../citations/sites/brand-sites.ts";
import { cleanUrl, hostOfPage, pageOwner, pagesOf } from "../citations/sites/pages.ts";
import { UserError } from "../core/errors.ts";
import { inQuotes } from "../core/format.ts";
import { once } from "../core/memoize.ts";
import { promptsMeant } from "../core/series-id.ts";
import type { Batch, Prompt } from "../core/types.ts";
import { isApproachable, type SourceKind } from "../discovery/source-kinds.ts";
import { discoverIn, type WindowDiscovery } from "../landscape/window-discovery.ts";

export type Target = {
  row: PromptRow;
  competitor: string;
  /** Addresses to try in turn. */
  theirs: string[];
  /** Your own: the prompt's `page`, those that engines cited or read, and your sites. */
  configured: string | null;
  cited: string[];
  home: string[];
  /** Cited pages of sites that take others in, or that are of an unknown kind and may turn out to. */
  others: { url: string; title: string | null; answers: number; kind: SourceKind }[];
};

export type Stored = StoredAnswers & { prompts: Prompt[]; history: Batch[] };

export type PromptChoice = { top?: number; containing?: string[] };

const maxPagesTried = 4;
const maxThirdPartyPages = 5;

/** The top losing prompts in each series' latest answers, clear gaps first. */
export function chooseTargets(
  stored: Stored,
  { top, containing = [""] }: PromptChoice,
  isWanted: (prompt: string) => boolean,
): { targets: Target[]; leftOut: string[] } {
  const { history, brands } = stored;
  // An engine or a model that is no longer asked would otherwise stay "latest" for ever.
  const recent = recentBatches(history).batches;
  const latest = currentSeries(groupBySeries(recent)).flatMap(({ batches }) => batches.slice(-1));
  const { prompts, echoes } = standings(
    groupBySeries(latest),
    recent,
    analysisOptions(brands, "mentioned", history),
  );
  const answered = [...prompts, ...echoes].map(({ prompt }) => prompt);
  const meant = new Set(containing.flatMap((text) => answeredPromptsMeant(text, answered)));
  const discovery = once(() => discoverIn(recent, stored));
  const losing = prompts.filter(({ prompt }) => meant.has(prompt)).filter(isLosing);
  return {
    targets: losing
      .filter(({ prompt }) => isWanted(prompt))
      .slice(0, top)
      .map((row) => targetOf(row, latest, stored, discovery())),
    leftOut: losing.map(({ prompt }) => prompt).filter((prompt) => !isWanted(prompt)),
  };
}

function answeredPromptsMeant(text: string, answered: string[]): string[] {
  const meant = promptsMeant(text, answered);
  if (meant.length === 0)
    throw new UserError(
      `No answered prompt contains ${inQuotes(text)}. Try fewer words, or leave --prompt out.`,
    );
  return meant;
}

function targetOf(
  row: PromptRow,
  latest: Batch[],
  { brands, prompts, answersOf }: Stored,
  { kindOf, isOpenPage, ignore }: WindowDiscovery,
): Target {
  const competitor = leadingCounts(row).leader ?? "";
  const rival = brands.findIndex(({ name }) => name === competitor);
  const ownerOf = siteOwner(brands);
  const answers = latest
    .filter(({ series }) => series.prompt_text === row.prompt)
    .flatMap((batch) => [...answersOf(batch)]);
  // Stored evidence has the counts, but not a page's title or its address as written.
  const pageUses = answers.flatMap((answer) => [...pagesOf(scoredSources(answer, brands))]);
  const pages = [...Map.groupBy(pageUses, ([page]) => page)]
    .map(([page, its]) => {
      const sources = its.map(([, source]) => source);
      const url = cleanUrl(sources[0]?.url ?? "");
      const title = sources.find((source) => source.title)?.title ?? null;
      return {
        url,
        title,
        answers: sources.filter((source) => source.cited).length,
        seen: sources.length,
        page,
        owner: pageOwner(ownerOf, page),
      };
    })
    .sort((first, second) => second.answers - first.answers || second.seen - first.seen);
  const firstAddresses = (found: { url: string }[]): string[] =>
    found.slice(0, maxPagesTried).map(({ url }) => url);
  const homeOf = (brand: number): string[] =>
    brands
      .slice(brand, brand + 1)
      .flatMap(siteAddresses)
      .slice(0, 2);
  const theirs = firstAddresses(pages.filter(({ owner, answers }) => owner === rival && answers > 0));
  return {
    row,
    competitor,
    theirs: [...new Set([...theirs, ...homeOf(rival)])],
    configured: configuredPages(prompts)(row.prompt) ?? null,
    cited: firstAddresses(pages.filter(({ owner }) => owner === ownIndex)),
    home: homeOf(ownIndex),
    others: pages
      .filter(({ page, answers }) => answers > 0 && isOpenPage(page) && !ignore.hasHost(hostOfPage(page)))
      .map(({ page, url, title, answers }) => ({ url, title, answers, kind: kindOf(hostOfPage(page)) }))
      .filter(({ kind }) => isApproachable(kind) || kind === "unknown")
      .sort((first, second) => Number(isApproachable(second.kind)) - Number(isApproachable(first.kind)))
      .slice(0, maxThirdPartyPages),
  };
}
