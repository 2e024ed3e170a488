// The .xlsx format: a zip of XML parts. Only cells that hold something are kept, however far apart they are.

import { posix } from "node:path";
import { Parser } from "htmlparser2";
import { limits } from "../core/limits.ts";
import { timeOfSerial } from "./dates.ts";

/** `line` counts from 1, as a spreadsheet shows it. `cells` are by column, from 0. */
export type SparseRow = { line: number; cells: Map<number, string> };
export type SparseSheet = { name: string; hidden: boolean; rows: SparseRow[] };

type Attributes = Record<string, string | undefined>;
/** `text` is that of an element without children. */
type Element = { name: string; attributes: Attributes; text: string; parent?: Element };

/** What a cell's value can refer to. `dayZero` is in milliseconds. */
type Lookups = { strings: string[]; isDateStyle: boolean[]; dayZero?: number };

/** Throws if the file is no workbook, or is damaged. */
export function parseWorkbook(parts: Record<string, Uint8Array>): SparseSheet[] {
  const links = attributesIn(parts["xl/_rels/workbook.xml.rels"], "Relationship");
  const linked = (isWanted: (link: Attributes) => boolean): Uint8Array | undefined =>
    parts[posix.resolve("/xl", links.find(isWanted)?.Target ?? "").slice(1)];
  const ofType = (type: string): Uint8Array | undefined =>
    linked(({ Type }) => Type?.endsWith(`/${type}`) === true) ?? parts[`xl/${type}.xml`];

  const book = parts["xl/workbook.xml"];
  const sheets = attributesIn(book, "sheet");
  if (sheets.length === 0) throw new Error("The workbook lists no sheets.");
  const is1904 = attributesIn(book, "workbookPr").some(({ date1904 }) => /^(1|true)$/.test(date1904 ?? ""));
  const lookups = {
    strings: sharedStrings(ofType("sharedStrings")),
    isDateStyle: dateStyles(ofType("styles")),
    dayZero: is1904 ? Date.UTC(1904, 0, 1) : undefined,
  };
  const firstShown = firstShownSheet(book);
  return sheets.map((sheet, index) => {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(":id"))?.[1];
    const part = linked(({ Id }) => Id === id);
    return {
      name: sheet.name ?? "",
      hidden: /hidden/i.test(sheet.state ?? "") || index < firstShown,
      rows: sheetRows(part, lookups),
    };
  });
}

/** LibreOffice can mark a hidden sheet as visible, yet start its tabs after it. In Excel, tabs only scroll. */
function firstShownSheet(book: Uint8Array | undefined): number {
  const isLibreOffice = attributesIn(book, "fileVersion")[0]?.appName === "Calc";
  return isLibreOffice ? Number(attributesIn(book, "workbookView")[0]?.firstSheet ?? 0) : 0;
}

const pieceBytes = 65_536;

/** Visits each element as it closes, and builds no tree. */
function eachElement(xml: Uint8Array | undefined, visit: (element: Element) => void): void {
  if (!xml) return;
  const open: Element[] = [];
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        const name = tag.slice(tag.indexOf(":") + 1);
        if (open.push({ name, attributes, text: "", parent: open.at(-1) }) > limits.nesting)
          throw new Error("The XML is nested too deeply.");
      },
      ontext(text) {
        const element = open.at(-1);
        if (element) element.text += text;
      },
      onclosetag() {
        const element = open.pop();
        if (element) visit(element);
      },
    },
    { xmlMode: true },
  );
  const decoder = new TextDecoder();
  for (let at = 0; at < xml.length; at += pieceBytes)
    parser.write(decoder.decode(xml.subarray(at, at + pieceBytes), { stream: true }));
  if (open.length > 0) throw new Error("The XML is cut short.");
}

function attributesIn(xml: Uint8Array | undefined, name: string, parent?: string): Attributes[] {
  const found: Attributes[] = [];
  eachElement(xml, (element) => {
    if (element.name === name && (!parent || element.parent?.name === parent)) found.push(element.attributes);
  });
  return found;
}

/** A text comes in runs, one for each font. "rPh" holds how Japanese is pronounced, and is no part of it. */
function isTextRun({ name, parent }: Element): boolean {
  return name === "t" && parent?.name !== "rPh";
}

function sharedStrings(xml: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  let text = "";
  eachElement(xml, (element) => {
    if (isTextRun(element)) text += element.text;
    if (element.name !== "si") return;
    strings.push(unescaped(text));
    text = "";
  });
  return strings;
}

/** Excel writes control characters as "_x000D_". */
function unescaped(text: string): string {
  return text
    .replace(/_x(00[01][\dA-F])_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, "\n");
}

/** The numbers of the formats for dates and times that a workbook need not spell out (ECMA-376, 18.8.30). */
const builtInDateFormats = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;

/** A date is a number that is formatted as one. */
function dateStyles(xml: Uint8Array | undefined): boolean[] {
  const codes = new Map(
    attributesIn(xml, "numFmt", "numFmts").map(({ numFmtId, formatCode }) => [numFmtId, formatCode]),
  );
  return attributesIn(xml, "xf", "cellXfs").map(({ numFmtId }) => {
    const code = codes.get(numFmtId);
    if (code === undefined)
      return builtInDateFormats.some(
        ([first, last]) => Number(numFmtId) >= first && Number(numFmtId) <= last,
      );
    const placeholders = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
    return /[dmyhs]/i.test(placeholders) && !/#|general|standard/i.test(placeholders);
  });
}

function sheetRows(xml: Uint8Array | undefined, lookups: Lookups): SparseRow[] {
  const rows: SparseRow[] = [];
  const merges: string[] = [];
  let cells = new Map<number, string>();
  let [line, column, value] = [0, -1, ""];
  eachElement(xml, (element) => {
    const { name, attributes } = element;
    if (name === "v" || isTextRun(element)) value += element.text;
    else if (name === "mergeCell") merges.push(attributes.ref ?? "");
    else if (name === "c") {
      // A cell or row without an address follows the one before it.
      column = attributes.r ? placeOf(attributes.r).column : column + 1;
      const text = value && cellText(value, attributes, lookups);
      if (text.trim() !== "") cells.set(column, text);
      value = "";
    } else if (name === "row") {
      line = Number(attributes.r ?? line + 1);
      if (cells.size > 0) rows.push({ line, cells });
      cells = new Map();
      column = -1;
    }
  });
  fillMerged(rows, merges);
  return rows;
}

/** "B3" is column 1 of line 3. */
function placeOf(address: string): { column: number; line: number } {
  const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/.exec(address) ?? [];
  if (!letters) throw new Error(`"${address}" is not a cell's address.`);
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return { column, line: Number(digits) };
}

function cellText(value: string, { t: type = "n", s: style }: Attributes, lookups: Lookups): string {
  if (type === "s") return lookups.strings[Number(value)] ?? "";
  if (type === "b") return String(value === "1" || value === "true");
  if (type !== "n" || Number.isNaN(Number(value))) return unescaped(value);
  if (!lookups.isDateStyle[Number(style ?? 0)]) return String(Number(value));
  const time = new Date(timeOfSerial(Number(value), lookups.dayZero));
  return Number.isNaN(time.getTime()) ? value : time.toISOString();
}

/** A merged cell holds for each of its rows that has anything else. It is not copied sideways: a title stays one cell. */
function fillMerged(rows: SparseRow[], ranges: string[]): void {
  if (ranges.length === 0) return;
  const indexByLine = new Map(rows.map(({ line }, index) => [line, index]));
  for (const range of ranges) {
    const [, first, lastLine] = /^([A-Z]+\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
    if (!first) continue;
    const { column, line } = placeOf(first);
    const top = indexByLine.get(line) ?? rows.length;
    const text = rows[top]?.cells.get(column);
    if (text === undefined) continue;
    for (let index = top + 1; index < rows.length; index++) {
      const row = rows[index];
      if (!row || row.line > Number(lastLine)) break;
      row.cells.set(column, text);
    }
  }
}
