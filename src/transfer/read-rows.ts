// The rows of a file to import, from NDJSON, a JSON document, a table or a workbook.

import { UserError } from "../core/errors.ts";
import { quotedList } from "../core/format.ts";
import { isObject, parseJson } from "../core/json.ts";
import { limits } from "../core/limits.ts";
import { csvTable, openingOf } from "../input/csv.ts";
import { openText } from "../input/decode.ts";
import { type Columns, columnName, type DataTable } from "../input/table.ts";
import { readSheets, sheetTable } from "../input/workbook.ts";
import { isZip } from "../input/zip.ts";
import { type ColumnChoices, columnsFound, headerColumns, isChatLog } from "./columns.ts";
import { unescapeFormula } from "./export.ts";
import { looksLikeDate } from "./judge-columns.ts";

/** `name` is what the user calls the file. */
export type ImportFile = { path: string; name: string };

/** `where` is "line 3" or "row 3". `values` are by heading, if the row is an object at all. */
export type FileRow = { where: string; values: unknown };

/** Reads the file from its start each time. */
export type RowReader = (() => AsyncIterable<FileRow> | Iterable<FileRow>) & { isTable?: boolean };

export async function openRows(
  { path, name }: ImportFile,
  choices: ColumnChoices,
  warn: (message: string) => void,
): Promise<RowReader> {
  const columns = headerColumns(choices);
  const findTable = (find: (columns: Columns) => DataTable | string[]): DataTable | string[] => {
    const table = find(columns);
    return Array.isArray(table) && !choices.prompt_text && isChatLog(table)
      ? find(headerColumns({ ...choices, prompt_text: "user" }))
      : table;
  };
  if (await isZip(path)) {
    const sheets = await readSheets(path, name, limits.documentBytes);
    return tableRows(
      findTable((wanted) => sheetTable(sheets, wanted, name, warn)),
      name,
    );
  }
  const text = await openText(path, name);
  const opening = await openingOf(text());
  const isJson = /^\s*(\{|\[\s*([[{\]"\d]|$)|$)/.test(opening);
  if (!isJson) {
    const table = findTable((wanted) => csvTable(text, opening, wanted, name));
    if (!Array.isArray(table) || !/\.(nd)?jsonl?$/i.test(name))
      return tableRows(table, name, unescapeFormula);
  }
  if (!isJson || isOneRowALine(opening, columns)) return () => jsonLines(text(), name);
  if (Bun.file(path).size > limits.documentBytes)
    throw new UserError(
      `${name} is over the limit of ${limits.documentBytes / 1e6} MB for one JSON document. Write one row a line, as "jq -c .[]" does, which can be any size.`,
    );
  const document = parseJson((await Array.fromAsync(text())).join(""));
  // The lines' own errors say more.
  if (document === undefined && /^\s*\{.*\S.*\n\s*\{/.test(opening)) return () => jsonLines(text(), name);
  if (document === undefined)
    throw new UserError(`${name}, line 1: not valid JSON, or cut short. Export it again.`);
  const rows = rowsOfDocument(document, columns, warn);
  return () => rows.map((values, index) => ({ where: `row ${index + 1}`, values }));
}

function tableRows(table: DataTable | string[], name: string, unescaped = (cell: string) => cell): RowReader {
  if (Array.isArray(table))
    throw new UserError(
      `${name} has no column of prompts. ${columnsFound(table)} Name it with --column prompt=HEADER.`,
    );
  const rows = async function* (): AsyncGenerator<FileRow> {
    for await (const { line, cells } of table.rows()) {
      const values = Object.entries(cells).map(([heading, cell]) => [
        heading,
        cell.trim() === "" ? undefined : unescaped(cell),
      ]);
      yield { where: `line ${line}`, values: Object.fromEntries(values) };
    }
  };
  return Object.assign(rows, { isTable: true });
}

function hasPrompt(row: unknown, isKey: Columns["isKey"]): boolean {
  return isObject(row) && (Object.keys(row).map(columnName).some(isKey) || isChatLog(Object.keys(row)));
}

/** The first line is a row, or starts as one if it is too long to be seen whole. */
function isOneRowALine(opening: string, { isKey }: Columns): boolean {
  const [first = "", ...rest] = opening.trim().split("\n");
  const value = parseJson(first);
  if (value !== undefined) return rest.length > 0 || hasPrompt(value, isKey);
  return first === "" || (/^\{\s*"/.test(first) && rest.length === 0 && !holdsRows(first, isKey));
}

/** Whether a list of objects opens before any prompt does. */
function holdsRows(line: string, isKey: Columns["isKey"]): boolean {
  const keys = [...line.matchAll(/"([\w ]{1,40})"\s*:/g)];
  const prompt =
    keys.find(([, key = ""]) => isKey(columnName(key))) ?? keys.find(([, key]) => key === "assistant");
  const before = line.slice(0, prompt?.index).replace(/"(?:[^"\\]|\\.)*"/g, "");
  return prompt !== undefined && before.split("[").length > before.split("]").length;
}

/** A document is the list of rows, or holds it near the top. */
function rowsOfDocument(document: unknown, { isKey }: Columns, warn: (message: string) => void): unknown[] {
  const hasKey = (row: unknown): boolean => hasPrompt(row, isKey);
  const listsIn = (value: unknown, path: string[]): { path: string; rows: unknown[] }[] => {
    if (Array.isArray(value)) return value.some(isObject) ? [{ path: path.join("."), rows: value }] : [];
    return isObject(value) && path.length < 4
      ? Object.entries(value).flatMap(([key, inner]) => listsIn(inner, [...path, key]))
      : [];
  };
  if (Array.isArray(document)) return document;
  const lists = listsIn(document, []).sort((first, second) => second.rows.length - first.rows.length);
  const [best, ...others] = lists.filter(({ rows }) => rows.some(hasKey));
  if (!best) return hasKey(document) ? [document] : (lists[0]?.rows ?? [document]);
  if (others.length > 0)
    warn(
      `Only the list "${best.path}" is read, and not ${quotedList(
        others.map(({ path }) => path),
        "or",
      )}.`,
    );
  const dates = datesIn(document, []);
  // A row's own columns come first, so that its own date is preferred.
  return best.rows.map((row) => (isObject(row) ? { ...row, ...Object.fromEntries(dates) } : row));
}

/** The dates that a document has outside its lists, under headings that no row has. */
function datesIn(value: unknown, path: string[]): [string, unknown][] {
  if (isObject(value) && path.length < 4)
    return Object.entries(value).flatMap(([key, inner]) => datesIn(inner, [...path, key]));
  const heading = `${path.join(".")} (of the file)`;
  return looksLikeDate(heading, value) ? [[heading, value]] : [];
}

async function* jsonLines(text: AsyncIterable<string>, name: string): AsyncGenerator<FileRow> {
  let [line, rest] = [0, ""];
  function* decode(lines: string[]): Generator<FileRow> {
    for (const written of lines) {
      line++;
      if (written.trim() === "") continue;
      const values = parseJson(written.trim());
      if (values === undefined)
        throw new UserError(
          `${name}, line ${line}: not valid JSON. Each line must be one whole JSON object.`,
        );
      yield { where: `line ${line}`, values };
    }
  }
  for await (const piece of text) {
    const lines = piece.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    yield* decode(lines);
    if (rest.length > limits.rowCharacters)
      throw new UserError(
        `${name}, line ${line + 1}: over the limit of ${limits.rowCharacters / 1e6} MB for one row.`,
      );
  }
  yield* decode([rest]);
}
