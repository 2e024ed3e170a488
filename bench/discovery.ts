// Discovered rivals and outreach sites against each market's labels.json, on the corpus named by OPENLLMRANK_CORPUS.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fold } from "../src/citations/language/characters.ts";
import { withoutLegalForm } from "../src/citations/language/word-classes.ts";
import { sum } from "../src/core/counting.ts";
import { percent } from "../src/core/format.ts";
import type { Report } from "../src/report/json-types.ts";
import { buildReport } from "../src/report/model.ts";
import { marketNames, withMarket } from "./markets.ts";

type Labels = {
  rivals: { name: string; spellings: string[]; answers: number }[];
  neither: string[];
  hosts: Record<string, string>;
};

type Check = { right: string[]; wrong: string[] };
export type MarketScore = { names: Check; topRivals: Check; outreach: Check };

const keyOf = (name: string): string => fold(withoutLegalForm(name).replace(/^The /, ""));

function check(items: string[], isRight: (item: string, index: number) => boolean): Check {
  return { right: items.filter(isRight), wrong: items.filter((item, index) => !isRight(item, index)) };
}

export function scoreMarket(corpus: string, market: string, { discovered, outreach }: Report): MarketScore {
  const labels: Labels = JSON.parse(readFileSync(join(corpus, "markets", market, "labels.json"), "utf8"));
  const rivalOf = (found: string): string | undefined =>
    labels.rivals.find(({ name, spellings }) => [name, ...spellings].map(keyOf).includes(keyOf(found)))?.name;
  const top = discovered.slice(0, 10).map(({ name }) => name);
  const judged = top.filter((name) => !labels.neither.map(keyOf).includes(keyOf(name)));
  const mostNamed = labels.rivals.toSorted((first, second) => second.answers - first.answers).slice(0, 5);
  const sites = outreach.slice(0, 5).map(({ host }) => host);
  return {
    // A second spelling of one rival is wrong.
    names: check(
      judged,
      (name, index) => rivalOf(name) !== undefined && judged.map(rivalOf).indexOf(rivalOf(name)) === index,
    ),
    topRivals: check(
      mostNamed.map(({ name }) => name),
      (name) => top.map(rivalOf).includes(name),
    ),
    // Only the most cited sites have a label.
    outreach: check(
      sites.filter((host) => host in labels.hosts),
      (host) => !/vendor|reference|redirect/.test(labels.hosts[host] ?? ""),
    ),
  };
}

export function shareRight(scores: MarketScore[], measure: keyof MarketScore): number {
  const count = (side: keyof Check): number => sum(scores.map((score) => score[measure][side].length));
  return count("right") / (count("right") + count("wrong"));
}

if (import.meta.main) {
  const corpus = process.env.OPENLLMRANK_CORPUS;
  if (!corpus) throw new Error("Set OPENLLMRANK_CORPUS to the folder that holds markets/.");
  const scores: MarketScore[] = [];
  for (const market of marketNames(corpus)) {
    const score = scoreMarket(corpus, market, await withMarket(corpus, market, buildReport));
    scores.push(score);
    for (const [measure, { right, wrong }] of Object.entries(score))
      console.log(
        `${market} ${measure}: ${right.length} right${wrong.length > 0 ? `; wrong or missed: ${wrong.join(", ")}` : ""}`,
      );
  }
  for (const measure of ["names", "topRivals", "outreach"] as const)
    console.log(`${measure}: ${percent(shareRight(scores, measure))}`);
}
