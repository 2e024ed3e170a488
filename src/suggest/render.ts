import { dollars, list, number, oneLine, plural } from "../core/format.ts";
import { type Block, bullets, document, link, plain, table } from "../core/markdown.ts";
import { isApproachable } from "../discovery/source-kinds.ts";
import { outreachActions } from "../report/sentences/sources.ts";
import type { Profile } from "./compare-pages.ts";
import type { Suggestion, Suggestions } from "./suggest.ts";

export const withoutKey =
  "With OPENAI_API_KEY or ANTHROPIC_API_KEY set, a model would also read both pages and add why the competitor wins, content gaps with quotes, and specific recommendations.";

export function suggestCostLine({ model, cost_usd }: Suggestions): string {
  if (!model || cost_usd === 0) return "This cost $0.00.";
  return cost_usd === null
    ? `The cost is unknown: ${model.model} has no listed price.`
    : `Asking ${model.model} cost ${dollars(cost_usd)}.`;
}

export function renderSuggestions(result: Suggestions, whyNone: string): string {
  const { brand, blocking, suggestions } = result;
  return document(
    `# What ${plain(brand)} could publish`,
    blocking.length > 0 && [
      "## Fix this first",
      "New content does not help while engines cannot read it.",
      bullets(
        blocking.map(({ url, message, remedy }) => `${address(url)}: ${plain(message)} ${plain(remedy)}`),
      ),
    ],
    suggestions.length === 0
      ? plain(whyNone)
      : "These are things to try, and none promises a place in an answer. When you publish one, add a milestone to the config, and the report will test whether it moved anything.",
    suggestions.length > 0 && !result.model && `> ${withoutKey}`,
    suggestions.map(section),
    "---",
    `Written on ${result.generated_at.slice(0, 10)}. ${plain(suggestCostLine(result))}`,
  );
}

function address(url: string): string {
  return link(oneLine(url.replace(/^https?:\/\/(www\.)?|\/$/g, ""), 70), url);
}

function section(suggestion: Suggestion, index: number): Block {
  const { prompt, competitor, clear, evidence, analysis, analysis_error } = suggestion;
  return [
    `## ${index + 1}. ${plain(prompt)}`,
    `${plain(evidence.text)}${clear ? " The gap is clear." : ""}`,
    analysis && [
      "### Things to try",
      analysis.recommendations.map((text, order) => `${order + 1}. ${plain(text)}`).join("\n"),
      `### Why ${plain(competitor)} may be winning`,
      plain(analysis.why),
      analysis.gaps.length > 0 &&
        bullets(analysis.gaps.map(({ gap, quote }) => `${plain(gap)}\n  > ${plain(quote)}`)),
      analysis.dropped_gaps > 0 &&
        `${plural(analysis.dropped_gaps, "more claim was", "more claims were")} removed: quote not found on the page.`,
    ],
    analysis_error && `> No advice from the model for this prompt. ${plain(analysis_error)}`,
    pagesSection(suggestion),
    thirdPartySection(suggestion),
  ];
}

const measures: Record<string, (page: Profile) => string> = {
  Page: (page) => address(page.url),
  Words: (page) => number(page.words),
  Headings: (page) => number(page.headings),
  Tables: (page) => number(page.tables),
  Prices: (page) => plain(page.prices.slice(0, 4).join(", ")) || "none",
  "Questions answered": (page) => number(page.questions),
  "Structured data": (page) => plain(page.structured_data.join(", ")) || "none",
  Updated: (page) => page.updated ?? "no date",
};

function pagesSection({ competitor, competitor_page, brand_page, comparison, skipped }: Suggestion): Block {
  const sides = [competitor_page, brand_page];
  const listed = (intro: string, items: string[] = []): Block =>
    items.length > 0 && [intro, bullets(items.map(plain))];
  const terms = comparison?.missing_terms.map((term) => `“${term}”`) ?? [];
  const observations = [
    ...(terms.length > 0
      ? [
          `Theirs uses the buyer's ${terms.length > 1 ? "words" : "word"} ${list(terms)}, and yours never does.`,
        ]
      : []),
    ...(comparison?.observations ?? []),
  ];
  return [
    "### The pages side by side",
    sides.some(Boolean) &&
      table(
        ["Measure", plain(competitor), "You"],
        Object.entries(measures).map(([name, measure]) => [
          name,
          ...sides.map((page) => (page ? measure(page) : "–")),
        ]),
      ),
    !competitor_page && `No page of ${plain(competitor)} was read. Add its site to its aliases.`,
    !brand_page && "No page of yours was read. Add your site to your aliases, or give this prompt a `page`.",
    observations.length > 0 && bullets(observations.map(plain)),
    listed(
      brand_page ? "Headings that only their page has:" : "Their page's headings:",
      comparison?.missing_headings,
    ),
    listed(
      brand_page ? "Questions that only their page answers:" : "Questions that their page answers:",
      comparison?.missing_questions,
    ),
    skipped.length > 0 && [
      "Skipped:",
      bullets(skipped.map(({ url, reason }) => `${address(url)}: ${plain(reason)}`)),
    ],
  ];
}

function thirdPartySection({ third_party }: Suggestion): Block {
  if (third_party.length === 0) return "No site that takes other companies in was cited for this prompt.";
  const missing = third_party.filter((page) => page.names_brand === false).length;
  return [
    "### Other pages that the engines cite",
    missing > 0 && `Engines often repeat what these say, and you are missing from ${missing} of them.`,
    table(
      ["Page", "Answers:", "Names you", "Competitors named", "What to do"],
      third_party.map(({ url, title, answers, names_brand, competitors, error, kind }) => [
        `${address(url)}${title ? `: ${plain(title)}` : ""}`,
        number(answers),
        names_brand === null ? `Unknown: ${plain(error ?? "")}` : names_brand ? "Yes" : "**No**",
        plain(competitors.join(", ")),
        names_brand ? "–" : isApproachable(kind) ? outreachActions[kind].short : "See whose site it is",
      ]),
    ),
  ];
}
