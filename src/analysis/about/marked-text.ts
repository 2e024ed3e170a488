// An answer's words with each brand's name between marks, so that later steps can follow whom the text is about.

import { type AnswerBlock, blocksUnder } from "../../citations/outline/blocks.ts";
import { withoutEmphasis } from "../../citations/outline/emphasis.ts";
import { maxReadCharacters, readScored } from "../../citations/outline/outline.ts";
import { oneLine } from "../../core/format.ts";
import { memoize } from "../../core/memoize.ts";
import type { ScoredAnswer } from "../../core/types.ts";

/** Private-use characters. A name ends with `end`. */
export const marks = { own: "\ue000", other: "\ue001", end: "\ue002" } as const;

export const ownName: RegExp = /\ue000[^\ue002]*\ue002/g;
export const otherName: RegExp = /\ue001([^\ue002]*)\ue002/g;

export type MarkedAnswer = {
  root: AnswerBlock;
  /** One block's own words, without those of its children. */
  textOf(block: AnswerBlock): string;
  /** Whether those words name the brand. It is known without making the text, which most blocks never need. */
  namesBrand(block: AnswerBlock): boolean;
};

/** `rivals` matches the names of untracked companies. */
export function markAnswer(answer: ScoredAnswer, brand: string, rivals?: RegExp): MarkedAnswer {
  const { prose, root, names } = readScored(answer, maxReadCharacters);
  const plain = (start: number, end: number): string =>
    withoutEmphasis(prose.slice(start, end)).replace(/[\ue000-\ue002]/g, " ");
  const withRivals = (text: string): string =>
    rivals ? text.replace(rivals, (name) => marked(marks.other, name)) : text;
  const textOf = memoize(({ words }: AnswerBlock): string => {
    let [text, copied] = ["", words.start];
    for (const { brand: named, start, end } of names) {
      if (start < copied || end > words.end) continue;
      text +=
        withRivals(plain(copied, start)) +
        marked(named === brand ? marks.own : marks.other, plain(start, end));
      copied = end;
    }
    return tidy(text + withRivals(plain(copied, words.end)));
  });
  const ownNames = names.filter((name) => name.brand === brand);
  const namesBrand = ({ words }: AnswerBlock): boolean =>
    ownNames.some(({ start, end }) => start >= words.start && end <= words.end);
  return { root: root(), textOf, namesBrand };
}

/** No sentence ends inside a name, since its spaces do not break. */
function marked(mark: string, name: string): string {
  return mark + name.replace(/\s+/g, "\u00a0") + marks.end;
}

/** Closes the holes that chips and addresses leave. */
function tidy(text: string): string {
  return text
    .replace(/[ \t\r]+/g, " ")
    .replace(/ ?[(（][ ,;、]{0,40}[)）]/g, "")
    .replace(/ (?=[.,;:](?: |$)|[。、])/g, "")
    .replace(/(?<!\.)\.\.(?!\.)/g, ".")
    .replace(/^ ?[・•]/, "")
    .trim();
}

/** The text of each line that is not in a table, and of each cell. */
export function linesOf({ root, textOf }: MarkedAnswer, isWanted = (_block: AnswerBlock) => true): string[] {
  return blocksUnder(root)
    .filter((block) => block.kind !== "row" && block.kind !== "rule" && isWanted(block))
    .map(textOf);
}

export function readable(text: string): string {
  return oneLine(text.replace(/[\ue000-\ue002]/g, ""));
}
