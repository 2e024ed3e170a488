// The rows of an .xlsx file, as text.

import { UserError } from "../core/errors.ts";
import { list } from "../core/format.ts";
import { readBytes } from "./decode.ts";
import type { Columns, DataTable, Line } from "./table.ts";
import { columnName, filled, findHeader, headerRows, likelyHeadings, tableUnder } from "./table.ts";

export type Sheet = { name: string; lines: Line[] };

export async function isZip(path: string): Promise<boolean> {
  const opening = await Bun.file(path)
    .slice(0, 4)
    .bytes()
    .catch(() => []);
  return Buffer.from(opening).toString("hex") === "504b0304";
}

/** The sheets that are not empty. `maxBytes` is for the unpacked file, and `name` is what the user calls it. */
export async function readSheets(path: string, name: string, maxBytes: number): Promise<Sheet[]> {
  const tooBig = new UserError(
    `${name} is over the limit of ${maxBytes / 1e6} MB for an unpacked workbook. Save it as "CSV UTF-8".`,
  );
  if (Bun.file(path).size > maxBytes) throw tooBig;
  const [{ unzipSync }, { default: readWorkbook }] = await Promise.all([
    import("fflate"),
    import("read-excel-file/node"),
  ]);
  const bytes = readBytes(path, maxBytes);
  try {
    let unpacked = 0;
    // A filter that takes nothing reads only the list of contents.
    unzipSync(bytes, {
      filter(part) {
        if (part.name.endsWith(".xml")) unpacked += part.originalSize;
        return false;
      },
    });
    if (unpacked > maxBytes) throw tooBig;
    const sheets = await readWorkbook(bytes, { trim: false });
    return sheets
      .map(({ sheet, data }) => ({
        name: sheet,
        lines: data.map((row, index) => ({ line: index + 1, cells: row.map(textOf) })),
      }))
      .filter(({ lines }) => lines.some((line) => filled(line).length > 0));
  } catch (error) {
    if (error === tooBig) throw error;
    throw new UserError(
      `${name} is not an .xlsx workbook, or is damaged. Save it again as .xlsx or as "CSV UTF-8".`,
    );
  }
}

function textOf(cell: unknown): string {
  // Excel's times are fractions of a day, and can be a millisecond off.
  if (cell instanceof Date) return new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString();
  // Excel writes control characters as "_x000D_".
  return String(cell ?? "")
    .replace(/_x(00[01][\dA-F])_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, "\n");
}

/** The sheet with the most known columns. Without a header, the result is the row that is most like one. */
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
  const [best] = headed.sort((first, second) => second.known - first.known);
  if (!best) return likelyHeadings(sheets[0]?.lines ?? []);
  const { sheet, header } = best;
  warnOfOtherSheets(sheet, sheets, warn);
  return tableUnder(header, sheet.lines.slice(0, headerRows), () => sheet.lines, name);
}

export function warnOfOtherSheets(read: Sheet, sheets: Sheet[], warn: (message: string) => void): void {
  const others = sheets.filter((sheet) => sheet !== read).map(({ name }) => `"${name}"`);
  if (others.length > 0) warn(`Only the sheet "${read.name}" is read, and not ${list(others, "or")}.`);
}
