// The first page: how are we doing, who beats us, what changed, and what do I do?

import { allPrompts } from "../../analysis/gaps.ts";
import { placeAmong } from "../../analysis/ranking.ts";
import { ownIndex } from "../../analysis/rates.ts";
import { contenderCount } from "../../analysis/unreviewed.ts";
import { list, number, oneLine, percent, plural } from "../../core/format.ts";
import { barColumn, note, paragraph, section, tableOf } from "../../document/parts.ts";
import type { Block, Blocks, Item, Phrase, Section, View } from "../../document/types.ts";
import { hasOtherBasis } from "../figures.ts";
import type { Advice } from "../json-types.ts";
import { engineName } from "../sentences/engines.ts";
import { giveOrTake, headline, isRanked, rankTitle } from "../sentences/headline.ts";
import { leaderStatement } from "../sentences/leader.ts";
import { newsOf } from "../sentences/news.ts";
import { alarm, scopeParts } from "../sentences/scope.ts";
import { contendersSentence } from "../sentences/unreviewed.ts";
import { counted, quoted } from "../sentences/words.ts";
import { brandsChart } from "./charts.ts";
import type { ViewContext } from "./context.ts";
import { promptsTable } from "./prompts.ts";

export const shownAdvice = 3;
const shown = { brands: 7, bars: 5, prompts: 5, names: 3 };
const simulated: Phrase = { text: "Simulated data", style: "badge", tone: "warning" };

export function overview(context: ViewContext): View {
  const { report, input, prompts, answersLink } = context;
  const { when, asked, answers } = scopeParts(report);
  const caveats = report.notes.length > 0 && {
    text: plural(report.notes.length, "thing to know", "things to know"),
    href: "#caveats",
  };
  const warning = alarm(report);
  const later = report.advice.slice(shownAdvice);
  const urgent = prompts.filter((row) => !report.echoes.includes(row)).slice(0, shown.prompts);
  return {
    id: "overview",
    label: "Overview",
    title: headline(report),
    subtitle: [input.simulated && simulated, when, asked, answersLink(answers), giveOrTake(report), caveats]
      .filter(Boolean)
      .map((part, index) => [index > 0 && " · ", part]),
    blocks: [
      !!warning && { type: "paragraph", style: "alarm", text: warning },
      report.visibility.rate !== null && mainChart(context),
      section(rankTitle(report), ranking(context), { width: "third" }),
      news(context),
      report.advice.length > 0 &&
        section("Do next", [
          {
            type: "list",
            ordered: true,
            layout: "columns",
            items: report.advice.slice(0, shownAdvice).map((one) => adviceItem(one, context)),
          },
          later.length > 0 && note(signpost(`${number(later.length)} more to do`, "#advice")),
        ]),
      urgent.length > 0 &&
        section("Prompts, most urgent first", [
          promptsTable(urgent, context),
          report.prompts.length > urgent.length &&
            note(
              "A gap counts for more where you already appear, since it is easier to close. ",
              signpost(`All ${number(allPrompts(report).length)} prompts`, "#prompts"),
            ),
        ]),
    ],
  };
}

function signpost(text: string, href: Phrase["href"]): Phrase {
  return { text, href, signpost: true };
}

export function adviceItem(
  { title, text, command, dismiss, url, prompts }: Advice,
  { promptLink }: ViewContext,
): Item {
  const href = prompts[0] === undefined ? url : promptLink(prompts[0]).href;
  return {
    text: { text: title, style: "strong", href },
    blocks: [
      note(text),
      command !== null && commandBlock(command),
      dismiss !== null && {
        type: "fold",
        title: "Dismiss",
        blocks: [note("To dismiss this advice:"), { type: "command", text: dismiss }],
      },
    ],
  };
}

const maxOpenCommand = 50;

function commandBlock(text: string): Block {
  const block: Block = { type: "command", text };
  return text.length > maxOpenCommand
    ? { type: "fold", title: "Run this in a terminal", blocks: [block] }
    : block;
}

/** One run has no history, so its engines and topics stand in the chart's place. */
function mainChart(context: ViewContext): Section {
  const { report, times } = context;
  const verb = counted[report.count];
  if (times.length > 1) {
    const title = `How often each brand is ${verb}${times.length < report.history.length ? ", week by week" : ""}`;
    return section(
      title,
      [
        brandsChart(context),
        hasOtherBasis(report) && note("The rivals' lines leave out prompts that name a rival."),
      ],
      { width: "two-thirds" },
    );
  }
  const engines = report.providers
    .filter(({ rate }) => rate !== null)
    .map((row) => ({ ...row, name: engineName(row, report.providers) }));
  const topics = report.tags.filter(({ rate }) => rate !== null).map((row) => ({ ...row, name: row.tag }));
  const byTopic = topics.length > 1 && section("By topic", [bars("Topic", topics)]);
  return section(`How often you are ${verb}, by engine`, [bars("Engine", engines), byTopic], {
    width: "two-thirds",
  });
}

function bars(heading: string, rows: { name: string; rate: number | null }[]): Block {
  return tableOf(
    rows.toSorted((first, second) => (second.rate ?? 0) - (first.rate ?? 0)).slice(0, shown.bars),
    [
      { heading, cell: ({ name }) => oneLine(name, 50) },
      barColumn(({ rate }) => ({ share: rate ?? 0, colour: ownIndex })),
      { heading: "You", numeric: true, cell: ({ rate }) => percent(rate) },
    ],
    { bare: true },
  );
}

function ranking({ report }: ViewContext): Blocks {
  const rated = report.ranking.prompts > 0 ? report.brands.filter(({ rate }) => rate !== null) : [];
  const isLow = rated.findIndex((row) => row.own) >= shown.brands;
  const rows = rated.filter((row, index) => row.own || index < shown.brands - Number(isLow));
  const top = rated[0]?.rate || 1;
  const contenders = contendersSentence(report.ranking);
  const named = Math.min(shown.names, contenderCount(report.ranking));
  const examples = report.discovered.slice(0, named).map(({ name }) => name);
  return [
    !!contenders &&
      paragraph(
        contenders,
        examples.length > 0 && ` Some may be rivals, such as ${list(examples.map(quoted), "or")}.`,
      ),
    !contenders && !isRanked(report) && paragraph(leaderStatement(report).detail),
    rows.length > 1 &&
      tableOf(
        rows,
        [
          isRanked(report) && {
            heading: "Rank",
            numeric: true,
            cell: (row) => ({
              text: row.hits > 0 ? String(placeAmong(row, rated).place) : "–",
              style: "small",
            }),
          },
          { heading: "Brand", cell: ({ name }) => oneLine(name, 26) },
          barColumn((row) => ({ share: (row.rate ?? 0) / top, colour: row.own ? ownIndex : undefined })),
          {
            heading: "Share of answers",
            numeric: true,
            cell: (row) => percent(row.rate),
          },
        ],
        { bare: true, highlight: (row) => row.own },
      ),
    rows.length > 1 &&
      note(
        hasOtherBasis(report) &&
          "Your share differs from the headline, because the ranking leaves out prompts that name a rival.",
        " ",
        signpost(rated.length > rows.length ? `All ${number(rated.length)} brands` : "Details", "#rivals"),
      ),
  ];
}

function news({ report, promptLink }: ViewContext): Section[] {
  const pieces = newsOf(report);
  const width = pieces.length > 2 ? "third" : pieces.length > 1 ? "half" : undefined;
  return pieces.map(({ label, tone, text, prompt, anchor }) => {
    const details = signpost("Details", prompt === undefined ? `#${anchor}` : promptLink(prompt).href);
    return section(label, [paragraph(text, " ", details)], { tone, width });
  });
}
