// A model's reply, with every quote and figure checked against what the model was given.

import { splitSentences } from "../core/split-sentences.ts";
import { uniqueBy } from "../core/unique-by.ts";
import { passageFinder } from "../llm/find-passage.ts";
import { plainText } from "../llm/plain-text.ts";
import type { Page } from "../web/reader.ts";
import { type BrandBackground, type DraftReply, mostAsked, textOfPage } from "./draft-request.ts";
import type { Plan } from "./page-plans.ts";
import { blank, figureBlanker, needsConfirming, toConfirm } from "./unknown-figures.ts";

export type Analysis = Pick<DraftReply, "why" | "gaps" | "recommendations"> & { dropped_gaps: number };

/** `text` is the source's own words. `brand` is whose page it is, or whom the reason is about. */
export type SourceQuote = {
  source: "claim" | "search" | "reason" | "fact" | "brand_page" | "competitor_page" | "prompt";
  text: string;
  brand: string | null;
  url: string | null;
};

export type OutlineSection = { heading: string; content: string; evidence: SourceQuote[] };

export type PageDraft = {
  title: string | null;
  opening: string | null;
  outline: OutlineSection[];
  /** The facts that the writer must supply. */
  questions: string[];
};

const most = { ...mostAsked, sections: 10, evidence: 3, questions: 12 };

/** Only the gaps on the `shown` pages are given. One on another of the `sent` pages is not counted as dropped. */
export function checkAnalysis(reply: DraftReply, shown: Page[], sent: Page[] = shown): Analysis {
  const provenOn = (pages: Page[]): Analysis["gaps"] => {
    const finders = pages.map((page) => passageFinder(textOfPage(page)));
    return reply.gaps.flatMap(({ gap, quote }) => {
      const passage = finders.map((find) => find(quote)).find(Boolean);
      return passage ? { gap: plainText(gap), quote: plainText(passage) } : [];
    });
  };
  return {
    why: plainText(reply.why),
    gaps: provenOn(shown).slice(0, most.gaps),
    dropped_gaps: reply.gaps.length - provenOn(sent).length,
    recommendations: reply.recommendations.slice(0, most.recommendations).map((text) => plainText(text)),
  };
}

export function checkDraft(
  reply: DraftReply,
  plan: Plan,
  { brand, facts, today }: BrandBackground,
): PageDraft {
  const sources = sourcesOf(plan, facts);
  const findEvidence = evidenceFinder(sources);
  const ownWords = [brand, today.slice(0, 4), ...facts, plan.brandPage ? textOfPage(plan.brandPage) : ""];
  const buyersWords = [...plan.searches, ...plan.topics.map(({ row }) => row.prompt)];
  // A heading may repeat the buyer's figure, as in "for a 7 year old". The title and opening speak for the brand.
  const forHeading = figureBlanker([...ownWords, ...buyersWords]);
  const forPage = figureBlanker(ownWords, ({ text }) =>
    forHeading(text) === text ? toConfirm(text) : blank,
  );
  // A note to the writer also gives lengths and a rival's figures, so only its prices and shares are checked.
  const forWriter = figureBlanker([...ownWords, ...sources.map(({ text }) => text)], ({ text, unit }) =>
    unit ? blank : text,
  );

  const title = forPage(plainText(reply.title, 200));
  const opening = forPage(plainText(reply.opening));
  const outline = reply.outline.slice(0, most.sections).map(({ heading, content, evidence }) => ({
    heading: forHeading(plainText(heading, 200)),
    content: forWriter(plainText(content)),
    evidence: uniqueBy(evidence.flatMap(findEvidence), ({ text }) => text).slice(0, most.evidence),
  }));
  const blanks = [title, ...splitSentences(opening), ...outline.map(({ heading }) => heading)]
    .filter(needsConfirming)
    .map((text) => `Which figure is true of you in “${text.trim()}”?`);
  const questions = reply.questions.slice(0, most.questions).map((text) => plainText(text, 400));
  return {
    title: title || null,
    opening: opening || null,
    outline,
    questions: [...new Set([...questions, ...blanks])].filter(Boolean),
  };
}

/** All that the model was given, each with its whole text. */
function sourcesOf(
  { claims, searches, reasons, brandPage, rivalPages, topics }: Plan,
  facts: string[],
): SourceQuote[] {
  const from = (
    source: SourceQuote["source"],
    text: string,
    more: Partial<SourceQuote> = {},
  ): SourceQuote => ({
    source,
    text,
    brand: null,
    url: null,
    ...more,
  });
  return [
    ...claims.flatMap(({ quotes }) => quotes.map((quote) => from("claim", quote))),
    ...searches.map((query) => from("search", query)),
    ...reasons.map(({ brand, text }) => from("reason", text, { brand })),
    ...facts.map((fact) => from("fact", fact)),
    ...(brandPage ? [from("brand_page", textOfPage(brandPage), { url: brandPage.url })] : []),
    ...rivalPages.map(({ competitor, page }) =>
      from("competitor_page", textOfPage(page), { brand: competitor, url: page.url }),
    ),
    ...topics.map(({ row }) => from("prompt", row.prompt)),
  ];
}

/** Gives the source that holds a quote, cut to the sentences that hold it, or nothing. */
function evidenceFinder(sources: SourceQuote[]): (quote: string) => SourceQuote[] {
  const finders = sources.map((source) => ({ source, find: passageFinder(source.text) }));
  return (quote) => {
    // A search can be too short to count as a passage, or be part of a longer one.
    const whole = sources.find(({ text }) => text.toLowerCase() === quote.trim().toLowerCase());
    if (whole) return [{ ...whole, text: plainText(whole.text) }];
    for (const { source, find } of finders) {
      const passage = find(quote);
      if (passage) return [{ ...source, text: plainText(passage) }];
    }
    return [];
  };
}
