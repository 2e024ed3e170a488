import { brandsCounted, hasHiddenSources } from "../citations/counted-brands.ts";
import type { AnswerScore } from "../citations/score-answer.ts";
import type { SiteOwner } from "../citations/sites/brand-sites.ts";
import { citedHosts, isOnlyFoundSite, onlyRead, pagesOf } from "../citations/sites/pages.ts";
import { countIndex, emptyCounts, type Measure, packed } from "../core/brand-counts.ts";
import { increment } from "../core/counting.ts";
import { countModes, type Evidence, type Source, type Tally } from "../core/types.ts";
import type { CallToScore } from "../store/scores.ts";

/** `sources` are resolved, and include the links in the text. */
export type ScoredCall = { call: CallToScore; score: AnswerScore; sources: Source[] };

/** `names` are the brands', the user's own first. */
export function tallyOf(calls: ScoredCall[], names: string[], ownerOf: SiteOwner): Tally {
  const [ownName = ""] = names;
  const counts = emptyCounts(names.length);
  const failures = new Map<string, number>();
  const tally: Omit<Tally, "counts" | "failures"> = {
    answers: 0,
    unsearched: 0,
    cost: 0,
    unpriced: 0,
    servedModels: [],
  };
  const add = (measure: Measure, name: string, amount = 1): void => {
    const index = countIndex(measure, names.indexOf(name));
    counts[index] = (counts[index] ?? 0) + amount;
  };
  for (const { call, score, sources } of calls) {
    if (call.cost_usd === null) tally.unpriced++;
    else tally.cost += call.cost_usd;
    if (call.error_code) {
      increment(failures, call.error_code);
      continue;
    }
    tally.answers++;
    if (call.web_search && call.searched === false) tally.unsearched++;
    if (call.served_model && !tally.servedModels.includes(call.served_model))
      tally.servedModels.push(call.served_model);
    const isHidden = hasHiddenSources(call, sources);
    const hasList = call.sources.some((source) => !isOnlyFoundSite(source));
    if (isHidden) tally.hiddenSources = (tally.hiddenSources ?? 0) + 1;
    // A bare site in brackets is as often a hint where to look as a source.
    else if (!hasList && !(sources.some(({ cited }) => cited) && call.response_text.includes("://")))
      tally.noSources = (tally.noSources ?? 0) + 1;
    else if (!hasList) tally.linksOnly = (tally.linksOnly ?? 0) + 1;
    const { mentioned } = score;
    if (isHidden && mentioned.includes(ownName)) tally.hiddenNamed = (tally.hiddenNamed ?? 0) + 1;
    const read = isHidden ? [] : onlyRead(sources).filter(({ host }) => host);
    if (read.length > 0) tally.showingRead = (tally.showingRead ?? 0) + 1;
    if (!score.cited.includes(ownName) && read.some(({ host, url }) => ownerOf(host, url) === 0))
      tally.ownOnlyRead = (tally.ownOnlyRead ?? 0) + 1;
    for (const mode of countModes) {
      const found = brandsCounted(score, mode, isHidden);
      const hasOwn = found.includes(ownName);
      for (const name of found) {
        add(mode, name);
        if (hasOwn) add(`${mode} with own`, name);
      }
    }
    for (const [order, name] of mentioned.entries()) add("position", name, order + 1);
  }
  return { ...tally, failures: Object.fromEntries(failures), counts: packed(counts) };
}

export function evidenceOf(calls: ScoredCall[], ownName: string | undefined): Evidence {
  const pages = new Map<string, Evidence["pages"][number]>();
  const sites = new Map<string, Evidence["sites"][number]>();
  const queries = new Map<string, number>();
  for (const { call, score, sources } of calls.filter(({ call }) => !call.error_code)) {
    const lacksOwn = !score.mentioned.includes(ownName ?? "");
    for (const [page, { cited }] of pagesOf(sources)) {
      const counts = pages.get(page) ?? [page, 0, 0, 0];
      counts[cited ? 1 : 2]++;
      if (cited && lacksOwn && score.mentioned.length > 0) counts[3]++;
      pages.set(page, counts);
    }
    for (const host of citedHosts(sources)) {
      const counts = sites.get(host) ?? [host, 0, 0];
      counts[1]++;
      if (lacksOwn) counts[2]++;
      sites.set(host, counts);
    }
    for (const query of new Set(call.search_queries.map((typed) => typed.toLowerCase().replace(/\s+/g, " "))))
      increment(queries, query);
  }
  return { pages: [...pages.values()], sites: [...sites.values()], queries: [...queries] };
}
