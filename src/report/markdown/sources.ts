import type { PageRow } from "../../analysis/sources/source-rows.ts";
import { number, oneLine, percent } from "../../core/format.ts";
import type { Block } from "../../core/markdown.ts";
import { link, plain, table } from "../../core/markdown.ts";
import type { Report } from "../json-types.ts";
import {
  kindsIntro,
  kindTable,
  outreachActions,
  outreachIntro,
  ownerName,
  worthApproaching,
} from "../sentences/sources.ts";
import { shown } from "./limits.ts";

export function sourceSections(report: Report): Block {
  const { kinds, rows: byEngine } = kindTable(report);
  const page = (row: PageRow): string => link(oneLine(row.page, 70), row.url);
  const section = <Row>(
    title: string,
    intro: string,
    headings: string[],
    rows: Row[],
    cells: (row: Row) => string[],
  ): Block =>
    rows.length > 0 && [`## ${title}`, intro, table(headings, rows.slice(0, shown.rows).map(cells))];
  return [
    section(
      "Outreach",
      outreachIntro,
      ["Site", "What to do", "Answers without you:", "Cited pages"],
      worthApproaching(report),
      (row) => [
        plain(row.host),
        outreachActions[row.kind].short,
        `${number(row.gap_answers)} of ${number(row.answers)}`,
        row.pages.map(page).join(", "),
      ],
    ),
    section(
      "Kinds of source",
      kindsIntro,
      ["Engine", "Citations:", ...kinds.map((kind) => `${kind}:`)],
      byEngine,
      (row) => [plain(row.engine), number(row.citations), ...row.shares.map(percent)],
    ),
    section(
      "Your pages that were read but not cited",
      "",
      ["Page", "Only read:", "Cited:"],
      report.retrieved_not_cited,
      (row) => [page(row), number(row.retrieved), number(row.answers)],
    ),
    section("Most cited sites", "", ["Site", "Kind", "Answers:"], report.sources, (row) => [
      plain(row.host),
      plain(ownerName(row)),
      number(row.answers),
    ]),
    section("Most cited pages", "", ["Page", "Kind", "Answers:"], report.pages, (row) => [
      page(row),
      plain(ownerName(row)),
      number(row.answers),
    ]),
    section("What the engines searched for", "", ["Search", "Answers:"], report.search_queries, (row) => [
      plain(row.query),
      number(row.answers),
    ]),
  ];
}
