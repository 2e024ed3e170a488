// What Search Console, Bing and GA4 give as a download: a CSV, a workbook or a zip, each with any number of tables.

import { basename } from "node:path";
import { UserError } from "../core/errors.ts";
import { limits } from "../core/limits.ts";
import { readCsvLines, readingsOf, separatorHint } from "./csv.ts";
import { decodeText, readBytes } from "./decode.ts";
import { isPlaceholder } from "./parse-values.ts";
import { filled, type Line } from "./table.ts";
import { readSheets } from "./workbook.ts";
import { contentsOf, isZip, unzip } from "./zip.ts";

/**
 * `name` is that of the file or the sheet. `comments` are the lines above the table, without their "#".
 * `rows` start with the header. Cells are trimmed, and a row ends at its last filled cell.
 */
export type DownloadTable = { name: string; comments: string[]; rows: string[][] };

export async function readDownload(path: string): Promise<DownloadTable[]> {
  const bytes = readBytes(path, limits.documentBytes);
  if (!(await isZip(path))) return csvTables(bytes, basename(path), path);
  const files = await csvFilesIn(bytes, path);
  if (files) {
    const tables = files.map(([name, file]) => csvTables(file, basename(name), `${name} in ${path}`));
    return (await Promise.all(tables)).flat();
  }
  const sheets = await readSheets(path, path, limits.documentBytes);
  return sheets.flatMap(({ name, lines }) => tablesOf(withEmptyRows(lines), name));
}

/** A whole number, written as "1234", "1,234", "1.234", "1 234", "1,23,456" or "6.0". */
export function countIn(cell: string | undefined): number | undefined {
  const whole = (cell ?? "")
    .normalize("NFKC")
    .trim()
    .replace(/[.,]0{1,2}$/, "");
  const isCount = /^(\d+|[1-9]\d{0,2}([.,'’ ])(\d{2,3}\2)*\d{3})$/.test(whole);
  const count = Number(whole.replace(/\D/g, ""));
  return isCount && Number.isSafeInteger(count) ? count : undefined;
}

/** The place of the last row above the figures, not counting titles and rows that lack their figure. -1 if there is none. */
export function headerIndex(rows: string[][]): number {
  const figures = rows.findIndex((row) => row.length > 1 && row.some((cell) => countIn(cell) !== undefined));
  const isData = (cell: string): boolean =>
    /^https?:\/\//i.test(cell) || (cell !== "" && isPlaceholder(cell));
  return rows.findLastIndex((row, index) => index < figures && row.length > 1 && !row.some(isData));
}

/** Undefined for a workbook, which is a zip too. */
async function csvFilesIn(zip: Uint8Array, path: string): Promise<[string, Uint8Array][] | undefined> {
  const damaged = (): never => {
    throw new UserError(`${path} is damaged, or has a password. Download it again.`);
  };
  if ((await contentsOf(zip).catch(damaged)).some(({ name }) => name === "xl/workbook.xml")) return undefined;
  // A Mac adds a hidden twin of each file that it packs.
  const isCsv = (name: string): boolean => /\.[ct]sv$/i.test(name) && !basename(name).startsWith("._");
  const files = await unzip(zip, isCsv, limits.documentBytes).catch(damaged);
  if (files) return Object.entries(files);
  throw new UserError(
    `${path} unpacks to more than the limit of ${limits.documentBytes / 1e6} MB. Is it the right file?`,
  );
}

async function csvTables(bytes: Uint8Array, name: string, label: string): Promise<DownloadTable[]> {
  const text = decodeText(bytes, label)
    .replace(/\r\n?/g, "\n")
    .replace(separatorHint, "")
    .replace(/^".*","[\d.,%]*"$/gm, withQuotesEscaped);
  async function* whole(): AsyncGenerator<string> {
    yield text;
  }
  return tablesOf(await Array.fromAsync(readCsvLines(whole(), delimiterOf(text), label)), name);
}

/** Bing quotes every cell, and leaves the quotes inside a keyword as they are. */
function withQuotesEscaped(line: string): string {
  const isValid = /^("([^"]|"")*"|[^",]*)(,("([^"]|"")*"|[^",]*))*$/.test(line);
  if (isValid) return line;
  const cells = line.slice(1, -1).split('","');
  return cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",");
}

/**
 * A download has no heading that we know in every language, so this is the one that cuts its first header into the
 * most cells. Rows can hold decimal commas, and a header cannot.
 */
function delimiterOf(text: string): string {
  const readings = readingsOf(text.slice(0, 20_000).replace(/^"?#.*$/gm, ""));
  const width = ({ rows }: { rows: Line[] }): number =>
    rows.find((row) => /\p{L}/u.test(row.cells.join("")))?.cells.length ?? 0;
  return readings.reduce((best, other) => (width(other) > width(best) ? other : best)).delimiter;
}

/** A sheet leaves its empty rows out, but they are what parts its tables. */
function withEmptyRows(lines: Line[]): Line[] {
  return lines.flatMap((row, index) =>
    lines[index - 1]?.line === row.line - 1 ? [row] : [{ line: row.line - 1, cells: [] }, row],
  );
}

function tablesOf(lines: Line[], name: string): DownloadTable[] {
  const tables: DownloadTable[] = [];
  let next: DownloadTable = { name, comments: [], rows: [] };
  for (const line of lines) {
    const cells = line.cells.map((cell) => cell.trim());
    const hasCounts = cells.some((cell) => countIn(cell) !== undefined);
    // A query can start with "#" too.
    const isComment = /^#(\s|$)/.test(cells[0] ?? "") && !(hasCounts && next.rows.length > 0);
    const isRow = !isComment && filled(line).length > 0;
    if (!isRow && next.rows.length > 0) next = { name, comments: [], rows: [] };
    if (isComment) next.comments.push(filled(line).join(", ").trim().slice(1).trim());
    if (!isRow) continue;
    const last = tables.at(-1);
    // Figures after an empty row are no header: the table above goes on.
    if (last && last !== next && hasCounts && next.comments.length === 0) next = last;
    if (next.rows.length === 0) tables.push(next);
    next.rows.push(cells.slice(0, cells.findLastIndex(Boolean) + 1));
  }
  return tables;
}
