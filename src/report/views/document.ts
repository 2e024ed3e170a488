// The report as one document, and as the files that are made from it.

import { type Drawn, entryHtml } from "../../document/html/blocks.ts";
import { renderHtml } from "../../document/html/page.ts";
import { renderMarkdown } from "../../document/markdown.ts";
import { section } from "../../document/parts.ts";
import { shortened } from "../../document/shorten.ts";
import type { Document, Entry, View } from "../../document/types.ts";
import type { Report } from "../json-types.ts";
import type { ReportInput } from "../model.ts";
import { date } from "../sentences/words.ts";
import { answersView } from "./answers.ts";
import { type ViewContext, viewContext } from "./context.ts";
import { methodView } from "./method.ts";
import { adviceItem, overview, shownAdvice } from "./overview.ts";
import { promptPage } from "./prompt-page.ts";
import { promptsView } from "./prompts.ts";
import { rivalsView } from "./rivals.ts";
import { sourcesView } from "./sources.ts";

/** Small enough to mail. The answers get what the other views leave. */
const fileBytes = 4_800_000;
/** Tables and lists are halved until the answers have this much. */
const leastAnswerBytes = 1_500_000;
const rows = { most: 1000, least: 10 };
/** Of the rows: the 30 most urgent prompts get their evidence, and fewer where the file is full. */
const detailedShare = 0.03;

function documentOf({ brand, window, generated_at }: Report, views: View[]): Document {
  return {
    title: `${brand}: AI search visibility, ${date(window.last_run)}`,
    name: brand,
    views,
    search: { label: "Search the answers", view: "answers" },
    footer: `Made with openllmrank on ${date(generated_at)} at ${generated_at.slice(11, 16)} UTC.`,
  };
}

function mainViews(context: ViewContext): View[] {
  return [overview(context), promptsView(context), rivalsView(context), sourcesView(context)];
}

function adviceViews(context: ViewContext): View[] {
  const items = context.report.advice.slice(shownAdvice).map((advice) => adviceItem(advice, context));
  return items.length > 0
    ? [
        {
          id: "advice",
          under: "overview",
          title: "More to do",
          blocks: [section("Most important first", [{ type: "list", items }])],
        },
      ]
    : [];
}

export function reportHtml(report: Report, input: ReportInput): string {
  for (let maxRows = rows.most; ; maxRows = Math.floor(maxRows / 2)) {
    const drawn: Drawn = new Map();
    const weigh = (entry: Entry): number =>
      Buffer.byteLength(entryHtml(entry, { level: 3, language: "en", drawn }));
    const context = viewContext(report, input, maxRows);
    const cut = (view: View): View => ({ ...view, blocks: shortened(view.blocks, maxRows) });
    const pages = context.prompts.map((row, rank) =>
      promptPage(row, context, rank < maxRows * detailedShare ? context.reader.evidenceOf(row) : undefined),
    );
    const before = mainViews(context).map(cut);
    const after = [methodView(context), ...adviceViews(context), ...pages].map(cut);
    const pageWith = (bytes: number): string =>
      renderHtml(documentOf(report, [...before, answersView(context, { bytes, weigh }), ...after]), drawn);
    const left = fileBytes - Buffer.byteLength(pageWith(0));
    if (left >= leastAnswerBytes || maxRows <= rows.least) return pageWith(left);
  }
}

/** The same, without the answers and the prompts' own pages. */
export function reportMarkdown(report: Report, input: ReportInput): string {
  const context = viewContext(report, input);
  const document = documentOf(report, [...mainViews(context), ...adviceViews(context), methodView(context)]);
  return renderMarkdown({ ...document, footer: undefined });
}
