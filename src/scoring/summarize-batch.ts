import type { AnswerScore } from "../citations/score-answer.ts";
import { pagesOf } from "../citations/sites/pages.ts";
import { emptyCounts, type Measure, packed, slot } from "../core/brand-counts.ts";
import type { Call, Evidence, Source, Tally } from "../core/types.ts";

/** `sources` are resolved, and include the links in the text. */
export type ScoredCall = { call: Call; score: AnswerScore; sources: Source[] };

/** `names` are the brands', the user's own first. */
export function tallyOf(calls: ScoredCall[], names: string[]): Tally {
  const counts = emptyCounts(names.length);
  const tally: Omit<Tally, "counts"> = {
    answers: 0,
    unsearched: 0,
    failures: {},
    cost: 0,
    unpriced: 0,
    servedModels: [],
  };
  const add = (measure: Measure, name: string, amount = 1): void => {
    const index = slot(measure, names.indexOf(name));
    counts[index] = (counts[index] ?? 0) + amount;
  };
  for (const { call, score, sources } of calls) {
    if (call.cost_usd === null) tally.unpriced++;
    else tally.cost += call.cost_usd;
    if (call.error_code) {
      tally.failures[call.error_code] = (tally.failures[call.error_code] ?? 0) + 1;
      continue;
    }
    tally.answers++;
    if (call.web_search && call.searched === false) tally.unsearched++;
    if (call.served_model && !tally.servedModels.includes(call.served_model))
      tally.servedModels.push(call.served_model);
    const isHidden = !call.web_search || isMostlyHidden(sources);
    if (isHidden) tally.hiddenSources = (tally.hiddenSources ?? 0) + 1;
    else if (sources.length === 0) tally.noSources = (tally.noSources ?? 0) + 1;
    else if (call.sources.length === 0) tally.linksOnly = (tally.linksOnly ?? 0) + 1;
    const { mentioned } = score;
    // Counting only the hits among hidden sources would raise the rate.
    const cited = isHidden ? [] : score.cited;
    const found = { mentioned, cited, either: [...new Set([...mentioned, ...score.cited])] };
    for (const mode of ["mentioned", "cited", "either"] as const) {
      const hasOwn = found[mode].includes(names[0] ?? "");
      for (const name of found[mode]) {
        add(mode, name);
        if (hasOwn) add(`${mode} with own`, name);
      }
    }
    for (const [order, name] of mentioned.entries()) add("position", name, order + 1);
  }
  return { ...tally, counts: packed(counts) };
}

function isMostlyHidden(sources: Source[]): boolean {
  const cited = sources.filter((source) => source.cited);
  return cited.filter(({ host }) => host === null).length > cited.length / 2;
}

export function evidenceOf(calls: ScoredCall[], ownName: string | undefined): Evidence {
  const pages = new Map<string, Evidence["pages"][number]>();
  const lists = {
    sites: [] as string[],
    queries: [] as string[],
    names: [] as string[],
    products: [] as string[],
  };
  for (const { call, score, sources } of calls.filter(({ call }) => !call.error_code)) {
    const isGap = score.mentioned.length > 0 && !score.mentioned.includes(ownName ?? "");
    for (const [page, { cited }] of pagesOf(sources)) {
      const counts = pages.get(page) ?? [page, 0, 0, 0];
      counts[cited ? 1 : 2]++;
      if (cited && isGap) counts[3]++;
      pages.set(page, counts);
    }
    const { names, products } = score.candidates();
    lists.sites.push(...new Set(sources.flatMap((source) => (source.cited && source.host) || [])));
    lists.queries.push(
      ...new Set(call.search_queries.map((query) => query.toLowerCase().replace(/\s+/g, " "))),
    );
    lists.names.push(...names);
    lists.products.push(...products);
  }
  const { sites, queries, names, products } = lists;
  return {
    pages: [...pages.values()],
    sites: counted(sites),
    queries: counted(queries),
    names: counted(names),
    products: counted(products),
  };
}

function counted(values: string[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts];
}
