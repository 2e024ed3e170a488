// The model's reading of two pages, with every claim checked against its quote.

import { z } from "zod";
import type { Page } from "../web/reader.ts";
import { passageFinder } from "./find-passage.ts";
import { plainText } from "./plain-text.ts";
import type { StructuredRequest } from "./structured-output.ts";

const gap = z.object({
  gap: z.string().describe("One thing that the competitor's page offers and the brand's page lacks."),
  quote: z
    .string()
    .describe("Up to 200 characters, copied exactly from the competitor's page, that show it."),
});
const recommendation = z.string().describe("One specific change to try on the brand's page.");

const asked = z.object({
  why: z
    .string()
    .describe("Two or three sentences on why the competitor's page may be preferred for this question."),
  gaps: z.array(gap).max(6),
  recommendations: z.array(recommendation).min(3).max(5).describe("3 to 5 recommendations."),
});
const accepted = z.object({
  why: z.string(),
  gaps: z.array(gap),
  recommendations: z.array(recommendation).min(1),
});

export type Reply = z.infer<typeof accepted>;
export type Analysis = Reply & { dropped_gaps: number };

const instructions = `You advise a marketer whose brand AI assistants leave out when a buyer asks a certain question.
Compare the competitor's page with the brand's page, as answers to that question.
Give: why the competitor may win; up to 6 concrete content gaps, each with an exact quote from the competitor's page; and 3 to 5 specific recommendations.
Word the recommendations as things to try. Promise no result, invent no facts about the brand, and suggest nothing deceptive.
Write in the language of the buyer's question, but leave quotes as they are.`;

export function analysisRequest(
  subject: { prompt: string; brand: string; competitor: string },
  theirs: Page,
  ours: Page | undefined,
): StructuredRequest<Reply> {
  const pageText = (page: Page): string => `${page.title ?? ""}\n\n${page.text}`;
  const brief = [
    `The buyer's question: ${JSON.stringify(subject.prompt)}`,
    `The brand: ${JSON.stringify(subject.brand)}`,
    `The competitor: ${JSON.stringify(subject.competitor)}`,
    ...(ours ? [] : ["No page of the brand could be read. Recommend what a new page should hold."]),
  ];
  const pages = [
    { label: "The competitor's page", text: pageText(theirs) },
    ...(ours ? [{ label: "The brand's page", text: pageText(ours) }] : []),
  ];
  return { instructions, brief: brief.join("\n"), pages, asked, accepted };
}

export function verify(reply: Reply, theirs: Page): Analysis {
  const findOnPage = passageFinder(`${theirs.title ?? ""}\n${theirs.text}`);
  const proven = reply.gaps.flatMap(({ gap, quote }) => {
    const passage = findOnPage(quote);
    return passage ? { gap: plainText(gap), quote: plainText(passage) } : [];
  });
  return {
    why: plainText(reply.why),
    gaps: proven.slice(0, 6),
    dropped_gaps: reply.gaps.length - proven.length,
    recommendations: reply.recommendations.slice(0, 5).map((text) => plainText(text)),
  };
}
