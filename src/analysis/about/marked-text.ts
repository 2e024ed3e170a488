// An answer's lines with each brand's name between marks, so that later steps can follow whom the text is about.
import type { ScoredAnswer } from "../../core/types.ts";

/** Private-use characters. A name ends with `end`. */
export const marks = { own: "\ue000", other: "\ue001", end: "\ue002" } as const;

export const ownName: RegExp = /\ue000[^\ue002]*\ue002/g;
export const otherName: RegExp = /\ue001([^\ue002]*)\ue002/g;

const maxCharacters = 30_000;

/** `rivals` matches the names of untracked companies. */
export function markedLines(
  { response_text, citations }: ScoredAnswer,
  brand: string,
  rivals: RegExp | undefined,
): string[] {
  const text = response_text.slice(0, maxCharacters).replace(/[\ue000-\ue002]/g, " ");
  const withRivals = (part: string): string =>
    rivals ? part.replace(rivals, `${marks.other}$&${marks.end}`) : part;
  let [marked, copied] = ["", 0];
  for (const { kind, brand: named, start = 0, end = 0 } of citations) {
    if (kind !== "name" || start < copied || end > text.length) continue;
    const name = text.slice(start, end).replace(/\s+/g, " ");
    marked +=
      withRivals(text.slice(copied, start)) + (named === brand ? marks.own : marks.other) + name + marks.end;
    copied = end;
  }
  return withoutLinks(marked + withRivals(text.slice(copied))).split(/\r?\n/);
}

const link = /( ?\(?)!?\[((?:[^[\]\n]|\[[^[\]\n]*\]){0,300})\]\((?:[^()\s]|\([^()\s]*\))*\)(\)?)/g;
const footnote = / ?\\?\[(?:[a-z]+:)?\d{1,3}(?:, ?\d{1,3})*\\?\]|【\d[^】\n]*】|https?:\/\/[^\s)]+/g;

function withoutLinks(text: string): string {
  return text
    .replace(link, (_, before: string, label: string, after: string) => {
      const isChip =
        !label.includes(marks.own) &&
        ((before.endsWith("(") && after) || /^\S+\.[a-z]{2,}\S*$|^\[?\d+\]?$/.test(label));
      return isChip && before.endsWith("(") === Boolean(after) ? "" : before + (isChip ? "" : label) + after;
    })
    .replace(footnote, "");
}

/** As it reads, without marks or markdown. */
export function readable(text: string): string {
  return text
    .replace(/[\ue000-\ue002]|\*+|__|`|\\(?=\W)/g, "")
    .replace(/<br ?\/?>/gi, " ")
    .replace(/^[\s>#]*(?:[-•+・] ?|\d{1,2}[.)] )?/, "")
    .replace(/\s+/g, " ")
    .replace(/ (?=[.,;:](?: |$))/g, "")
    .trim();
}

const sentenceEnd =
  /(?<=[。！？])|(?<=[.!?][*"”)]{0,3})(?<!\b(?:\p{Lu}|St|Dr|Mr|Ms|Mt|Co|Inc|Ltd|vs|approx|e\.g|i\.e)\.\**) +(?=[\p{Lu}\p{Lo}\d*"“\ue000\ue001])(?![^\ue000\ue001]{0,60}\ue002)/u;

export function sentencesOf(line: string): string[] {
  return line.split(sentenceEnd);
}
