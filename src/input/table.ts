// Tables as spreadsheets save them: any common separator, notes above the header, empty rows, any letter case.
import { CsvError, type Options } from "csv-parse";
import { parse } from "csv-parse/sync";
import { UserError } from "../core/errors.ts";
import { limits } from "../core/limits.ts";

export type Layout = {
  /** Column names in snake case. */
  columns: string[];
  /** Reads the rows below the header. */
  options: Options;
};

export type ParsedRow = { record: string[]; info: { lines: number } };
export type Row = { line: number; cells: Record<string, string> };

const dialect = { relax_column_count: true, relax_quotes: true, record_delimiter: ["\r\n", "\n", "\r"] };

/** Finds the header: the first row near the top with a cell that `isKey` accepts. */
export function findLayout(opening: string, isKey: (column: string) => boolean): Layout | undefined {
  const found = opening.split(/\r\n?|\n/, 50).flatMap((line, index) => {
    const readings = [",", ";", "\t", "|"].map((delimiter) => ({
      delimiter,
      columns: headerCells(line, delimiter),
    }));
    const fitting = readings.filter(({ columns }) => columns.some(isKey));
    return fitting.map((reading) => ({ ...reading, line: index + 1 }));
  });
  // A title such as "Prompts" can look like a header of one column, so the fullest reading wins.
  const width = ({ columns }: { columns: string[] }): number => columns.filter(Boolean).length;
  const nearby = found.filter(({ line }) => line < (found[0]?.line ?? 0) + 5);
  const [header] = nearby.sort((first, second) => width(second) - width(first) || second.line - first.line);
  if (!header) return undefined;
  // In a table of one column, a comma is part of the text.
  const delimiter = header.columns.length === 1 ? "\u{1f}" : header.delimiter;
  const reading = {
    delimiter,
    from_line: header.line + 1,
    info: true,
    max_record_size: limits.rowCharacters,
  };
  return { columns: header.columns, options: { ...dialect, ...reading, ltrim: delimiter !== "\t" } };
}

function columnName(cell: string): string {
  return cell
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_");
}

function headerCells(line: string, delimiter: string): string[] {
  try {
    const [cells = []] = parse(line.slice(0, 5000), { ...dialect, delimiter, ltrim: delimiter !== "\t" });
    return cells.map((cell) => columnName(cell.replaceAll('"', "")));
  } catch {
    return [];
  }
}

/** Cells by column name; undefined for an empty row or a repeat of the header. */
export function toRow({ record, info }: ParsedRow, { columns }: Layout, path: string): Row | undefined {
  if (record.every((cell) => cell.trim() === "")) return undefined;
  const isHeading = (column: string, index: number): boolean =>
    record[index] !== undefined && columnName(record[index]) === column;
  if (columns.every(isHeading)) return undefined;
  // The parser gives the line on which a row ends.
  const line = info.lines - (record.join("").match(/[\r\n]/g)?.length ?? 0);
  if (record.slice(columns.length).some((cell) => cell.trim() !== "")) {
    throw new UserError(
      `${path}, line ${line}: more cells than the header has. Put quotes around text that contains the separator.`,
    );
  }
  return { line, cells: Object.fromEntries(columns.map((column, index) => [column, record[index] ?? ""])) };
}

export function readRows(text: string, layout: Layout, path: string): Row[] {
  try {
    const parsed = parse(text.replace(/\r\n?/g, "\n"), layout.options) as unknown as ParsedRow[];
    return parsed.flatMap((row) => toRow(row, layout, path) ?? []);
  } catch (error) {
    throw tableError(error, path);
  }
}

export function tableError(error: unknown, path: string): unknown {
  if (!(error instanceof CsvError)) return error;
  const cause =
    error.code === "CSV_MAX_RECORD_SIZE" ? "a row is too long" : "a quote is opened and never closed";
  return new UserError(
    `${path}, at or before line ${error.lines}: ${cause}. Fix it, or save the table again as CSV.`,
  );
}

/** A cell's tags, however they were separated. */
export function splitTags(cell: string): string[] {
  return [...new Set(cell.split(/[,;|]/).map((tag) => tag.trim()))].filter(Boolean);
}
