// What a model is asked for one page, and what is accepted from it.

import { z } from "zod";
import { listOf } from "../core/lenient-list.ts";
import type { StructuredRequest } from "../llm/structured-output.ts";
import { stageWords } from "../report/sentences/stages.ts";
import type { Page } from "../web/reader.ts";
import type { Plan } from "./page-plans.ts";

/** `facts` are the config's true sentences about the brand, and `today` is a date. */
export type BrandBackground = { brand: string; facts: string[]; today: string };

const gap = z.object({
  gap: z.string().describe("One thing that a competitor's page offers and the brand's page lacks."),
  quote: z.string().describe("Up to 200 characters, copied exactly from that page, that show it."),
});

const section = z.object({
  heading: z.string().describe("As it will stand on the page."),
  content: z
    .string()
    .describe("Two to four sentences for the writer: what to say, in what form, and at about what length."),
  evidence: z
    .array(z.string())
    .describe(
      "One to three quotes that show why the section is needed or what it can say. Copy each exactly, with no label, from a search, a reason, a claim's quotes, a fact or a page. Up to 200 characters each.",
    ),
});

export const mostAsked = { gaps: 6, recommendations: 5 };

const asked = z.object({
  why: z.string().describe("Two or three sentences on why the competitor may be preferred."),
  gaps: z.array(gap).max(mostAsked.gaps),
  title: z.string().describe("The page's title, in the buyer's words."),
  opening: z
    .string()
    .describe("The first 40 to 80 words of the page. They answer the question at once, and name the brand."),
  outline: z.array(section).min(3).max(8).describe("The sections after the opening, in order."),
  questions: z
    .array(z.string())
    .max(10)
    .describe("Each fact that the page needs and you were not given, as one question to the brand."),
  recommendations: z
    .array(z.string())
    .min(3)
    .max(mostAsked.recommendations)
    .describe(`The 3 to ${mostAsked.recommendations} changes that matter most.`),
});

const text = z.string().catch("");

const accepted = z
  .object({
    why: text,
    gaps: listOf(gap),
    title: text,
    opening: text,
    outline: listOf(z.object({ heading: z.string().min(1), content: text, evidence: listOf(z.string()) })),
    questions: listOf(z.string()),
    recommendations: listOf(z.string()),
  })
  .refine((reply) => Object.values(reply).some(({ length }) => length > 0));

export type DraftReply = z.infer<typeof accepted>;

const instructions = `You are a content strategist. AI assistants recommend a competitor, and leave out the brand, when buyers ask certain questions.
Write the brief for one page on the brand's site that answers those questions. A writer who knows nothing else must be able to start on it.

- State about the brand only what its facts or its page say. Where they differ, the facts are right. Never carry a competitor's features or figures over to the brand, and never take an assistant's claim as true.
- For anything else that the page needs, ask in "questions". In the title and opening, leave a blank in square brackets, such as [starting price]. Use as few blanks as you can, and ask a question for each.
- If nothing shows that the brand offers what the buyer asks for, make that the first question, and say in the outline what to write if it does not.
- Use the words of the assistants' searches in the title and headings, where they read naturally. Meet the reasons for which the competitor is chosen.
- Answer every claim against the brand in a section, honestly, with one of the claim's quotes as evidence. On the page, do not mention assistants or repeat a wrong fact.
- When a page is to be updated, keep its purpose, and begin each section's content by saying whether to keep, rewrite or add it.
- In the title, opening and headings, write your own counts in words, such as "three steps". Digits there are checked against what you were given.
- Promise no result, and suggest nothing deceptive.
- Write in the language of the buyers' questions, but leave quotes as they are.`;

export function textOfPage({ title, text }: Page): string {
  return `${title ?? ""}\n\n${text}`;
}

export function draftRequest(
  plan: Plan,
  { brand, facts, today }: BrandBackground,
): StructuredRequest<DraftReply> {
  const { topics, decision, brandPage, rivalPages, searches, reasons, claims } = plan;
  const quoted = JSON.stringify;
  const brief = [
    `Today: ${today}`,
    `The brand: ${quoted(brand)}`,
    decision.page ? "The job: update the brand's page below." : "The job: create a new page.",
    "The buyers' questions:",
    ...topics.map(
      ({ row, competitor, stage }) =>
        `- ${quoted(row.prompt)}, led by ${quoted(competitor)}.${stage ? ` The brand is told: ${stageWords[stage].meaning}` : ""}`,
    ),
    facts.length > 0 ? "The brand's facts, which are true:" : "The brand has given no facts.",
    ...facts.map((fact) => `- ${quoted(fact)}`),
    ...(brandPage ? [] : ["No page of the brand could be read."]),
    ...(rivalPages.length > 0 ? [] : ['No page of a competitor could be read, so leave "gaps" empty.']),
  ];
  const pages = [
    { label: "The assistants' searches", text: searches.join("\n") },
    {
      label: "The assistants' reasons for choosing a competitor",
      text: reasons.map(({ brand, text }) => `(${brand}) ${text}`).join("\n"),
    },
    ...claims.map(({ kind, summary, quotes }) => ({
      label: `A claim against the brand (${kind === "objection" ? "an objection" : "a wrong fact"})`,
      text: [summary, "Its quotes:", ...quotes].join("\n"),
    })),
    ...rivalPages.map(({ competitor, page }) => ({
      label: `The page of the competitor ${quoted(competitor)}`,
      text: textOfPage(page),
    })),
    {
      label: decision.page ? "The brand's page to update" : "Another page of the brand, only for its facts",
      text: brandPage ? textOfPage(brandPage) : "",
    },
  ];
  return { instructions, brief: brief.join("\n"), pages: pages.filter(({ text }) => text), asked, accepted };
}
