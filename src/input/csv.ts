// Tables in text files, with any common separator.

import { Readable } from "node:stream";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseWhole } from "csv-parse/sync";
import { UserError } from "../core/errors.ts";
import { limits } from "../core/limits.ts";
import {
  type Columns,
  type DataTable,
  filled,
  findHeader,
  headerRows,
  type Line,
  likelyHeadings,
  tableUnder,
} from "./table.ts";

export const delimiters: string[] = [",", ";", "\t", "|"];
/** Excel's hint above a table. It is skipped, since the table shows its separator. */
export const separatorHint = /^"?sep=.*\n?/i;
/** In a table of one column, a comma is part of the text. */
const noDelimiter = "\u{1f}";

function dialect(delimiter: string): Options {
  const lenient = { relax_column_count: true, relax_quotes: true, ltrim: delimiter !== "\t" };
  return { ...lenient, delimiter, record_delimiter: "\n", max_record_size: limits.rowCharacters };
}

/** `text` reads the file in pieces, with line feeds. Without a header, the result is the row that is most like one. */
export function csvTable(
  text: () => AsyncIterable<string>,
  opening: string,
  columns: Columns,
  name: string,
): DataTable | string[] {
  const readings = readingsOf(opening).map((reading) => ({
    ...reading,
    header: findHeader(reading.rows, columns),
  }));
  const found = readings.flatMap(({ header, ...reading }) => (header ? { ...reading, header } : []));
  const width = ({ header }: { header: Line }): number => filled(header).length;
  // With the wrong separator, a line inside a quoted cell can look like a header.
  const [first] = found.sort(
    (one, other) => one.header.line - other.header.line || width(other) - width(one),
  );
  if (!first)
    return readings
      .map(({ rows }) => likelyHeadings(rows))
      .reduce((best, cells) => (cells.length > best.length ? cells : best));
  // Only the right separator shows that a row of one cell is a title.
  const best = width(first) > 1 ? first : (found.find((other) => width(other) > 1) ?? first);
  const delimiter = best.header.cells.length === 1 ? noDelimiter : best.delimiter;
  return tableUnder(best.header, best.rows, () => readCsvLines(text(), delimiter, name), name);
}

/** Counts lines as rows go by. The parser's own count is slow. */
function numbering(): (cells: string[]) => Line {
  let next = 1;
  return (cells) => {
    const line = next;
    for (const cell of cells)
      for (let at = cell.indexOf("\n"); at >= 0; at = cell.indexOf("\n", at + 1)) next++;
    next++;
    return { line, cells };
  };
}

/** The first rows, as each separator would cut them. */
export function readingsOf(opening: string): { delimiter: string; rows: Line[] }[] {
  return delimiters.map((delimiter) => ({ delimiter, rows: firstRows(opening, delimiter) }));
}

function firstRows(opening: string, delimiter: string): Line[] {
  const rows: Line[] = [];
  const numbered = numbering();
  const on_record = (cells: string[]): string[] => {
    rows.push(numbered(cells));
    return cells;
  };
  try {
    parseWhole(opening, { ...dialect(delimiter), to: headerRows, on_record });
  } catch {
    // The opening can end inside a cell.
  }
  return rows;
}

export async function* readCsvLines(
  text: AsyncIterable<string>,
  delimiter: string,
  name: string,
): AsyncGenerator<Line> {
  const parser = parse(dialect(delimiter));
  const source = Readable.from(text, { highWaterMark: 1 }).on("error", (error) => parser.destroy(error));
  const numbered = numbering();
  try {
    for await (const cells of source.pipe(parser)) yield numbered(cells);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === "CSV_MAX_RECORD_SIZE" ? "a row is too long" : "a quote is opened and never closed";
    throw new UserError(
      `${name}, at or before line ${error.lines}: ${cause}. Fix it, or save the table again as CSV.`,
    );
  } finally {
    source.destroy();
  }
}

/** The start of a text, long enough to hold its header. */
export async function openingOf(text: AsyncIterable<string>): Promise<string> {
  let opening = "";
  for await (const piece of text) {
    opening += piece;
    if (opening.length > 20_000) break;
  }
  return opening;
}
