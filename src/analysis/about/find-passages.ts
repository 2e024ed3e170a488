// The parts of one answer that describe the brand: its list item, table row or sentence.
import { marks, otherName, ownName, readable, sentencesOf } from "./marked-text.ts";

/** Marked pieces of text: an item's lines, a row's cells, or sentences. Each piece starts out as being about the brand, unless `isShared`. */
export type Passage = { pieces: string[]; kind: "item" | "row" | "sentence"; isShared: boolean };

const hasOwn = (text: string): boolean => text.includes(marks.own);
const hasOther = (text: string): boolean => text.includes(marks.other);
const maxItemLines = 8;

export function passagesIn(lines: string[]): Passage[] {
  const passages: Passage[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (!hasOwn(line)) continue;
    if (isRow(line)) passages.push(...tablePassages(lines, index));
    else if (leadsItem(line) && !hasSecondItem(line)) {
      const isShared = hasOther(leadOf(line));
      // What stands under two names may be about either.
      const children = isShared ? [] : linesUnder(lines, index);
      passages.push({
        pieces: [line, ...children.filter((child) => child.trim() && !isOnlyLabel(child))],
        kind: "item",
        isShared,
      });
      index += children.length;
    } else passages.push(...sentencePassages(line));
  }
  return passages;
}

/** "### Overview", "**Overview**" */
function isOnlyLabel(line: string): boolean {
  return /^#|^\*\*[^*]*\*\*[:：]?\s*$/.test(line);
}

/** An answer to a question about the brand is about it throughout, until it turns to another. */
export function wholeAnswer(lines: string[]): Passage {
  const end = lines.findIndex(
    (line) => hasOther(line) || /\b(alternatives|competitors|similar)\b/i.test(line),
  );
  return { pieces: end < 0 ? lines : lines.slice(0, end), kind: "item", isShared: false };
}

function sentencePassages(line: string): Passage[] {
  // Pasted text can hold a whole list in one line.
  const sentences = line.split(/ (?=(?:[-•*]|\d{1,2}\.) +\*\*)/).flatMap(sentencesOf);
  return sentences.flatMap((sentence, index) => {
    if (!hasOwn(sentence)) return [];
    const next = sentences[index + 1] ?? "";
    const goesOn =
      !hasOther(sentence) &&
      !hasOther(next) &&
      !hasOwn(next) &&
      /^(It|Its|They|Their|Plans|Pricing|Prices|The (company|platform|tool|firm|agency))\b/.test(next);
    return { pieces: [goesOn ? `${sentence} ${next}` : sentence], kind: "sentence", isShared: true };
  });
}

const opening = /^[\s>]*(#{1,6} +)?([*_]*(?:[-*•+・] +|\d{1,2}\\?[.)] *))?/;
const leadEnd = /[:：]| [-–—] |—|。|(?<!\b\p{L}{1,3})\. /u;

/** The opening phrase. After a label such as "Best value:", it is the phrase that follows. */
function leadOf(line: string): string {
  const [first = "", second = ""] = line.replace(opening, "").split(leadEnd, 2);
  return hasOwn(first) || hasOther(first) || first.length > 50 ? first : second;
}

function leadsItem(line: string): boolean {
  const [, heading, marker] = opening.exec(line) ?? [];
  const lead = leadOf(line);
  const before = readable(lead.slice(0, lead.indexOf(marks.own))).replace(/[^\p{L}]/gu, "");
  const isSetApart =
    heading ||
    marker ||
    /^\s*(\*\*|__)/.test(line) ||
    (readable(line).length < readable(lead).length + 3 && !/[.!。]$/.test(readable(line)));
  // Room for "The", or for 株式会社.
  return (
    Boolean(isSetApart) &&
    hasOwn(lead) &&
    before.length <= 4 &&
    (Boolean(heading || marker) || readable(lead).length < 80)
  );
}

/** Text that lost its line breaks. */
function hasSecondItem(line: string): boolean {
  return /\S +(?:[-•*]|\d{1,2}\.) +\*\*[^*]+\*\*.*\S +(?:[-•*]|\d{1,2}\.) +\*\*/.test(line);
}

/** Lower is further out: headings, then bold lines and numbered items, then bullets by their indent, then plain text. */
function depthOf(line: string): number {
  const [, heading, marker] = opening.exec(line) ?? [];
  const indent = line.search(/\S/);
  if (heading) return heading.trim().length;
  if (marker) return 10 + indent * 4 + (/\d/.test(marker) ? 0 : 2);
  return indent > 0 ? 13 + indent * 4 : /^(\*\*|__)/.test(line) ? 10 : 99;
}

function linesUnder(lines: string[], index: number): string[] {
  const head = lines[index] ?? "";
  const depth = Math.min(depthOf(head), 11 + 4 * head.search(/\S/) + Number(/^\s*[-*•+・] /.test(head)));
  const isTitle = readable(head).length < 80 && !/[.。]$/.test(readable(head)) && depth < 12;
  const under: string[] = [];
  for (const line of lines.slice(index + 1, index + 1 + 2 * maxItemLines)) {
    const filled = under.filter((one) => one.trim()).length;
    // Unindented text belongs to a title only if it comes first, or follows without a gap.
    const isText = depthOf(line) === 99;
    const isLabelled = /^\*\*[^*]{1,30}(:\*\*|\*\*:) *\S/.test(line) && depth < 10;
    const isUnder = isText
      ? isTitle && (filled === 0 || under.at(-1)?.trim())
      : depthOf(line) > depth || isLabelled;
    if (
      line.trim() &&
      (!isUnder ||
        filled >= maxItemLines ||
        isRow(line) ||
        /^\s*([-*_] ?){3,}$/.test(line) ||
        leadsOther(line))
    )
      break;
    under.push(line);
  }
  return under;
}

function leadsOther(line: string): boolean {
  return line
    .replace(opening, "")
    .replace(/^[*_\s]+/, "")
    .startsWith(marks.other);
}

function isRow(line: string): boolean {
  return line.trimStart().startsWith("|");
}

function cellsOf(line: string): string[] {
  return line
    .trim()
    .replace(/^\||\|$/g, "")
    .split("|")
    .map((cell) => cell.trim());
}

/** A brand heads a row or a column. Anywhere else, only its own cell is about it. */
function tablePassages(lines: string[], index: number): Passage[] {
  const cells = cellsOf(lines[index] ?? "");
  const column = cells.findIndex(hasOwn);
  const cell = cells[column] ?? "";
  const isRule = (line = ""): boolean => /^[\s|:-]+$/.test(line) && line.includes("-");
  const isName = readable(cell.slice(0, cell.indexOf(marks.own))).length <= 4 && readable(cell).length < 80;
  const isShared = hasOther(cell);
  if (isName && isRule(lines[index + 1]) && column > 0) {
    const below = lines.slice(index + 2, index + 2 + 2 * maxItemLines);
    const end = below.findIndex((line) => !isRow(line));
    const rows = (end < 0 ? below : below.slice(0, end)).map(cellsOf);
    return [
      {
        pieces: [cell, ...rows.map((row) => `${readable(row[0] ?? "")}: ${row[column] ?? ""}`)],
        kind: "row",
        isShared,
      },
    ];
  }
  const header = cellsOf(lines[lines.findLastIndex((line, at) => at < index && isRule(line)) - 1] ?? "");
  const headsRow = isName && column <= 1 && !cells.slice(0, column).some(hasOther) && !header.some(hasOther);
  if (!headsRow) return sentencePassages(cell);
  // A runner-up in a later cell has its own price after it.
  const end = cells.findIndex(
    (other, at) => at > column && other.replace(/^[*_]+/, "").startsWith(marks.other),
  );
  return [
    {
      pieces: cells.slice(0, end < 0 ? undefined : end).filter((one) => /\p{L}|[$€£¥]/u.test(one)),
      kind: "row",
      isShared,
    },
  ];
}

/** Whether it says something of the brand, and does not only list it. */
export function describes({ pieces, kind }: Passage): boolean {
  const text = pieces.join(" ");
  const rest = readable(text.replace(ownName, "").replace(otherName, ""));
  const others = new Set([...text.matchAll(otherName)].map(([, name]) => name)).size;
  const size = rest.replace(/[^\p{L}\d]/gu, "").replace(/\p{Lo}/gu, "xx").length;
  return (
    size >= (kind === "sentence" || pieces.every(isOnlyLabel) ? 20 : 10) &&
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
