// The sites and pages that engines cite, and what they search for.

import type { AuditedPage } from "../../analysis/diagnosis.ts";
import { list, number, oneLine, percent } from "../../core/format.ts";
import { type ColumnOf, countColumn, note, paragraph, section, tableOf } from "../../document/parts.ts";
import type { Maybe, Section, View } from "../../document/types.ts";
import type { Owner } from "../../landscape/source-rows.ts";
import { pageLink } from "../page-links.ts";
import { unknownSourcesNote } from "../sentences/notes.ts";
import { kindsIntro, kindTable, outreachActions, ownerName, worthApproaching } from "../sentences/sources.ts";
import { auditResult } from "../sentences/stages.ts";
import type { ViewContext } from "./context.ts";
import { counts } from "./rivals.ts";

const shown = 15;

const kind: ColumnOf<Owner> = {
  heading: "Kind",
  cell: (row) => ({ text: oneLine(ownerName(row), 30), style: row.owner === "yours" ? "strong" : "small" }),
};
const answers: ColumnOf<{ answers: number }> = countColumn("Answers", (row) => row.answers);

function listed<Row>(
  title: string,
  rows: Row[],
  columns: Maybe<ColumnOf<NoInfer<Row>>>[],
  { intro = "", width }: { intro?: string; width?: "half" } = {},
): Maybe<Section> {
  return (
    rows.length > 0 &&
    section(title, [!!intro && note(intro), tableOf(rows.slice(0, shown), columns, { sortable: true })], {
      width,
    })
  );
}

function ownPagesSection({ report, promptLink }: ViewContext): Maybe<Section> {
  const hasProblem = ({ finding }: AuditedPage): number => Number(Boolean(finding?.problem));
  const pages = report.own_pages.toSorted((first, second) => hasProblem(second) - hasProblem(first));
  const intro = `The number of answers that cite each page, or read it without citing it.${pages.length > shown ? ` These are ${shown} of ${number(pages.length)} pages.` : ""}`;
  return listed(
    "Your own pages",
    pages,
    [
      {
        heading: "Page",
        cell: ({ page, finding }) => [
          pageLink(page, report, 70),
          finding?.problem && [" ", { text: auditResult(finding), tone: "bad" }],
        ],
      },
      countColumn("Cited", ({ cited }) => cited),
      countColumn("Only read", ({ retrieved }) => retrieved),
      {
        heading: "Prompts",
        minor: true,
        cell: ({ prompts: [first = "", ...others] }) => [
          promptLink(first, oneLine(first, 60)),
          others.length > 0 && { text: ` and ${number(others.length)} more`, style: "small" },
        ],
      },
    ],
    { intro },
  );
}

export function sourcesView(context: ViewContext): View {
  const { report } = context;
  const { sources, pages, search_queries } = report;
  const { kinds, rows: byEngine } = kindTable(report);
  const outreach = worthApproaching(report);
  const width = pages.length > 0 ? "half" : undefined;
  return {
    id: "sources",
    label: "Sources",
    title: sources[0] ? `Engines cite ${sources[0].host} most` : "Sources",
    subtitle: unknownSourcesNote(report),
    blocks: [
      sources.length === 0 && paragraph("No cited site is known for these answers."),
      listed("Sites where you could be listed or written about", outreach, [
        {
          heading: "Site",
          cell: ({ host, pages: [first] }) => ({ text: host, href: first?.url ?? `https://${host}` }),
        },
        { heading: "What to do", cell: (row) => outreachActions[row.kind].short },
        {
          heading: "Cited pages",
          minor: true,
          cell: (row) =>
            row.pages.map((page, index) => [
              index > 0 && " · ",
              { text: oneLine(page.title || page.page, 50), href: page.url, style: "small" },
            ]),
        },
        outreach.some(({ competitors }) => competitors.length > 0) && {
          heading: "Named instead",
          minor: true,
          cell: (row) => ({ text: oneLine(list(row.competitors.slice(0, 2)), 50), style: "small" }),
        },
        {
          heading: "Answers without you",
          numeric: true,
          cell: (row) => ({
            content: `${number(row.gap_answers)} of ${number(row.answers)}`,
            sort: row.gap_answers,
          }),
        },
      ]),
      ownPagesSection(context),
      listed("Most cited sites", sources, [{ heading: "Site", cell: ({ host }) => host }, kind, answers], {
        width,
      }),
      listed(
        "Most cited pages",
        pages,
        [
          { heading: "Page", cell: ({ page }) => pageLink(page, report, 44) },
          { ...kind, minor: true },
          answers,
        ],
        { width },
      ),
      listed(
        "What each engine cites",
        byEngine,
        [
          { heading: "Engine", cell: (row) => row.engine },
          countColumn("Citations", (row) => row.citations),
          ...kinds.map((heading, index) => ({
            heading,
            numeric: true,
            cell: ({ shares }: { shares: number[] }) => ({
              content: percent(shares[index] ?? 0),
              heat: shares[index],
            }),
          })),
        ],
        { intro: kindsIntro },
      ),
      search_queries.length > 0 &&
        section("What the engines searched for", [
          note(
            "Engines read the pages that these searches find. The number is how many answers used each search.",
          ),
          counts(search_queries.slice(0, 20).map((row) => ({ text: row.query, answers: row.answers }))),
        ]),
    ],
  };
}
