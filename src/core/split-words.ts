import { once } from "./memoize.ts";

const segmenter = once(() => new Intl.Segmenter("ja", { granularity: "word" }));
/** A letter of a script that has no spaces between words. */
export const unspaced: RegExp =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** The words of a text as written, also in scripts that have no spaces. */
export function splitWords(text: string): string[] {
  const runs = text.match(/[\p{L}\p{N}\p{M}]+(?:['’]\p{L}+)?/gu) ?? [];
  if (!unspaced.test(text)) return runs;
  return runs.flatMap((run) =>
    unspaced.test(run) ? [...segmenter().segment(run)].map(({ segment }) => segment) : run,
  );
}

export function lowerCaseWords(text: string): string[] {
  return splitWords(text.toLowerCase());
}

export function countWords(text: string): number {
  return splitWords(text).length;
}

/** Whether the system's dictionary ends a word here. */
export function isWordBreak(text: string, index: number): boolean {
  const from = Math.max(0, index - 12);
  const word = segmenter()
    .segment(text.slice(from, index + 12))
    .containing(index - from);
  return word?.index === index - from;
}

/** Whether there is any letter or digit. */
export function hasWords(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}

/** Their scripts have no capitals. */
export const caselessLanguages: string[] = ["zh", "ja", "ko", "ar", "he", "hi", "th"];
