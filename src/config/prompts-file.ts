// A prompt file: one prompt a line, or a table with a prompt column.

import { UserError } from "../core/errors.ts";
import { inQuotes, number } from "../core/format.ts";
import { limits } from "../core/limits.ts";
import { hasWords } from "../core/split-words.ts";
import { csvTable, delimiters, separatorHint } from "../input/csv.ts";
import { readText } from "../input/decode.ts";
import { isSpreadsheetError } from "../input/parse-values.ts";
import {
  type Columns,
  columnName,
  type DataTable,
  filled,
  headerRows,
  isUnnamed,
  type Row,
  shownHeadings,
} from "../input/table.ts";
import { readSheets, sheetTable, warnOfOtherSheets } from "../input/workbook.ts";
import { isZip } from "../input/zip.ts";
import {
  isPlainHeading,
  looseColumns,
  type PromptEntry,
  plainColumns,
  promptHeading,
  readColumns,
} from "./prompt-columns.ts";

type Warn = (message: string) => void;

const isComment = (text: string): boolean => /^#+(\s|$)/.test(text);

export async function readPromptsFile(path: string, warn: Warn): Promise<PromptEntry[]> {
  const { table, mayBeList, lines } = (await isZip(path))
    ? await openWorkbook(path, warn)
    : openTextFile(path, warn);
  const fromTable =
    Array.isArray(table) || isSectionOfList(table)
      ? undefined
      : await tableEntries(table, { path, mayBeList }, warn);
  const entries: PromptEntry[] = [];
  for (const entry of fromTable ?? listEntries(lines(), warn)) {
    if (entries.push(entry) > limits.prompts)
      throw new UserError(`${path} is over the limit of ${number(limits.prompts)} prompts.`);
  }
  return entries;
}

/** Whether the text is worth asking. */
function isPrompt(text: string, line: number, warn: Warn): boolean {
  if (!isSpreadsheetError(text)) return hasWords(text) && !isComment(text);
  warn(`"${text}" on line ${line} is a spreadsheet's error, and is not asked. Fix the formula in that cell.`);
  return false;
}

/** A loose heading counts only in a file that has no plain one, and not as a lone word further down a list. */
function findTable(read: (columns: Columns) => DataTable | string[]): DataTable | string[] {
  const plain = read(plainColumns);
  if (!Array.isArray(plain)) return plain;
  const loose = read(looseColumns);
  return Array.isArray(loose) || (loose.headings.length === 1 && titleOf(loose).length > 0) ? plain : loose;
}

function titleOf({ above }: DataTable): string[] {
  return above.filter((line) => !isComment(line.trim()) && !separatorHint.test(line));
}

/** `table` is the row that is most like a header, if there is none. `lines` reads the file as a plain list. */
type Opened = { table: DataTable | string[]; mayBeList: boolean; lines(): ListLine[] };
type ListLine = { line: number; text: string };

function headingsOf(table: DataTable | string[]): string[] {
  return Array.isArray(table) ? table : table.headings.filter((heading) => !isUnnamed(heading));
}

function noPromptColumn(path: string, cells: string[]): string {
  return `${path} looks like a table, but no column is headed "prompt". It starts with ${shownHeadings(cells)}. Add a header row that has one.`;
}

async function openWorkbook(path: string, warn: Warn): Promise<Opened> {
  const sheets = await readSheets(path, path, 2 * limits.fileBytes);
  const table = findTable((wanted) => sheetTable(sheets, wanted, path, warn));
  const [first] = sheets;
  const mayBeList = headingsOf(table).length <= 1;
  function lines(): ListLine[] {
    if (!mayBeList) throw new UserError(noPromptColumn(path, headingsOf(table)));
    if (Array.isArray(table) && first) warnOfOtherSheets(first, sheets, warn);
    return (first?.lines ?? []).map((row) => ({ line: row.line, text: filled(row).join(" ").trim() }));
  }
  return { table, mayBeList, lines };
}

function openTextFile(path: string, warn: Warn): Opened {
  const text = readText(path).replace(/\r\n?/g, "\n");
  const format = otherFormat(text.trim());
  if (format)
    throw new UserError(`${path} is ${format}. Write one prompt a line, or a table with a "prompt" column.`);
  async function* pieces(): AsyncGenerator<string> {
    for (const [piece] of text.matchAll(/.{1,16384}/gsu)) yield piece;
  }
  const opening = withSentencesWhole(text.slice(0, 100_000));
  const table = findTable((wanted) => csvTable(pieces, opening, wanted, path));
  const written = text.split("\n").map((line) => line.trim());
  const isTableLike =
    separatorsOf(
      written.filter((line) => !isComment(line)),
      path,
    ).length > 0;
  // A comment that is no row may head a list whose prompts all happen to have a comma. A bar is only a hint.
  const mayBeList = !isTableLike || !separatorsOf(written, path).some((separator) => separator !== "|");
  function lines(): ListLine[] {
    if (!mayBeList) throw new UserError(noPromptColumn(path, headingsOf(table)));
    if (isTableLike) warn(`${noPromptColumn(path, headingsOf(table))} Until then, each whole line is asked.`);
    return written.map((line, index) => {
      // A spreadsheet quotes a cell that holds a comma, and pads rows with separators.
      const bare = line.replace(/[,;]+$/, "");
      const quoted = /^"((?:[^"]|"")*)"$/.exec(bare)?.[1];
      return { line: index + 1, text: quoted?.replaceAll('""', '"') ?? bare };
    });
  }
  return { table, mayBeList, lines };
}

/** Mostly by both of its ends, since a prompt can start with "[ ]" or "<html>". */
function otherFormat(text: string): string | undefined {
  if (/^[[{]\s*"/.test(text) || (/^(\[\s*[{[\]]|\{\s*\})/.test(text) && /[\]}]$/.test(text))) return "JSON";
  return /^<(!doctype|html|\?xml)/i.test(text) && text.endsWith(">") ? "HTML or XML" : undefined;
}

/** Takes the commas out of sentences, so that no word between two of them is mistaken for a heading. */
function withSentencesWhole(opening: string): string {
  const lines = opening.split("\n");
  const joined = (line: string, index: number): string =>
    index < headerRows && isSentence(line, lines.slice(index + 1, index + headerRows))
      ? line.replace(/[,;] /g, " ")
      : line;
  return lines.map(joined).join("\n");
}

/** Tells "best help desk for tickets, questions, and complaints" from the header "search volume, question". */
function isSentence(line: string, below: string[]): boolean {
  const partsOf = (text: string): string[] => text.replace(/"[^"]*"/g, "x").split(/[,;]/);
  const parts = partsOf(line);
  const key = parts.map(columnName).findIndex((part) => plainColumns.isKey(part) || looseColumns.isKey(part));
  const mostWords = parts.reduce((most, part) => Math.max(most, part.trim().split(" ").length), 0);
  const isSpacedAsProse = !/[,;][^\s\d]|\t/.test(line) && mostWords > 1;
  if (key < 0 || !isSpacedAsProse) return false;
  if (key > 0 && /, (and|or) /.test(line)) return true;
  // A header has rows that fit it. They must fit exactly if it holds a long phrase.
  const leastCells = key > 0 && mostWords > 3 ? parts.length : key + 1;
  const rows = below.filter((row) => hasWords(row) && !isComment(row)).map(partsOf);
  const fitting = rows.filter(({ length }) => length >= leastCells && length <= parts.length);
  return fitting.length <= rows.length / 2;
}

/** Those that every line has. Sending "best CRM;smb;US" as a prompt would silently waste money. */
function separatorsOf(lines: string[], path: string): string[] {
  const separators = /\.[ct]sv$/i.test(path) ? delimiters : ["\t"];
  const rows = lines.slice(0, 1000).filter(hasWords);
  const unquoted = rows.map((line) => line.replace(/"[^"]*"/g, "x").replace(/[,;]+$/, ""));
  return separators.filter(
    (separator) => unquoted.length > 1 && unquoted.every((line) => line.includes(separator)),
  );
}

const maxTitleLines = 3;

/** A line "Questions" below other prompts is no header. */
function isSectionOfList(table: DataTable): boolean {
  const [heading = "", ...others] = headingsOf(table);
  const text = titleOf(table);
  const mayBeTitle =
    text.length <= maxTitleLines &&
    !/s$/.test(columnName(heading)) &&
    !text.some((line) => /[?？]/.test(line));
  return others.length === 0 && text.length > 0 && !mayBeTitle;
}

function* listEntries(lines: ListLine[], warn: Warn): Generator<PromptEntry> {
  for (const { line, text } of lines) {
    if (plainColumns.isKey(columnName(text)) && !isComment(text))
      warn(
        `"${text}" on line ${line} is taken for a heading, and the lines above it for prompts. Start any line that is not a prompt with "# ".`,
      );
    else if (isPrompt(text, line, warn)) yield { line, entry: { text } };
  }
}

/** Undefined if the header was a guess, and the rows do not bear it out. */
async function tableEntries(
  table: DataTable,
  { path, mayBeList }: { path: string; mayBeList: boolean },
  warn: Warn,
): Promise<PromptEntry[] | undefined> {
  const key = promptHeading(table.headings);
  const isGuess = !isPlainHeading(key);
  const all = await Array.fromAsync(table.rows()).catch((error) => {
    if (!isGuess || !(error instanceof UserError) || !mayBeList) throw error;
    warn(`${error.message} Until then, each whole line is asked.`);
  });
  if (!all) return undefined;
  const rows = all.filter((row) => {
    const text = row.cells[key]?.trim() ?? "";
    return isPrompt(text, row.line, warn) && !plainColumns.isKey(columnName(text));
  });
  // Every row starts with the word "Prompt", so the prompts are beside it.
  const isLabelled =
    all.length > 0 && all.every((row) => plainColumns.isKey(columnName(row.cells[key] ?? "")));
  if (isLabelled && headingsOf(table).length > 1) throw new UserError(noPromptColumn(path, table.headings));
  if (isHeaderARowOfData(table.headings, key, rows)) {
    if (isGuess) return undefined;
    // Asking the tags would waste money.
    if (key !== table.headings[0])
      throw new UserError(noPromptColumn(path, [...table.above, ...table.headings]));
    warn(
      `The prompts are read from the column "${key}", but its cells look like tags. If another column has the prompts, add a header row with "prompt" above that one.`,
    );
  }
  const title = titleOf(table);
  if (table.headings.length === 1 && title.length > 0)
    warn(`${inQuotes(title.join(" "), 60)} is above the heading, and is not asked.`);
  return readColumns(table.headings, rows, warn);
}

/** A row with the tag "question" can pass for a header. Tags are then under it, and the prompts in a longer column. */
function isHeaderARowOfData(headings: string[], key: string, rows: Row[]): boolean {
  const others = headings.filter((heading) => heading !== key && !isUnnamed(heading));
  if (others.some((heading) => plainColumns.isKnown(columnName(heading)))) return false;
  if (columnName(key) === "prompt" && (key === headings[0] || !headings.join().includes("?"))) return false;
  const cellsOf = (heading: string): string[] => rows.map(({ cells }) => cells[heading]?.trim() ?? "");
  const lengthOf = (heading: string): number => cellsOf(heading).join("").length;
  const oneWord = cellsOf(key).filter((cell) => /^[\p{sc=Latin}\d_-]*$/u.test(cell));
  // Two words can be a tag or a prompt, and prompts tend to come first.
  const areShort = cellsOf(key).every((cell) => /^[^\s?？]{0,20}( [^\s?]+)?$/.test(cell));
  const holdsTags = oneWord.length >= rows.length / 2 || (areShort && key !== headings[0]);
  return holdsTags && others.some((heading) => /[\s?？]/.test(heading) && lengthOf(heading) >= lengthOf(key));
}
