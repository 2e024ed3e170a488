// The parts of one answer that describe the brand: its list item, table row or sentence.

import { legalSuffix, thisCompany } from "../../citations/language/word-classes.ts";
import { type AnswerBlock, blocksUnder, hasHeader } from "../../citations/outline/blocks.ts";
import { splitSentences } from "../../core/split-sentences.ts";
import { linesOf, type MarkedAnswer, marks, otherName, ownName, readable } from "./marked-text.ts";

/** Marked pieces of text: an item's lines, a row's cells, or sentences. Each piece starts out as being about the brand, unless `isShared`. */
export type Passage = { pieces: string[]; kind: "item" | "label" | "row" | "sentence"; isShared: boolean };

const hasOwn = (text: string): boolean => text.includes(marks.own);
const hasOther = (text: string): boolean => text.includes(marks.other);
const maxItemLines = 8;
const maxNameLength = 80;

export function passagesIn(answer: MarkedAnswer, maxLines: number = maxItemLines): Passage[] {
  const passages: Passage[] = [];
  const taken = new Set<AnswerBlock>();
  for (const block of blocksUnder(answer.root)) {
    if (block.kind === "table") passages.push(...tablePassages(block, answer));
    if (taken.has(block) || block.kind === "row" || block.kind === "cell") continue;
    if (!answer.namesBrand(block)) continue;
    const text = answer.textOf(block);
    if (!isAboutOwn(block, text)) {
      passages.push(...sentencePassages(text));
      continue;
    }
    const isShared = hasOther(subjectOf(text));
    // What stands under two names may be about either.
    const details = isShared ? [] : detailsOf(block, answer, maxLines);
    for (const detail of details) taken.add(detail);
    const lines = details.filter((detail) => !isLabel(detail, answer)).map(answer.textOf);
    const kind = lines.length === 0 && isLabel(block, answer) ? "label" : "item";
    passages.push({ pieces: [text, ...lines], kind, isShared });
  }
  return passages;
}

/** "### Overview", "**Strengths:**" */
function isLabel(block: AnswerBlock, { textOf }: MarkedAnswer): boolean {
  if (block.kind !== "title") return block.kind === "heading" || textOf(block) === "";
  return block.words.end - (block.lead?.end ?? 0) <= "**:  ".length;
}

/** An answer to a question about this brand alone is about it throughout, until it turns to another. */
export function wholeAnswerAbout(place: number, answer: MarkedAnswer, brandsInPrompt: number[]): Passage[] {
  if (!Bun.deepEquals(brandsInPrompt, [place])) return [];
  const lines = linesOf(answer);
  const end = lines.findIndex(
    (line) => hasOther(line) || /\b(alternatives|competitors|similar)\b/i.test(line),
  );
  return [{ pieces: end < 0 ? lines : lines.slice(0, end), kind: "item", isShared: false }];
}

function sentencePassages(line: string): Passage[] {
  const sentences = splitSentences(line).map((sentence) => sentence.trim());
  return sentences.flatMap((sentence, index) => {
    if (!hasOwn(sentence)) return [];
    const next = sentences[index + 1] ?? "";
    const goesOn =
      !hasOther(sentence) &&
      !hasOther(next) &&
      !hasOwn(next) &&
      (/^(It|Its|They|Their|Plans|Pricing|Prices)\b/.test(next) || thisCompany.test(next));
    return { pieces: [goesOn ? `${sentence} ${next}` : sentence], kind: "sentence", isShared: true };
  });
}

/** Whom a line is about: its first clause, or the one after a label such as "Best value:". */
function subjectOf(text: string): string {
  const [first = "", second = ""] = (splitSentences(text)[0] ?? "").split(/[:：—]| [-–] /, 2);
  return hasOwn(first) || hasOther(first) || first.length > 50 ? first : second;
}

/** With room for "The", or for 株式会社. */
function opensWithOwn(text: string): boolean {
  return hasOwn(text) && text.slice(0, text.indexOf(marks.own)).replace(/\P{L}/gu, "").length <= 4;
}

function isAboutOwn({ kind }: AnswerBlock, text: string): boolean {
  const subject = subjectOf(text);
  if (!opensWithOwn(subject)) return false;
  if (kind === "heading" || kind === "item") return true;
  const isOnlySubject = text.length < subject.length + 3 && !/[.!。]$/.test(text);
  return subject.length < maxNameLength && (kind === "title" || isOnlySubject);
}

/** The lines under a block, up to where the answer moves on. */
function detailsOf(head: AnswerBlock, { textOf }: MarkedAnswer, maxLines: number): AnswerBlock[] {
  const under = blocksUnder(head).slice(0, maxLines);
  const end = under.findIndex(
    (block, index) =>
      block.kind === "table" ||
      block.kind === "rule" ||
      textOf(block).startsWith(marks.other) ||
      (block.indent <= head.indent && block.kind === "prose" && block.followsGap && index > 0) ||
      (block.indent <= head.indent && typeof block.marker === "number" && head.kind !== "heading"),
  );
  return end < 0 ? under : under.slice(0, end);
}

/** A brand heads a row or a column. Anywhere else, only its own cell is about it. */
function tablePassages(table: AnswerBlock, { textOf, namesBrand }: MarkedAnswer): Passage[] {
  if (!blocksUnder(table).some(namesBrand)) return [];
  const rows = table.children.map((row) => row.children.map(textOf));
  const header = hasHeader(table) ? rows[0] : undefined;
  return rows.flatMap((cells): Passage | Passage[] => {
    const column = cells.findIndex(hasOwn);
    const cell = cells[column];
    if (cell === undefined) return [];
    const isName = opensWithOwn(cell) && cell.length < maxNameLength;
    const isShared = hasOther(cell);
    if (isName && cells === header && column > 0) {
      const values = rows
        .slice(2, 2 * maxItemLines)
        .map((row) => `${readable(row[0] ?? "")}: ${row[column] ?? ""}`);
      return { pieces: [cell, ...values], kind: "row", isShared };
    }
    const headsRow =
      isName && column <= 1 && !cells.slice(0, column).some(hasOther) && !header?.some(hasOther);
    if (!headsRow) return sentencePassages(cell);
    // A runner-up in a later cell has its own price after it.
    const end = cells.findIndex((other, at) => at > column && other.startsWith(marks.other));
    const pieces = cells.slice(0, end < 0 ? undefined : end).filter((one) => /\p{L}|\p{Sc}/u.test(one));
    return { pieces, kind: "row", isShared };
  });
}

/** Whether it says something of the brand, and does not only list it. */
export function describes({ pieces, kind }: Passage): boolean {
  const text = pieces.join(" ");
  const rest = readable(text.replace(ownName, "").replace(otherName, "")).replace(legalSuffix, "");
  const others = new Set([...text.matchAll(otherName)].map(([, name]) => name)).size;
  const size = rest.replace(/[^\p{L}\d]/gu, "").replace(/\p{Lo}/gu, "xx").length;
  return (
    size >= (kind === "sentence" || kind === "label" ? 20 : 10) &&
    (kind !== "sentence" || (others < 2 && !/[?？:：]$/.test(rest)))
  );
}

export function passageText({ pieces, kind }: Passage): string {
  const parts = pieces.map(readable).filter(Boolean);
  const joint = (before: string, next: string): string => {
    // Claude breaks a line at each citation, also inside a Japanese sentence.
    if (/[、。]$/.test(before) || /^[、。をしがでと]/.test(next)) return "";
    return kind !== "row" && /[.:!?：]$/.test(before) ? " " : " · ";
  };
  return parts.reduce((text, part) => text + joint(text, part) + part);
}
