// How sure each figure is, what it covers, and how it was made.

import type { Change } from "../../analysis/change/before-and-after.ts";
import type { Rate } from "../../analysis/rates.ts";
import { dollarsIfKnown, number, oneLine, percent } from "../../core/format.ts";
import { unknownModel } from "../../core/series-id.ts";
import {
  barColumn,
  bullets,
  countColumn,
  note,
  paragraph,
  section,
  strong,
  tableOf,
} from "../../document/parts.ts";
import type { Maybe, Section, Text, View } from "../../document/types.ts";
import type { Report } from "../json-types.ts";
import { agreementText } from "../sentences/app-versus-api.ts";
import { changeStatements, milestoneStatement } from "../sentences/change.ts";
import { coverageRemarks, describeSwitch, engineName } from "../sentences/engines.ts";
import { gridsOf } from "../sentences/grids.ts";
import { adjustmentNote, describeSetChange, isAdjusted } from "../sentences/history.ts";
import { moverSources, moverStatement, moversIntro, toneOf } from "../sentences/movers.ts";
import { costLine, methodNotes, scopeLine } from "../sentences/scope.ts";
import { visibilityStatement } from "../sentences/visibility.ts";
import { date, quoted, range, type Statement } from "../sentences/words.ts";
import type { ViewContext } from "./context.ts";

const shown = { runs: 12, movers: 100, brands: 10 };

function labelled(label: Text, { headline, detail, change }: Statement & { change?: Change | null }): Text {
  const tone = toneOf(change?.verdict);
  return [label, ": ", { ...strong(`${headline}.`), tone }, ` ${detail}`];
}

export function methodView({ report, promptLink }: ViewContext): View {
  const { movers, milestones, notes } = report;
  return {
    id: "method",
    label: "Method",
    title: "How sure these figures are",
    subtitle: scopeLine(report),
    blocks: [
      section("Your visibility, and whether it changed", [
        bullets([
          labelled("Visibility", visibilityStatement(report)),
          ...changeStatements(report).map((one) => labelled(one.label, one)),
        ]),
      ]),
      notes.length > 0 && section("Things to know", [bullets(notes)], { id: "caveats" }),
      milestones.length > 0 &&
        section(
          "After your work",
          [
            bullets(
              milestones.map((one) =>
                labelled(`${date(one.date)}, ${one.label}`, milestoneStatement(one, report)),
              ),
            ),
          ],
          { id: "milestones" },
        ),
      movers.length > 0 &&
        section("Prompts gained or lost", [
          note(moversIntro),
          bullets(
            movers
              .slice(0, shown.movers)
              .map((mover) => [
                labelled(promptLink(mover.prompt, quoted(mover.prompt)), moverStatement(mover, report)),
                moverSources(mover, report).map((line) => [" ", line]),
              ]),
          ),
        ]),
      coverageSection(report),
      report.agreement.map((pair) => {
        const { title, headline, detail, heads, rows } = agreementText(pair, report);
        const columns = heads.map((heading, index) => ({
          heading,
          numeric: index > 0,
          cell: (row: string[]) => row[index],
        }));
        return section(title, [paragraph(strong(`${headline}.`), ` ${detail}`), tableOf(rows, columns)]);
      }),
      rangesSection(report),
      runsSection(report),
      section("How the figures are made", [bullets(methodNotes(report))]),
    ],
  };
}

function coverageSection(report: Report): Section {
  const { providers, client } = report;
  const table = tableOf(providers, [
    { heading: "Engine", cell: (row) => engineName(row, providers) },
    {
      heading: "Model",
      minor: true,
      cell: ({ served_models, model }) =>
        served_models.join(", ") || (model === unknownModel ? "not recorded" : model),
    },
    countColumn("Answers", ({ coverage }) => coverage.answers),
    !client && {
      heading: "Cost",
      numeric: true,
      cell: ({ cost_usd }) => dollarsIfKnown(cost_usd),
    },
    { heading: "Remarks", cell: ({ coverage }) => coverageRemarks(coverage, client).join(", ") },
  ]);
  return section(
    client ? "What was asked" : "What was asked, and its cost",
    [table, !client && paragraph(costLine(report))],
    { id: "coverage" },
  );
}

function rangesSection(report: Report): Maybe<Section> {
  const brands =
    report.ranking.prompts > 0 ? report.brands.filter((row, index) => row.own || index < shown.brands) : [];
  const rows: (Rate & { name: string })[] = [
    ...brands,
    ...report.providers.map((row) => ({ ...row, name: `You on ${engineName(row, report.providers)}` })),
    ...gridsOf(report).flatMap((grid) =>
      grid.rows.slice(0, shown.brands).map((row) => ({ ...row, name: `You for ${quoted(row.name)}` })),
    ),
  ].filter(({ rate }) => rate !== null);
  const table = tableOf(rows, [
    { heading: "Figure", cell: ({ name }) => oneLine(name, 70) },
    { heading: "Rate", numeric: true, cell: ({ rate }) => percent(rate) },
    barColumn(({ rate, low, high }) => ({ share: rate ?? 0, low, high }), { minor: true }),
    { heading: "95% interval", numeric: true, cell: range },
  ]);
  return rows.length > 0 && section("How far each rate could be off", [table]);
}

function runsSection(report: Report): Maybe<Section> {
  const { history } = report;
  const adjusted = isAdjusted(report);
  // An older run is listed only if something changed in it.
  const runs = history.filter(
    (point, index) =>
      index >= history.length - shown.runs ||
      point.model_changes.length > 0 ||
      point.set_changes.some(({ lasting }) => lasting),
  );
  const table = tableOf(runs.slice(-2 * shown.runs).reverse(), [
    { heading: "Run", cell: ({ ts }) => `${date(ts)} ${ts.slice(11, 16)}` },
    adjusted && { heading: "Like for like", numeric: true, cell: (point) => percent(point.like_for_like) },
    { heading: adjusted ? "As asked" : "You", numeric: true, cell: ({ rate }) => percent(rate) },
    { heading: "95% interval", numeric: true, minor: true, cell: range },
    { heading: "Answers", numeric: true, minor: true, cell: ({ answers }) => number(answers) },
    {
      heading: "Remarks",
      cell: (point) =>
        [...point.set_changes.map(describeSetChange), ...point.model_changes.map(describeSwitch)].join(". "),
    },
  ]);
  return (
    history.length > 1 &&
    section(
      history.length > runs.length ? `The latest of ${number(history.length)} runs` : "Runs",
      [adjusted && note(adjustmentNote), table],
      { id: "history" },
    )
  );
}
