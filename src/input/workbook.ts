// The sheets of a workbook, and the table that one of them holds.

import { UserError } from "../core/errors.ts";
import { list, number } from "../core/format.ts";
import { readBytes } from "./decode.ts";
import {
  type Columns,
  columnName,
  type DataTable,
  findHeader,
  headerRows,
  type Line,
  likelyHeadings,
  tableUnder,
} from "./table.ts";
import type { SparseRow } from "./xlsx.ts";
import { unzip } from "./zip.ts";

/** `lines` are the rows that are not empty. Each ends at its last filled cell. */
export type Sheet = { name: string; hidden: boolean; lines: Line[] };

/** The sheets that are not empty, hidden ones last. `maxBytes` is for the unpacked file, and `name` is what the user calls it. */
export async function readSheets(path: string, name: string, maxBytes: number): Promise<Sheet[]> {
  const tooBig = new UserError(
    `${name} is over the limit of ${maxBytes / 1e6} MB for an unpacked workbook. Save it as "CSV UTF-8".`,
  );
  if (Bun.file(path).size > maxBytes) throw tooBig;
  const { parseWorkbook } = await import("./xlsx.ts");
  const bytes = readBytes(path, maxBytes);
  try {
    const parts = await unzip(bytes, (part) => /\.(xml|rels)$/.test(part), maxBytes);
    if (!parts) throw tooBig;
    return parseWorkbook(parts)
      .filter(({ rows }) => rows.length > 0)
      .map(({ rows, ...sheet }) => ({ ...sheet, lines: linesOf(rows) }))
      .sort((first, second) => Number(first.hidden) - Number(second.hidden));
  } catch (error) {
    if (error === tooBig) throw error;
    throw new UserError(
      `${name} is not an .xlsx workbook, or is damaged. Save it again as .xlsx or as "CSV UTF-8".`,
    );
  }
}

const columnsAToZ = Array.from({ length: 26 }, (_, column) => column);

/** Empty columns after Z are closed up, so that a stray cell far to the right costs one column and not thousands. */
function linesOf(rows: SparseRow[]): Line[] {
  const kept = new Set(columnsAToZ);
  for (const { cells } of rows) for (const column of cells.keys()) kept.add(column);
  const columns = [...kept].sort((first, second) => first - second);
  return rows.map(({ line, cells }) => {
    const width = columns.indexOf(Math.max(...cells.keys())) + 1;
    return { line, cells: columns.slice(0, width).map((column) => cells.get(column) ?? "") };
  });
}

/**
 * The visible sheet with the most known columns; a hidden one only if no other has a header.
 * Without any header, the result is the row that is most like one.
 */
export function sheetTable(
  sheets: Sheet[],
  columns: Columns,
  name: string,
  warn: (message: string) => void,
): DataTable | string[] {
  const headed = sheets.flatMap((sheet) => {
    const header = findHeader(sheet.lines.slice(0, headerRows), columns);
    return header
      ? { sheet, header, known: header.cells.map(columnName).filter(columns.isKnown).length }
      : [];
  });
  const visible = headed.filter(({ sheet }) => !sheet.hidden);
  const [best] = (visible.length > 0 ? visible : headed).sort((first, second) => second.known - first.known);
  if (!best) return likelyHeadings(sheets[0]?.lines ?? []);
  const { sheet, header } = best;
  warnOfOtherSheets(sheet, sheets, warn);
  const lines = withoutStrayRows(sheet.lines, header, warn);
  // A column can have cells and no heading.
  const width = lines.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const cells = Array.from({ length: width }, (_, column) => header.cells[column] ?? "");
  return tableUnder({ ...header, cells }, lines.slice(0, headerRows), () => lines, name);
}

/** A row with nothing under any heading is a note beside the table, or a slip of the hand. */
function withoutStrayRows(lines: Line[], header: Line, warn: (message: string) => void): Line[] {
  const isStray = ({ line, cells }: Line): boolean =>
    line > header.line && !cells.some((cell, column) => cell !== "" && header.cells[column]);
  const [first, ...more] = lines.filter(isStray);
  if (first) {
    const others = more.length > 0 ? ` The same goes for ${number(more.length)} more.` : "";
    warn(`Row ${first.line} is not read, because it has nothing under the table's headings.${others}`);
  }
  return lines.filter((line) => !isStray(line));
}

export function warnOfOtherSheets(read: Sheet, sheets: Sheet[], warn: (message: string) => void): void {
  const label = ({ name, hidden }: Sheet): string => `"${name}"${hidden ? " (hidden)" : ""}`;
  const others = sheets.filter((sheet) => sheet !== read).map(label);
  if (others.length > 0) warn(`Only the sheet ${label(read)} is read, and not ${list(others, "or")}.`);
}
