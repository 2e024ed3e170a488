// Tables as people save them: notes above the header, empty rows, any spelling of a heading.
import { UserError } from "../core/errors.ts";
import { inQuotes, shortList } from "../core/format.ts";

/** One row as it was written, with the line on which it starts. */
export type Line = { line: number; cells: string[] };

export type Row = { line: number; cells: Record<string, string> };

/** `above` is the text above the header. `rows` reads the file from its start each time. */
export type DataTable = { headings: string[]; above: string[]; rows(): AsyncIterable<Row> };

/** "Run date", "runDate" and "run_date" are one column. */
export function columnName(heading: string): string {
  return heading
    .normalize("NFKC")
    .replace(/([a-z])([A-Z][a-z])/g, "$1_$2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "_")
    .replace(/^_|_$/g, "");
}

export function filled({ cells }: Line): string[] {
  return cells.filter((cell) => cell.trim() !== "");
}

export type Columns = { isKey(column: string): boolean; isKnown(column: string): boolean };

/** A header is within this many rows of the top. */
export const headerRows = 50;
const maxTitleRows = 4;

/**
 * The first row with the key column. A title such as "Prompts" looks like that too, so a row of one cell gives way
 * to a header soon after it.
 */
export function findHeader(opening: Line[], { isKey, isKnown }: Columns): Line | undefined {
  const rows = opening.filter((row) => filled(row).length > 0);
  const hasKey = ({ cells }: Line): boolean => cells.some((cell) => isKey(columnName(cell)));
  const index = rows.findIndex(hasKey);
  const first = rows[index];
  if (!first || filled(first).length > 1) return first;
  // In a list, "Query, reporting and BI tools" is a prompt.
  const below = rows.slice(index + 2, index + 2 + maxTitleRows);
  const isTableBelow = below.length > 0 && below.every((row) => filled(row).length > 1);
  const isHeader = (row: Line, place: number): boolean => {
    const cells = filled(row);
    const names = cells.map(columnName);
    const areSingleWords = cells.every((cell) => !/\S\s+\S|\?/.test(cell));
    const opensWithKey = isTableBelow && place === 0 && isKey(names[0] ?? "");
    return (
      cells.length > 1 && hasKey(row) && (opensWithKey || names.filter(isKnown).length > 1 || areSingleWords)
    );
  };
  return rows.slice(index + 1, index + 1 + maxTitleRows).find(isHeader) ?? first;
}

/** The row that is most likely meant as the header, for a message. */
export function likelyHeadings(opening: Line[]): string[] {
  const rows = opening.slice(0, 10).map(filled);
  return rows.find((cells) => cells.length === Math.max(...rows.map(({ length }) => length))) ?? [];
}

/** `name` is what the user calls the file. */
export function tableUnder(
  header: Line,
  opening: Line[],
  lines: () => AsyncIterable<Line> | Iterable<Line>,
  name: string,
): DataTable {
  const headings = distinctHeadings(header.cells);
  async function* rows(): AsyncGenerator<Row> {
    for await (const row of lines()) {
      const { line, cells } = row;
      if (line <= header.line || filled(row).length === 0 || isRepeatOf(header, row)) continue;
      if (cells.slice(headings.length).some((cell) => cell.trim() !== ""))
        throw new UserError(
          `${name}, line ${line}: more cells than the header has. Put quotes around text that contains the separator.`,
        );
      yield {
        line,
        cells: Object.fromEntries(headings.map((heading, index) => [heading, cells[index] ?? ""])),
      };
    }
  }
  return { headings, above: opening.filter(({ line }) => line < header.line).flatMap(filled), rows };
}

function isRepeatOf(header: Line, { cells }: Line): boolean {
  return header.cells.every(
    (heading, index) => heading.trim().toLowerCase() === (cells[index] ?? "").trim().toLowerCase(),
  );
}

/** No column may hide another. */
function distinctHeadings(cells: string[]): string[] {
  const typed = cells.map((cell) => cell.trim());
  return typed.map((heading, index) => {
    const count = typed.slice(0, index + 1).filter((other) => other === heading).length;
    return heading === "" ? `column ${index + 1}` : count > 1 ? `${heading} ${count}` : heading;
  });
}

/** A cell's tags, however they were separated. */
export function splitTags(cell: string): string[] {
  return [...new Set(cell.split(/[,;|\n]/).map((tag) => tag.trim()))].filter(Boolean);
}

export function isUnnamed(heading: string): boolean {
  return /^column \d+$/.test(heading);
}

/** The headings that have one of these column names, in the order of the names. */
export function headingsNamed(names: string[], headings: string[]): string[] {
  const columns = headings.map(columnName);
  return names.flatMap((name) => headings.filter((_, index) => columns[index] === name));
}

/** For a message. */
export function shownHeadings(headings: string[], max = 12): string {
  return shortList(
    headings.map((heading) => inQuotes(heading, 30)),
    max,
  );
}
