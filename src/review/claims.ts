// What engines hold against the brand. A model finds it, and only the answers' own words can prove it.

import { passagesIn, wholeAnswerAbout } from "../analysis/about/find-passages.ts";
import { markAnswer, readable } from "../analysis/about/marked-text.ts";
import { ownIndex } from "../analysis/rates.ts";
import { answersNaming, type StoredAnswers } from "../analysis/stored-answers.ts";
import { scoredSources, scorerOf } from "../citations/score-answer.ts";
import { citedHosts } from "../citations/sites/pages.ts";
import { mostFrequent } from "../core/counting.ts";
import { oneLine } from "../core/format.ts";
import { memoize } from "../core/memoize.ts";
import type { Batch, Brand, Claim, ScoredAnswer } from "../core/types.ts";
import { quoteFinder } from "../llm/find-passage.ts";
import { plainText } from "../llm/plain-text.ts";
import type { Dropped } from "./check-companies.ts";
import type { ReviewReply } from "./reply.ts";

/** What one answer says about the brand, a line for each item and sub-item. */
export type Said = { answer: ScoredAnswer; text: string };

const maxAnswers = 400;
const maxLines = 40;
const maxClaims = 20;
const shown = { quotes: 5, sources: 5 };

/** The newest first. */
export function saidAbout(batches: Batch[], stored: Pick<StoredAnswers, "brands" | "answersOf">): Said[] {
  const brand = stored.brands[ownIndex]?.name ?? "";
  const brandsInPrompt = memoize(scorerOf(stored.brands).brandsInPrompt);
  return answersNaming(ownIndex, batches, stored)
    .take(maxAnswers)
    .map(({ answer }) => {
      const marked = markAnswer(answer, brand);
      const passages = [
        ...wholeAnswerAbout(ownIndex, marked, brandsInPrompt(answer.prompt_text)),
        ...passagesIn(marked, maxLines),
      ];
      const lines = passages
        .flatMap(({ pieces, kind }) => (kind === "row" ? pieces.join(" | ") : pieces))
        .map(readable);
      return { answer, text: [...new Set(lines)].filter(Boolean).join("\n") };
    })
    .filter(({ text }) => text !== "")
    .toArray();
}

/** A claim keeps the quotes that stand in a passage, as the answer wrote them. Its count is of those answers. */
export function checkClaims(
  given: NonNullable<ReviewReply["claims"]>,
  said: Said[],
  brands: Brand[],
): { claims: Claim[]; dropped: Dropped[] } {
  const finders = given.length > 0 ? said.map((one) => ({ ...one, find: quoteFinder(one.text) })) : [];
  const dropped: Dropped[] = [];
  const claims = given.slice(0, maxClaims).flatMap(({ kind, summary: written, quotes }): Claim[] => {
    const found = quotes.flatMap((quote) =>
      finders.flatMap(({ find, ...one }) => {
        const span = find(quote);
        return span ? { ...one, quote: oneLine(one.text.slice(span.start, span.end), 400) } : [];
      }),
    );
    const summary = plainText(written, 160);
    const holding = [...new Set(found.map(({ answer }) => answer))];
    if (holding.length === 0 || !summary) {
      dropped.push({ text: oneLine(written, 60), reason: "has no true quote about you" });
      return [];
    }
    const hosts = holding.flatMap((answer) => [...citedHosts(scoredSources(answer, brands))]);
    return [
      {
        kind,
        summary,
        quotes: mostFrequent(found.map(({ quote }) => quote)).slice(0, shown.quotes),
        answers: holding.length,
        sources: mostFrequent(hosts).slice(0, shown.sources),
        prompts: mostFrequent(holding.map((answer) => answer.prompt_text)),
      },
    ];
  });
  return { claims, dropped };
}
