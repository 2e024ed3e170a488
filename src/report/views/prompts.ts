// Where the brand stands on each prompt, engine, topic and country.

import type { Breakdown } from "../../analysis/breakdown.ts";
import type { ProviderRow } from "../../analysis/coverage.ts";
import { allPrompts, type PromptRow } from "../../analysis/gaps.ts";
import { ownIndex, type Rate } from "../../analysis/rates.ts";
import { total } from "../../analysis/statistics/basics.ts";
import { number, oneLine, percent, plural } from "../../core/format.ts";
import { isSameEngine } from "../../core/series-id.ts";
import { barColumn, type ColumnOf, historyColumn, note, section, tableOf } from "../../document/parts.ts";
import type { Figure, Section, Table, View } from "../../document/types.ts";
import { competitorRate, engineName } from "../sentences/engines.ts";
import { type Grid, gridsOf } from "../sentences/grids.ts";
import { promptsTitle, statusNote, statusOf } from "../sentences/prompts.ts";
import { stageWords } from "../sentences/stages.ts";
import { undecidedIntro } from "../sentences/unreviewed.ts";
import { describeSplits } from "../sentences/visibility.ts";
import { counted, forOwner, outOf } from "../sentences/words.ts";
import type { ViewContext } from "./context.ts";

/** More would not fit beside the prompts. Each prompt's page has them all. */
const maxEngineColumns = 5;

export function promptsView(context: ViewContext): View {
  const { report, prompts, promptLink, answersLink } = context;
  const namingYou = prompts.filter((row) => report.echoes.includes(row));
  const rows = prompts.filter((row) => !namingYou.includes(row));
  const leftOut = allPrompts(report).length - prompts.length;
  return {
    id: "prompts",
    label: "Prompts",
    title: promptsTitle(report),
    subtitle: describeSplits(report).join(" "),
    blocks: [
      rows.length > 0 &&
        section(`How often you are ${counted[report.count]}, by prompt`, [
          { ...promptsTable(rows, context, engineColumns(context)), sortable: true },
          rows.some(({ clear }) => clear) && note(statusNote),
          rows.some((row) => row.unreviewed > 0) && note(`“Needs a review”: ${undecidedIntro}`),
          leftOut > 0 &&
            note(
              `${plural(leftOut, "more prompt is", "more prompts are")} left out.${forOwner(report, "The JSON report has them all.")}`,
            ),
        ]),
      section("By engine", [enginesTable(context)], { id: "engines" }),
      gridsOf(report).map(gridSection),
      namingYou.length > 0 &&
        section("Prompts that name you", [
          note("These prompts contain your name, so answers repeat it. They are left out of your figures."),
          tableOf(namingYou, [
            { heading: "Prompt", cell: ({ prompt }) => promptLink(prompt) },
            { heading: "You", numeric: true, cell: (row) => answersLink(outOf(row), { prompt: row.prompt }) },
          ]),
        ]),
    ],
  };
}

export function promptsTable(
  rows: PromptRow[],
  context: ViewContext,
  more: ColumnOf<PromptRow>[] = [],
): Table {
  const { report, times, promptLink, answersLink, timelineOf } = context;
  return tableOf(rows, [
    {
      heading: "Prompt",
      cell: ({ prompt, tags }) => [
        promptLink(prompt),
        more.length > 0 && tags.length > 0 && { text: ` (${oneLine(tags.join(", "), 40)})`, style: "small" },
      ],
    },
    rows.some(({ volume }) => volume !== null) && {
      heading: "Volume",
      numeric: true,
      minor: true,
      cell: ({ volume }) => ({ content: volume === null ? "–" : number(volume), sort: volume }),
    },
    { heading: "Status", minor: true, cell: (row) => statusOf(row, report) },
    rows.some(({ stage }) => stage) && {
      heading: "Where it fails",
      minor: true,
      cell: ({ stage }) => (stage ? stageWords[stage].label : "–"),
    },
    times.length > 1 && historyColumn(({ prompt }) => timelineOf(prompt).ratesOf(ownIndex)),
    {
      heading: "You",
      numeric: true,
      cell: ({ prompt, rate }) => ({ content: answersLink(percent(rate), { prompt }), sort: rate }),
    },
    report.brands.length > 1 && {
      heading: "Top rival",
      cell: ({ leader }) => ({
        content: leader ? `${oneLine(leader.name, 26)} ${percent(leader.rate)}` : "–",
        sort: leader?.rate ?? null,
      }),
    },
    ...more,
  ]);
}

function engineColumns({ report: { providers }, answersLink }: ViewContext): ColumnOf<PromptRow>[] {
  const engines = providers.filter(({ answers }) => answers > 0);
  return (engines.length > maxEngineColumns ? [] : engines).map((engine) => {
    const name = engineName(engine, providers);
    const cell = ({ prompt, series }: PromptRow): Figure => {
      const { hits, answers } = total(
        series.filter(
          (one) =>
            engineName(one, providers) === engineName({ ...engine, location: one.location }, providers),
        ),
      );
      if (answers === 0) return { content: "–", sort: null };
      return {
        content: answersLink(`${number(hits)}/${number(answers)}`, { prompt, engine: name }),
        heat: hits / answers,
        sort: hits / answers,
      };
    };
    return { heading: name, numeric: true, minor: true, cell };
  });
}

const topRival: ColumnOf<Pick<Breakdown, "leader" | "rate">> = {
  heading: "Top rival",
  cell: (row) => ({
    content: row.leader ? `${oneLine(row.leader.name, 40)} ${competitorRate(row)}` : "–",
    sort: row.leader?.rate ?? null,
  }),
};

function enginesTable({
  report: { providers, brands },
  times,
  ratesOverTime,
  answersLink,
}: ViewContext): Table {
  const ratesOn = (engine: ProviderRow): (number | null)[] =>
    ratesOverTime((point) => point.providers.find((other) => isSameEngine(other, engine))?.like_for_like);
  return tableOf(
    providers,
    [
      { heading: "Engine", cell: (row) => engineName(row, providers) },
      { heading: "You", numeric: true, cell: ({ rate }) => ({ content: percent(rate), sort: rate }) },
      barColumn(({ rate }) => ({ share: rate ?? 0, colour: ownIndex }), { minor: true }),
      times.length > 1 && historyColumn(ratesOn),
      brands.length > 1 && topRival,
      {
        heading: "Answers",
        numeric: true,
        cell: (row) => answersLink(number(row.coverage.answers), { engine: engineName(row, providers) }),
      },
    ],
    { sortable: true },
  );
}

const maxGridRows = 100;

function gridSection({ title, heading, engines, rows }: Grid): Section {
  const shaded = (rate: Rate | undefined): Figure =>
    rate?.answers
      ? { content: percent(rate.rate), heat: rate.rate ?? 0, sort: rate.rate }
      : { content: "–", sort: null };
  const table = tableOf(
    rows.slice(0, maxGridRows),
    [
      { heading, cell: ({ name }) => oneLine(name, 60) },
      { heading: "You", numeric: true, cell: ({ rate }) => ({ content: percent(rate), sort: rate }) },
      topRival,
      { heading: "Answers", numeric: true, minor: true, cell: ({ answers }) => number(answers) },
      ...engines.map((name, index) => ({
        heading: name,
        numeric: true,
        minor: true,
        cell: (row: Grid["rows"][number]) => shaded(row.cells[index]),
      })),
    ],
    { sortable: true },
  );
  return section(title, [table]);
}
