// Prompts that need the same page become one plan, with their evidence put together.

import { canonicalPage, isHomePage } from "../citations/sites/pages.ts";
import { overlap } from "../core/counting.ts";
import { inTurns } from "../core/in-turns.ts";
import type { DatedClaim } from "../core/types.ts";
import { uniqueBy } from "../core/unique-by.ts";
import type { Page } from "../web/reader.ts";
import { keywordsOf } from "./keywords.ts";
import type { ReadTopic } from "./read-pages.ts";
import type { Reason } from "./topics.ts";

export type Plan = Pick<ReadTopic, "decision" | "brandPage"> & {
  topics: ReadTopic[];
  searches: string[];
  reasons: Reason[];
  claims: DatedClaim[];
  rivalPages: { competitor: string; page: Page }[];
};

/** Each rival's page makes the request longer, and so dearer. */
const most = { searches: 10, reasons: 6, rivalPages: 3 };

/** The share of their words that two prompts must have in common. Less will do if one page wins both. */
const minOverlap = { alone: 0.75, withSameRivalPage: 0.5 };

export function planPages(topics: ReadTopic[]): Plan[] {
  const groups: [ReadTopic, ...ReadTopic[]][] = [];
  for (const topic of topics) {
    const group = groups.find(([first]) => needSamePage(first, topic));
    if (group) group.push(topic);
    else groups.push([topic]);
  }
  return groups.map(planOf);
}

function needSamePage(first: ReadTopic, second: ReadTopic): boolean {
  const [one, other] = [first.decision.page, second.decision.page];
  if (one || other) return !!one && !!other && canonicalPage(one.url) === canonicalPage(other.url);
  const url = first.rivalPage?.url;
  const isOneRivalPage = !!url && url === second.rivalPage?.url && !isHomePage(canonicalPage(url) ?? "");
  const needed = isOneRivalPage ? minOverlap.withSameRivalPage : minOverlap.alone;
  return overlap(new Set(keywordsOf(first.row.prompt)), new Set(keywordsOf(second.row.prompt))) >= needed;
}

function planOf(topics: [ReadTopic, ...ReadTopic[]]): Plan {
  const [{ decision, brandPage }] = topics;
  const searches = [...inTurns(topics.map((topic) => topic.searches.values()))];
  const reasons = [...inTurns(topics.map((topic) => topic.reasons.values()))];
  const rivalPages = topics.flatMap(({ competitor, rivalPage: page }) => (page ? { competitor, page } : []));
  return {
    topics,
    decision,
    brandPage,
    searches: uniqueBy(searches, (query) => query.toLowerCase()).slice(0, most.searches),
    reasons: uniqueBy(reasons, ({ text }) => text).slice(0, most.reasons),
    claims: [...new Set(topics.flatMap(({ claims }) => claims))],
    rivalPages: uniqueBy(rivalPages, ({ page }) => page.url).slice(0, most.rivalPages),
  };
}
