// An answer's lines as a tree: what stands under which heading, list item or table.

import { inOrder } from "../../core/patterns.ts";
import { bullet } from "./bullets.ts";
import { linesIn, type Span } from "./prose-builder.ts";
import type { Inline, VisibleText } from "./visible-text.ts";

/** `start` and `end` are offsets into the answer, and cover the children. The other spans are of `prose`. */
export type AnswerBlock = Span & {
  /** A title is a line that opens in bold. */
  kind:
    | "answer"
    | "heading"
    | "title"
    | "item"
    | "prose"
    | "table"
    | "row"
    | "cell"
    | "rule"
    | "sources"
    | "ad";
  line: Span;
  /** The line without its indent and its marker. */
  words: Span;
  /** The opening phrase, if the line sets it apart. That is where answers name what they recommend. */
  lead?: Span;
  /** Of a heading, from 1 to 6. */
  level?: number;
  marker?: "bullet" | number;
  indent: number;
  followsGap: boolean;
  inlines: Inline[];
  children: AnswerBlock[];
};

const lineOpening = inOrder(
  [
    /^([ \t>]*)/, // Indent, or a quote mark
    /(?:(#{1,6}) +)?/, // "### "
    new RegExp(`([*_]*(?:${bullet.source}|\\d{1,2}[.)](?!\\d)))?`), // "-", "1.", "**2)"
    /((?:\d{1,2}[.)] |\d\ufe0f?\u20e3|[^\p{L}\p{N}\n]){0,20})/u, // Emphasis, emoji or a second number
  ],
  "u",
);
const leadEnd = /[:：|(（—]|[*_][*_]|\*(?:\s|$)| [-–] |[.!?](?: |$)/;
const nextItem = /\S( +)(?:[-•*]|\d{1,2}\.) +\*\*/g;
const maxDepth = 32;
const maxCaptionLength = 80;

export function readBlocks(text: string, { prose, locate, inlines }: VisibleText): AnswerBlock {
  const root = newBlock("answer", { start: 0, end: 0 });
  root.end = text.length;
  const open: AnswerBlock[] = [];
  const add = (block: AnswerBlock): void => {
    while (open.length >= maxDepth || (open.length > 0 && !holds(open.at(-1) ?? root, block, prose)))
      open.pop();
    (open.at(-1) ?? root).children.push(block);
    open.push(block);
  };
  // The prose has lost the backslash, which stands just before the character in the text.
  const isEscaped = (at: number): boolean => text[locate({ start: at, end: at + 1 }).end - 2] === "\\";
  let [followsGap, nextInline] = [false, 0];
  for (const line of itemLines(prose)) {
    const firstInline = nextInline;
    while ((inlines[nextInline]?.shown.start ?? Number.POSITIVE_INFINITY) <= line.end) nextInline++;
    const block = readLine(prose, line, inlines.slice(firstInline, nextInline), isEscaped);
    if (block) {
      block.followsGap = followsGap;
      place(block, locate);
      if (block.kind === "row" && open.at(-1)?.kind === "row" && followsGap) open.length -= 2;
      if (block.kind === "row" && open.at(-1)?.kind !== "row")
        add({ ...newBlock("table", { start: line.start, end: line.start }), start: block.start, followsGap });
      add(block);
      for (const parent of open) parent.end = block.end;
    }
    followsGap = !block;
  }
  return root;
}

/** Every block under this one, in the order of the text. */
export function blocksUnder(parent: AnswerBlock, found: AnswerBlock[] = []): AnswerBlock[] {
  for (const child of parent.children) {
    found.push(child);
    blocksUnder(child, found);
  }
  return found;
}

/** The words from `start` up to the first mark that ends a phrase. */
export function phraseAt(prose: string, start: number, limit: number): Span | undefined {
  const words = prose.slice(start, Math.min(limit, start + 90));
  const end = words.search(leadEnd);
  const { length } = (end < 0 ? words : words.slice(0, end)).trimEnd();
  return length > 0 ? { start, end: start + length } : undefined;
}

/** Pasted text can hold a whole list in one line, which is then taken apart. */
function itemLines(prose: string): Span[] {
  const lines: Span[] = [];
  for (const { start, end } of linesIn(prose)) {
    const line = prose.slice(start, end);
    const mayHoldItems = line.includes(" **", line.indexOf(" **") + 1) && !isRow(line);
    const joints = mayHoldItems ? [...line.matchAll(nextItem)] : [];
    let from = start;
    for (const { index, 1: gap = "" } of joints.length > 1 ? joints : []) {
      const next = start + index + 1 + gap.length;
      lines.push({ start: from, end: next - 1 });
      from = next;
    }
    lines.push({ start: from, end });
  }
  return lines;
}

function isRow(line: string): boolean {
  return /^\s*\|/.test(line);
}

function newBlock(
  kind: AnswerBlock["kind"],
  line: Span,
  inlines: Inline[] = [],
  children: AnswerBlock[] = [],
): AnswerBlock {
  // Every field is set, so that all blocks have one shape for the JavaScript engine.
  return {
    kind,
    start: 0,
    end: 0,
    line,
    words: line,
    lead: undefined,
    level: undefined,
    marker: undefined,
    indent: 0,
    followsGap: false,
    inlines,
    children,
  };
}

/** Sets where a line and its cells are in the answer. A chip at its edge belongs to it. */
function place(block: AnswerBlock, locate: VisibleText["locate"]): void {
  const { line, inlines } = block;
  const first = inlines[0];
  const { start, end } = first && line.start === line.end ? first : locate(line);
  block.start = Math.min(start, first?.start ?? start);
  block.end = Math.max(end, inlines.at(-1)?.end ?? end);
  for (const cell of block.children) place(cell, locate);
}

function readLine(
  prose: string,
  span: Span,
  inlines: Inline[],
  isEscaped: (at: number) => boolean,
): AnswerBlock | undefined {
  const line = prose.slice(span.start, span.end);
  const first = line.trimStart()[0];
  if (first === undefined) {
    const kind = inlines.some((inline) => inline.kind === "ad") ? "ad" : "sources";
    return inlines.length > 0 ? newBlock(kind, span, inlines) : undefined;
  }
  if (first === "|") return newBlock("row", span, inlines, cellsOf(prose, span, isEscaped));
  if (/^\s*(?:[-*_][-*_ ]{2,}|```\w*)\s*$/.test(line)) return newBlock("rule", span, inlines);

  const [opening = "", indent = "", heading, marker, decoration = ""] =
    (!/^[A-Za-z]/.test(line) && lineOpening.exec(line)) || [];
  const isBold = /[*_]/.test(decoration);
  const block = newBlock(heading ? "heading" : marker ? "item" : isBold ? "title" : "prose", span, inlines);
  const lead = phraseAt(prose, span.start + opening.length, span.end);
  const isSetApart =
    block.kind !== "prose" || /^([:：]| [-–—] |\s*$)/.test(prose.slice(lead?.end ?? span.start, span.end));
  block.words = { start: span.start + opening.length - decoration.length, end: span.end };
  block.lead = isSetApart ? lead : undefined;
  block.level = heading?.length;
  block.marker =
    marker && /\d/.test(marker) ? Number(marker.replace(/\D/g, "")) : marker ? "bullet" : undefined;
  block.indent = indent.length;
  return block;
}

/** The line under a table's header has none. */
function cellsOf(prose: string, { start, end }: Span, isEscaped: (at: number) => boolean): AnswerBlock[] {
  const line = prose.slice(start, end).trimEnd();
  if (/^[\s|:-]+$/.test(line) && line.includes("-")) return [];
  const cells: AnswerBlock[] = [];
  for (let bar = line.indexOf("|"); bar < line.length - 1; ) {
    let next = bar + 1;
    while (next < line.length && (line[next] !== "|" || isEscaped(start + next))) next++;
    const cell = newBlock("cell", { start: start + bar, end: start + next });
    const skip = line.slice(bar + 1, next).search(/[\p{L}\p{N}]/u);
    cell.words = { start: start + bar + 1, end: start + next };
    cell.lead = skip < 0 ? undefined : phraseAt(prose, cell.words.start + skip, cell.words.end);
    cells.push(cell);
    bar = next;
  }
  return cells;
}

function holds(parent: AnswerBlock, block: AnswerBlock, prose: string): boolean {
  if (parent.kind === "heading") return (block.level ?? 7) > (parent.level ?? 0);
  if (parent.kind === "table") return block.kind === "row";
  const canHold = parent.kind === "item" || parent.kind === "title" || parent.lead !== undefined;
  if (!canHold || ["heading", "table", "rule", "ad"].includes(block.kind)) return false;
  if (block.indent !== parent.indent) return block.indent > parent.indent;
  if (parent.marker === "bullet") return false;
  if (block.kind === "item") return parent.kind !== "item" || block.marker === "bullet";
  // Text belongs to a caption if it comes first, or follows without a gap.
  return (
    block.kind !== "title" &&
    isCaption(parent, prose) &&
    (parent.kind !== "prose" || !isCaption(block, prose)) &&
    (parent.children.length === 0 || !block.followsGap)
  );
}

/** A short line that is no sentence. Without a marker or bold, it is nothing but its lead. */
function isCaption({ kind, words, lead }: AnswerBlock, prose: string): boolean {
  if (words.end - words.start > maxCaptionLength) return false;
  if (kind === "prose") return lead !== undefined && /^[:：]?\s*$/.test(prose.slice(lead.end, words.end));
  return !/[.。][\s*]*$/.test(prose.slice(words.start, words.end));
}

/** The line of dashes under a table's header is a row without cells. */
export function hasHeader(table: AnswerBlock): boolean {
  return table.children[1]?.children.length === 0;
}
