// The report as one document, and as the files that are made from it.

import { sum } from "../../core/counting.ts";
import { entryHtml, type Place } from "../../document/html/blocks.ts";
import { type DrawnView, drawView, pageHtml } from "../../document/html/page.ts";
import { renderMarkdown } from "../../document/markdown.ts";
import { section } from "../../document/parts.ts";
import { shortened } from "../../document/shorten.ts";
import type { Document, Entry, View } from "../../document/types.ts";
import type { Report } from "../json-types.ts";
import { inputKey, type ReportInput } from "../model.ts";
import { date } from "../sentences/words.ts";
import { answersView } from "./answers.ts";
import { type ViewContext, viewContext } from "./context.ts";
import { methodView } from "./method.ts";
import { adviceItem, overview, shownAdvice } from "./overview.ts";
import { promptPage } from "./prompt-page.ts";
import { promptsView } from "./prompts.ts";
import { rivalsView } from "./rivals.ts";
import { sourcesView } from "./sources.ts";

/** With the styles and the script, small enough to mail. The answers get what the other views leave. */
const viewBytes = 4_750_000;
/** Tables and lists are halved until the answers have this much. */
const leastAnswerBytes = 1_500_000;
const rows = { most: 1000, least: 10 };
/** Of the rows: the 30 most urgent prompts get their evidence, and fewer where the file is full. */
const detailedShare = 0.03;

function frameOf({ brand, window, generated_at }: Report): Omit<Document, "views"> {
  return {
    title: `${brand}: AI search visibility, ${date(window.last_run)}`,
    name: brand,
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
  // The figures follow from the input. Only the advice, the notes and the footer depend on the clock too.
  const pathFlags = input.command([]);
  const key = ["views", inputKey(input), pathFlags, report.advice, report.notes];
  return pageHtml(
    frameOf(report),
    input.cached(key, () => viewsThatFit(report, input)),
  );
}

function viewsThatFit(report: Report, input: ReportInput): DrawnView[] {
  for (let maxRows = rows.most; ; maxRows = Math.floor(maxRows / 2)) {
    const place: Place = { level: 2, language: "en", drawn: new Map() };
    const draw = (view: View): DrawnView =>
      drawView({ ...view, blocks: shortened(view.blocks, maxRows) }, place);
    const weigh = (entry: Entry): number => Buffer.byteLength(entryHtml(entry, { ...place, level: 3 }));
    const context = viewContext(report, input, maxRows);
    const answers = (bytes: number): DrawnView => drawView(answersView(context, { bytes, weigh }), place);
    const pages = context.prompts.map((row, rank) =>
      draw(
        promptPage(row, context, rank < maxRows * detailedShare ? context.reader.evidenceOf(row) : undefined),
      ),
    );
    const before = mainViews(context).map(draw);
    const after = [...[methodView(context), ...adviceViews(context)].map(draw), ...pages];
    const left =
      viewBytes - sum([...before, answers(0), ...after].map(({ html }) => Buffer.byteLength(html)));
    if (left >= leastAnswerBytes || maxRows <= rows.least) return [...before, answers(left), ...after];
  }
}

/** The same, without the answers and the prompts' own pages. */
export function reportMarkdown(report: Report, input: ReportInput): string {
  const context = viewContext(report, input);
  const views = [...mainViews(context), ...adviceViews(context), methodView(context)];
  return renderMarkdown({ ...frameOf(report), views, footer: undefined });
}
