import { dollars, list, oneLine, plural } from "../core/format.ts";
import { isApproachable } from "../discovery/source-kinds.ts";
import { renderMarkdown } from "../document/markdown.ts";
import { bullets, countColumn, note, paragraph, section, strong, tableOf } from "../document/parts.ts";
import type { Block, Blocks, Maybe, Phrase, Text } from "../document/types.ts";
import { plainText } from "../llm/plain-text.ts";
import { outreachActions } from "../report/sentences/sources.ts";
import { stageWords } from "../report/sentences/stages.ts";
import type { Brief } from "./brief.ts";
import type { SourceQuote } from "./check-draft.ts";
import type { Comparison } from "./compare-pages.ts";
import type { Suggestions } from "./suggest.ts";

const withoutKey =
  "With OPENAI_API_KEY or ANTHROPIC_API_KEY set, a model would also write a title, an opening, an outline and the questions that the writer must answer.";

export function suggestCostLine({ model, cost_usd }: Suggestions): string {
  if (!model || cost_usd === 0) return "This cost $0.00.";
  return cost_usd === null
    ? `The cost is unknown: ${model.model} has no listed price.`
    : `Asking ${model.model} cost ${dollars(cost_usd)}.`;
}

export function renderSuggestions(result: Suggestions, whyNone: string): string {
  const { brand, blocking, briefs } = result;
  const title = `What ${brand} could publish`;
  const blocks = [
    blocking.length > 0 &&
      section("Fix this first", [
        paragraph("New content does not help while engines cannot read it."),
        bullets(blocking.map(({ url, message, remedy }) => [address(url), `: ${message} ${remedy}`])),
      ]),
    paragraph(
      briefs.length === 0
        ? whyNone
        : "Each brief is for one page, and the prompt with the clearest and widest gap comes first. The report's “Do next” can choose other prompts, because it favours prompts where you already appear. No brief promises a place in an answer.",
    ),
    briefs.length > 0 && !result.model && note(withoutKey),
    briefs.map(briefSection),
  ];
  const footer = `Written on ${result.generated_at.slice(0, 10)}. ${suggestCostLine(result)}`;
  return renderMarkdown({ title, views: [{ id: "suggestions", title, blocks }], footer });
}

function address(url: string): Phrase {
  return { text: oneLine(url.replace(/^https?:\/\/(www\.)?|\/$/g, ""), 70), href: url };
}

function listed(intro: Text, items: Text[]): Blocks {
  return items.length > 0 ? [paragraph(intro), bullets(items)] : [];
}

function numbered(items: Text[]): Block {
  return { type: "list", ordered: true, items: items.map((text) => ({ text })) };
}

function briefSection(brief: Brief, index: number): Block {
  const { page, closest_page, prompts, questions, facts, error } = brief;
  return section(
    `${index + 1}. ${page ? "Update" : "Create"}: ${brief.title ?? `${page ? "your" : "a"} page for “${prompts[0]}”`}`,
    [
      paragraph(
        page ? [strong("Update"), " ", address(page), ". "] : [strong("Create a new page."), " "],
        brief.reason,
        !!closest_page && [" Link to the new page from ", address(closest_page), "."],
      ),
      !!error && note(`The model gave no title or outline for this page. ${error}`),
      section("Prompts that it should win", [bullets(brief.standings.map(standingText))]),
      draftSection(brief),
      questions.length + facts.length > 0 &&
        section(facts.length > 0 ? "Facts for the writer" : "Questions for the writer", [
          questions.length > 0 && [paragraph("Find these out before you publish:"), numbered(questions)],
          listed("You can already state these:", facts),
        ]),
      claimsSection(brief),
      enginesSection(brief),
      rivalsSection(brief),
      thirdPartySection(brief),
      section("When it is live", [
        paragraph("Run this, and later reports will test whether these prompts rose:"),
        { type: "command", text: brief.command },
      ]),
    ],
  );
}

function standingText({ prompt, text, clear, stage }: Brief["standings"][number]): Text {
  return [
    strong(`“${prompt}”`),
    ` ${text}`,
    clear && " The gap is clear.",
    stage && ` ${stageWords[stage].meaning}`,
  ];
}

const sourceLabels: Record<SourceQuote["source"], (brand: string | null) => string> = {
  claim: () => "Engines say about you",
  search: () => "Engines search for",
  reason: (brand) => `Engines say about ${brand}`,
  fact: () => "Your facts say",
  brand_page: () => "Your page says",
  competitor_page: (brand) => `The page of ${brand} says`,
  prompt: () => "Buyers ask",
};

function draftSection({ title, opening, outline, analysis }: Brief): Maybe<Block> {
  // They only sum up an outline.
  const changes = outline.length === 0 ? (analysis?.recommendations ?? []) : [];
  if (!title && !opening && outline.length + changes.length === 0) return null;
  const items = outline.map(({ heading, content, evidence }) => ({
    text: strong(heading),
    blocks: [
      !!content && paragraph(content),
      evidence.length > 0
        ? bullets(evidence.map(({ source, brand, text }) => `${sourceLabels[source](brand)}: “${text}”`))
        : note("This is the model's own idea, with no evidence that could be checked."),
    ],
  }));
  return section("What to write", [
    !!title && paragraph(strong("Title:"), ` ${title}`),
    !!opening && paragraph(strong("Opening:"), ` ${opening}`),
    !!(title || opening) &&
      note(
        "A model wrote this draft. Check what it says about you, and fill in anything in square brackets.",
      ),
    items.length > 0 && [paragraph(strong("Outline:")), { type: "list", ordered: true, items }],
    changes.length > 0 && numbered(changes),
  ]);
}

function claimsSection({ claims }: Brief): Maybe<Block> {
  const items = claims.map(({ kind, summary, answers, quotes, section }) => ({
    text: [
      strong(kind === "objection" ? "Objection" : "Wrong fact"),
      ` in ${plural(answers, "answer")}: ${plainText(summary).replace(/\.$/, "")}. `,
      section ? `The section “${section}” answers it.` : "Answer it on the page, with your own facts.",
    ],
    blocks: quotes.slice(0, 2).map((quote): Block => ({ type: "quote", text: plainText(quote) })),
  }));
  return items.length > 0 && section("What engines hold against you", [{ type: "list", items }]);
}

function enginesSection({ searches, reasons }: Brief): Maybe<Block> {
  return (
    searches.length + reasons.length > 0 &&
    section("What engines look for", [
      listed("They search for this. Use the same words in your headings:", searches),
      [...Map.groupBy(reasons, ({ brand }) => brand)].map(([brand, its]) =>
        listed(
          `Their reasons for choosing ${brand}:`,
          its.map(({ text, answers }) => `“${text}” (${plural(answers, "answer")})`),
        ),
      ),
    ])
  );
}

function rivalsSection({ page, standings, competitor_pages, analysis, outline, skipped }: Brief): Block {
  const used = new Set(outline.flatMap(({ evidence }) => evidence.map(({ text }) => text)));
  const gaps = analysis?.gaps.filter(({ quote }) => !used.has(quote)) ?? [];
  const dropped = analysis?.dropped_gaps ?? 0;
  const rivals = list([...new Set(standings.map(({ competitor }) => competitor))]);
  const wasTried = skipped.some(({ whose }) => whose === "competitor");
  return section(`Why ${rivals} may be winning`, [
    !!analysis?.why && paragraph(analysis.why),
    gaps.length > 0 && {
      type: "list",
      items: gaps.map(({ gap, quote }) => ({ text: gap, blocks: [{ type: "quote", text: quote }] })),
    },
    dropped > 0 &&
      note(
        `${plural(dropped, "point was", "points were")} left out: the model's quote is not on their page.`,
      ),
    competitor_pages.length === 0 &&
      paragraph(
        `No page of ${rivals} was read.`,
        !wasTried && [
          " Add its web address with ",
          { text: "openllmrank add alias NAME https://…", style: "code" },
        ],
      ),
    competitor_pages.map(({ competitor, url, comparison }) => [
      paragraph(`The page of ${competitor} to read first is `, address(url), "."),
      // An outline has already taken the words and headings that matter.
      bullets(outline.length === 0 ? differences(comparison) : comparison.observations),
      outline.length === 0 &&
        listed(page ? "Headings and questions that only their page has:" : "Its headings and questions:", [
          ...comparison.missing_headings,
          ...comparison.missing_questions,
        ]),
    ]),
    listed(
      "These pages could not be read:",
      skipped.map(({ url, reason }) => [address(url), `: ${reason}`]),
    ),
  ]);
}

function differences({ missing_terms, observations }: Comparison): string[] {
  if (missing_terms.length === 0) return observations;
  const terms = list(missing_terms.map((term) => `“${term}”`));
  return [`Theirs uses ${terms}, as the buyer does. This page of yours does not.`, ...observations];
}

function thirdPartySection({ third_party }: Brief): Block {
  const title = "Other sites' pages to get onto";
  if (third_party.length === 0)
    return section(title, [
      paragraph("The latest answers cite no site where you could be listed or written about."),
    ]);
  const missing = third_party.filter((page) => page.names_brand === false).length;
  return section(title, [
    missing > 0 && paragraph(`You are missing from ${plural(missing, "page")} that engines cite.`),
    tableOf(third_party, [
      { heading: "Page", cell: ({ url, title }) => [address(url), title && `: ${title}`] },
      countColumn("Answers", ({ answers }) => answers),
      {
        heading: "Names you",
        cell: ({ names_brand, error }) =>
          names_brand === null ? `Unknown: ${error ?? ""}` : names_brand ? "Yes" : strong("No"),
      },
      { heading: "Competitors named", cell: ({ competitors }) => competitors.join(", ") },
      {
        heading: "What to do",
        cell: ({ names_brand, kind }) =>
          names_brand ? "–" : isApproachable(kind) ? outreachActions[kind].short : "See whose site it is",
      },
    ]),
  ]);
}
