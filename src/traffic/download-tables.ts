// Which report of GA4, Search Console or Bing a table is. Cells decide, and headings only where two shapes are alike.

import { sum } from "../core/counting.ts";
import { agreedOrder, isoTime, leadingDate, orderShownBy } from "../input/dates.ts";
import { countIn, headerIndex } from "../input/downloads.ts";
import { citations, impressions, sessions } from "../input/figure-headings.ts";
import { assistantOfSource } from "./arrivals.ts";

type Table = { comments: string[]; rows: string[][] };

export type DownloadKind =
  "ga4_sessions" | "google_ai_pages" | "bing_ai_days" | "bing_ai_pages" | "bing_ai_queries";

/** The first and the last day, like 2026-03-04. */
export type Days = { first: string; last: string };

/** A cell such as "n/a" adds nothing, and is marked so that the user can be told. */
type CellFigure = { count: number; isUnreadable: boolean };

export type TableFigures = {
  kind: DownloadKind;
  /** A `page` is an address or a path, and a `source` is GA4's, with its medium if it has one. */
  rows: (CellFigure & { page?: string; source?: string; day?: string })[];
  days?: Days;
  /** Another column, such as the page title, splits the sessions further. */
  isSplit?: boolean;
};

/** Tables that are known, and hold nothing to count. */
export type OtherTable = "ordinary search" | "other GA4";

/** `path` is that of the download. */
export function figuresOf(table: Table, path: string): TableFigures | OtherTable | undefined {
  const ga4 = ga4Sessions(table);
  if (ga4) return ga4;
  if (daysIn(table.comments)) return "other GA4";
  const [headings = [], ...rows] = table.rows.slice(Math.max(0, headerIndex(table.rows)));
  // Without rows, every column passes every test, and a title would pass for a table.
  if (rows.length === 0 && !headings.some((heading) => impressions.test(heading) || citations.test(heading)))
    return undefined;
  const columnsOf = (test: (cell?: string) => boolean): number[] =>
    [...headings.keys()].filter(
      (column) => 2 * rows.filter((row) => test(row[column])).length >= rows.length,
    );
  const [page] = columnsOf(isAddress);
  const [day] = columnsOf((cell = "") => leadingDate.test(cell));
  const numbers = columnsOf(isCount).filter((column) => column !== page);
  const cited = numbers.find((column) => citations.test(headings[column] ?? ""));
  if (cited !== undefined) {
    if (page !== undefined) return { kind: "bing_ai_pages", rows: byPage(rows, page, cited) };
    if (day !== undefined) return bingDays(rows, day, cited);
    return bingQueries(rows.map((row) => figureIn(row[cited])));
  }
  const hasRate = [...headings, ...(rows[0] ?? [])].some((cell) => /\bCTR\b|\d\s?%$/.test(cell));
  if (hasRate) return headings.length >= 5 ? "ordinary search" : undefined;
  const [figure] = numbers;
  if (page === undefined || figure === undefined) return undefined;
  const figures = numbers.map((column) => headings[column] ?? "");
  return isGoogleAi(figures, path)
    ? { kind: "google_ai_pages", rows: byPage(rows, page, figure) }
    : undefined;
}

const figureIn = (cell = ""): CellFigure => ({ count: countIn(cell) ?? 0, isUnreadable: !isCount(cell) });
const isCount = (cell = ""): boolean => countIn(cell) !== undefined;
const isAddress = (cell = ""): boolean => /^https?:\/\//i.test(cell);

/** Leaves out a row of totals, which a person may have added. */
function byPage(rows: string[][], page: number, figure: number): TableFigures["rows"] {
  return rows
    .filter((row) => isAddress(row[page]))
    .map((row) => ({ page: row[page], ...figureIn(row[figure]) }));
}

/** Pages with impressions alone. A comparison has that figure twice, the current one first. */
function isGoogleAi([figure = "", ...others]: string[], path: string): boolean {
  const lastWord = (heading: string): string | undefined => heading.split(" ").at(-1);
  if (others.length > 1 || others.some((other) => lastWord(other) !== lastWord(figure))) return false;
  // Google names the download in English, whatever the language of its headings.
  return impressions.test(figure) || /generative.ai.features/i.test(path);
}

function bingQueries(rows: CellFigure[]): TableFigures {
  const counts = rows.map(({ count }) => count);
  const endsWithTotal = counts.length > 2 && counts.at(-1) === sum(counts.slice(0, -1));
  return { kind: "bing_ai_queries", rows: endsWithTotal ? rows.slice(0, -1) : rows };
}

function bingDays(rows: string[][], day: number, figure: number): TableFigures {
  const dated = rows.flatMap((row) => {
    // Bing's time of day is always midnight, in the user's language.
    const [date] = leadingDate.exec(row[day] ?? "") ?? [];
    return date ? { date, ...figureIn(row[figure]) } : [];
  });
  const order = agreedOrder(dated.map(({ date }) => orderShownBy(date)));
  const byDay = dated.map(({ date, ...cited }) => {
    const time = isoTime(date, order);
    return { day: typeof time === "string" ? time.slice(0, 10) : undefined, ...cited };
  });
  return { kind: "bing_ai_days", rows: byDay, days: spanOf(byDay.flatMap(({ day }) => day ?? [])) };
}

function ga4Sessions({ comments, rows }: Table): TableFigures | undefined {
  // An exploration names its segments in a row above the headings.
  const start = rows.findIndex((row) => new Set(row.filter((cell) => sessions.test(cell))).size > 1);
  const headings = rows[start] ?? [];
  // The row of totals has no dimensions.
  const body = rows.slice(start + 1).filter((row) => row.slice(0, headings.length).some(isText));
  const columns = [...headings.keys()];
  const cellsThat = (test: typeof isText, column: number): number =>
    body.filter((row) => test(row[column])).length;
  // One "n/a" does not make a dimension of a figure.
  const dimensions = columns.filter((column) => cellsThat(isText, column) > cellsThat(isCount, column));
  const ofSessions = columns.filter((column) => sessions.test(headings[column] ?? ""));
  const withCells = (test: (cell: string) => unknown): number | undefined =>
    ofSessions.find((column) => body.some((row) => test(row[column] ?? "")));
  const source =
    withCells(assistantOfSource) ?? withCells((cell) => /^(\(direct\)|google)( \/ |$)/.test(cell));
  // "Sessions" is shorter than "Engaged sessions". Of repeated columns, the last is the total of the segments.
  const [figure] = ofSessions
    .filter((column) => !dimensions.includes(column))
    .sort(
      (first, second) => (headings[first] ?? "").length - (headings[second] ?? "").length || second - first,
    );
  if (source === undefined || figure === undefined) return undefined;
  const paths = dimensions.filter((column) => body.some((row) => row[column]?.startsWith("/")));
  const landing = paths.find((column) => /landing/i.test(headings[column] ?? "")) ?? paths[0];
  return {
    kind: "ga4_sessions",
    rows: body
      .filter((row) => assistantOfSource(row[source] ?? ""))
      .map((row) => ({ source: row[source], page: row[landing ?? -1], ...figureIn(row[figure]) })),
    days: daysIn(comments),
    isSplit: dimensions.some((column) => column !== landing && !ofSessions.includes(column)),
  };
}

function isText(cell = ""): boolean {
  return /[\p{L}/]/u.test(cell) && !/^[\d.,]+e-?\d+$/i.test(cell);
}

function daysIn(comments: string[]): Days | undefined {
  const dated = comments.filter(isGa4Period);
  const days = [...dated.join(" ").matchAll(/(20\d\d)(0[1-9]|1[0-2])([0-2]\d|3[01])/g)];
  return spanOf(days.map((parts) => parts.slice(1).join("-")));
}

export function spanOf(days: string[]): Days | undefined {
  const sorted = days.toSorted();
  const [first, last] = [sorted[0], sorted.at(-1)];
  return first && last ? { first, last } : undefined;
}

/** GA4 writes the comments "Start date: 20260701" and "End date: 20260825", or "20260704-20260711". */
function isGa4Period(comment: string): boolean {
  return /(^|[:：#])\s*20\d{6}(-20\d{6})?\W*$/.test(comment);
}
