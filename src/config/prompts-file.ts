// A prompt file: one prompt a line, or a table with a prompt column.

import { increment } from "../core/counting.ts";
import { UserError } from "../core/errors.ts";
import { list, nearest, number, oneLine } from "../core/format.ts";
import { limits } from "../core/limits.ts";
import { csvTable } from "../input/csv.ts";
import { readText } from "../input/decode.ts";
import { yesOrNo } from "../input/parse-values.ts";
import type { Columns, DataTable } from "../input/table.ts";
import { columnName, filled, isUnnamed, splitTags } from "../input/table.ts";
import { isZip, readSheets, sheetTable, warnOfOtherSheets } from "../input/workbook.ts";

/** A prompt as written, in the shape of an entry of the config's `prompts`. */
export type PromptEntry = { line: number; entry: Record<string, unknown> };

type Warn = (message: string) => void;

const headings = {
  prompt: ["prompt", "prompt_text", "prompts", "question", "questions", "query", "queries"],
  tags: ["tags", "tag", "topic", "topics", "category"],
  country: ["country", "country_code"],
  language: ["language"],
  page: ["page"],
  enabled: ["enabled", "active"],
};

const columns: Columns = {
  isKey: (column) => headings.prompt.includes(column),
  isKnown: (column) => Object.values(headings).some((names) => names.includes(column)),
};

const hasWords = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);
const isComment = (text: string): boolean => /^#+(\s|$)/.test(text);

export async function readPromptsFile(path: string, warn: Warn): Promise<PromptEntry[]> {
  const { table, lines } = (await isZip(path)) ? await openWorkbook(path, warn) : openTextFile(path);
  const isTable = !Array.isArray(table) && !isSectionOfList(table);
  const entries: PromptEntry[] = [];
  for await (const entry of isTable ? tableEntries(table, path, warn) : listEntries(lines(), warn)) {
    if (entries.push(entry) > limits.prompts)
      throw new UserError(`${path} is over the limit of ${number(limits.prompts)} prompts.`);
  }
  return entries;
}

/** `table` is the row that is most like a header, if there is none. `lines` reads the file as a plain list. */
type Opened = { table: DataTable | string[]; lines(): Iterable<{ line: number; text: string }> };

function noPromptColumn(path: string, cells: string[]): UserError {
  const found = list(cells.slice(0, 12).map((cell) => `"${oneLine(cell, 30)}"`));
  return new UserError(
    `${path} looks like a table, but no column is headed "prompt". It starts with ${found}. Add a header row that has one.`,
  );
}

async function openWorkbook(path: string, warn: Warn): Promise<Opened> {
  const sheets = await readSheets(path, path, 2 * limits.fileBytes);
  const table = sheetTable(sheets, columns, path, warn);
  const [first] = sheets;
  if (Array.isArray(table) && table.length > 1) throw noPromptColumn(path, table);
  if (Array.isArray(table) && first) warnOfOtherSheets(first, sheets, warn);
  return {
    table,
    lines: () => (first?.lines ?? []).map((row) => ({ line: row.line, text: filled(row).join(" ").trim() })),
  };
}

function openTextFile(path: string): Opened {
  const text = readText(path).replace(/\r\n?/g, "\n");
  const format = /^\s*(\[\s*["{[\]]|\{\s*["}])/.test(text)
    ? "JSON"
    : /^\s*<(!doctype|html|\?xml)/i.test(text) && "HTML or XML";
  if (format)
    throw new UserError(`${path} is ${format}. Write one prompt a line, or a table with a "prompt" column.`);
  async function* pieces(): AsyncGenerator<string> {
    for (const [piece] of text.matchAll(/.{1,16384}/gsu)) yield piece;
  }
  const table = csvTable(pieces, text.slice(0, 100_000), columns, path);
  function* lines(): Generator<{ line: number; text: string }> {
    const written = text.split("\n").map((line) => line.trim());
    if (looksLikeTable(written, path))
      throw noPromptColumn(path, Array.isArray(table) ? table : table.headings);
    for (const [index, line] of written.entries()) {
      // A spreadsheet quotes a cell that holds a comma, and pads rows with separators.
      const bare = line.replace(/[,;]+$/, "");
      const quoted = /^"((?:[^"]|"")*)"$/.exec(bare)?.[1];
      yield { line: index + 1, text: quoted?.replaceAll('""', '"') ?? bare };
    }
  }
  return { table, lines };
}

/** Sending "best CRM;smb;US" as a prompt would silently waste money. */
function looksLikeTable(lines: string[], path: string): boolean {
  const separators = /\.[ct]sv$/i.test(path) ? [/\t/, /;/, /,/] : [/\t/];
  const rows = lines.slice(0, 1000).filter((line) => hasWords(line) && !isComment(line));
  const unquoted = rows.map((line) => line.replace(/"[^"]*"/g, "x").replace(/[,;]+$/, ""));
  return (
    unquoted.length > 1 && separators.some((separator) => unquoted.every((line) => separator.test(line)))
  );
}

const maxTitleLines = 3;

/** A line "Questions" below other prompts is no header. */
function isSectionOfList({ headings: all, above }: DataTable): boolean {
  const [heading = "", ...others] = all.filter((one) => !isUnnamed(one));
  const text = above.filter((line) => !isComment(line.trim()) && !/^sep=/i.test(line));
  const mayBeTitle =
    text.length <= maxTitleLines &&
    !/s$/.test(columnName(heading)) &&
    !text.some((line) => /[?？]/.test(line));
  return others.length === 0 && text.length > 0 && !mayBeTitle;
}

function* listEntries(lines: Iterable<{ line: number; text: string }>, warn: Warn): Generator<PromptEntry> {
  for (const { line, text } of lines) {
    if (columns.isKey(columnName(text)) && !isComment(text))
      warn(
        `"${text}" on line ${line} is taken for a heading, and the lines above it for prompts. Start any line that is not a prompt with "# ".`,
      );
    else if (hasWords(text) && !isComment(text)) yield { line, entry: { text } };
  }
}

async function* tableEntries(table: DataTable, path: string, warn: Warn): AsyncGenerator<PromptEntry> {
  const headingsOf = (field: keyof typeof headings): string[] =>
    headings[field].flatMap((name) => table.headings.filter((heading) => columnName(heading) === name));
  // Tags can come from several columns.
  const used = new Map(
    (Object.keys(headings) as (keyof typeof headings)[]).map((field) => [
      field,
      headingsOf(field).slice(0, field === "tags" ? undefined : 1),
    ]),
  );
  const unused = new Set<string>();
  const others = table.headings.filter((heading) => ![...used.values()].flat().includes(heading));
  const lengths = new Map<string, number>();
  for await (const { line, cells } of table.rows()) {
    const cell = (field: keyof typeof headings): string =>
      (used.get(field) ?? []).map((heading) => cells[heading]?.trim()).join(",");
    const [text, enabled] = [cell("prompt"), cell("enabled") === "" || yesOrNo(cell("enabled"))];
    if (enabled === undefined)
      throw new UserError(
        `${path}, line ${line}: "${oneLine(cell("enabled"), 30)}" under "${used.get("enabled")}" must be yes or no.`,
      );
    for (const heading of others) if (cells[heading]?.trim()) unused.add(heading);
    for (const heading of table.headings) increment(lengths, heading, cells[heading]?.length ?? 0);
    const place = (["country", "language"] as const).filter(cell).map((part) => [part, cell(part)]);
    const entry = {
      text,
      tags: splitTags(cell("tags")),
      ...(place.length > 0 && { location: Object.fromEntries(place) }),
      ...(cell("page") && { page: cell("page") }),
    };
    if (enabled && hasWords(text) && !isComment(text) && !columns.isKey(columnName(text)))
      yield { line, entry };
  }
  // A row with the tag "question" can pass for a header. The real prompts are then in a longer column.
  const [key = ""] = used.get("prompt") ?? [];
  const isRowOfData = others.some(
    (heading) =>
      /[\s?？]/.test(heading) &&
      !isUnnamed(heading) &&
      (lengths.get(heading) ?? 0) >= (lengths.get(key) ?? 0),
  );
  if (
    isRowOfData &&
    others.length === table.headings.length - 1 &&
    (columnName(key) !== "prompt" || table.headings.join().includes("?"))
  )
    throw noPromptColumn(path, [...table.above, ...table.headings]);
  const title = table.above.filter((line) => !isComment(line.trim()) && !/^sep=/i.test(line));
  if (table.headings.length === 1 && title.length > 0)
    warn(`"${oneLine(title.join(" "), 60)}" is above the heading, and is not asked.`);
  for (const heading of unused) warn(unusedColumn(heading));
}

function unusedColumn(heading: string): string {
  const column = columnName(heading);
  const meant = nearest(column, Object.keys(headings));
  const isPlace = ["city", "region", "state", "location"].includes(column);
  const hint = isPlace
    ? ' Name the place in the prompt, or give the prompt a "location" in the config.'
    : meant
      ? ` Did you mean "${meant}"?`
      : "";
  return `The column "${oneLine(heading, 40)}" is not used.${hint}`;
}
