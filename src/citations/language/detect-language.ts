// Which language an answer is in, and which words are ordinary there.

import { increment, mostCounted } from "../../core/counting.ts";
import { memoize, once } from "../../core/memoize.ts";
import { caselessLanguages } from "../../core/split-words.ts";
import { commonWords, everydayEnglish, rareEnglish } from "./word-lists.ts";

/** A two-letter code, or "other" for text mostly in a script that has no capitals. */
export type Language = string;

const everyday = once(() => new Set(everydayEnglish()));
const rare = once(() => new Set(rareEnglish()));
const lists = once(commonWords);
const ranksOf = memoize((language: Language) => {
  const words = (lists()[language] ?? "").toLowerCase().split(/\r?\n/);
  return new Map(words.map((entry, rank) => [entry, rank] as const).reverse());
});

export function isEverydayEnglish(word: string): boolean {
  return everyday().has(word.toLowerCase());
}

export function isEnglish(word: string): boolean {
  return isEverydayEnglish(word) || rare().has(word.toLowerCase());
}

/** How common a word is in a language other than English, from 0 up; undefined past the first 10,000. */
export function rankIn(language: Language, word: string): number | undefined {
  return ranksOf(language).get(word.toLowerCase());
}

export function isWordIn(language: Language, word: string): boolean {
  return language === "en" ? isEverydayEnglish(word) : rankIn(language, word) !== undefined;
}

/** The languages with capitals that we have a list of words for. */
export function listedLanguages(): Language[] {
  return Object.keys(lists()).filter((language) => !caselessLanguages.includes(language));
}

const markers = once(() => {
  const byWord = new Map<string, [Language, weight: number][]>();
  for (const [language, words] of Object.entries(lists())) {
    if (caselessLanguages.includes(language)) continue;
    const mostCommon = new Set(words.slice(0, 4000).toLowerCase().split(/\r?\n/, 400));
    for (const [rank, word] of [...mostCommon].entries()) {
      byWord.set(word, [...(byWord.get(word) ?? []), [language, 1 / Math.log(rank + 8)]]);
    }
  }
  return byWord;
});

// A language's most common word weighs about 0.5, and its 400th about 0.17.
const defaultHeadStart = 0.3;
const everydayWordWeight = 0.12;

/** By the most common words of each language. English wins where the text is too short to tell. */
export function detectLanguage(prose: string): Language {
  const sample = prose.slice(0, 1200);
  // The usual case, decided without loading any list.
  if ((sample.match(/ (?:the|and|with|your?|that|are) /g)?.length ?? 0) >= 2 + sample.length / 400)
    return "en";
  const words = sample.match(/[\p{Lu}\p{Ll}]+/gu) ?? [];
  if (sample.replace(/\P{Lo}+/gu, "").length > words.length) return "other";
  const isCyrillic = words.filter((word) => word >= "Ѐ").length > words.length / 3;
  const scores = new Map<Language, number>([[isCyrillic ? "ru" : "en", defaultHeadStart]]);
  for (const word of words.filter((found) => found.length > 1 || !/[A-Zs]/.test(found))) {
    const listed = markers().get(word.toLowerCase());
    for (const [language, weight] of listed ?? []) increment(scores, language, weight);
    // Terse English, as in a table, has few of the most common words.
    if (word.length > 3 && !isCyrillic && everyday().has(word)) increment(scores, "en", everydayWordWeight);
  }
  return mostCounted(scores);
}
