// The words of a text that carry its topic, in a form in which they can be compared.

import {
  detectLanguage,
  isEnglish,
  isWordIn,
  type Language,
  listedLanguages,
  rankIn,
} from "../citations/language/detect-language.ts";
import { functionWords, objectOpeners } from "../citations/language/word-classes.ts";
import { memoize } from "../core/memoize.ts";
import { caselessLanguages, lowerCaseWords } from "../core/split-words.ts";

const stopWords = new Set([
  ...functionWords,
  ...objectOpeners,
  ..."what what's which who how why is are do does can should i i'm me us best top good use get need looking recommend under please".split(
    " ",
  ),
]);
/** In any language, about this many of the most common words carry no topic. */
const stopWordRank = 200;

function isKeyword(word: string): boolean {
  return !stopWords.has(word) && !/^\d+$/.test(word);
}

/** English is left to `isKeyword`. */
function isStopWordIn(language: Language, word: string): boolean {
  return language !== "en" && (rankIn(language, word) ?? stopWordRank) < stopWordRank;
}

/** Like `isKeyword`, and also without the small words of these languages. */
export function isKeywordIn(languages: Language[], word: string): boolean {
  const codes = languages.flatMap((language) => (language === "other" ? caselessLanguages : language));
  return isKeyword(word) && !codes.some((code) => isStopWordIn(code, word));
}

/** Plurals, verb endings and accents should not make two words differ. */
export const stem: (word: string) => string = memoize(
  (word) =>
    word
      .slice(0, 40)
      .normalize("NFKD")
      .replace(/[\u0300-\u036f]|['’]s$/g, "")
      .replace(/(?<=x)es$|(?<=.{3})s$/, "")
      .replace(/(?<=.{4})(ement|ing|e[dn]|ie|[esy])+$/, ""),
  50_000,
);

/** As stems. */
export function keywordsOf(text: string): string[] {
  return lowerCaseWords(text)
    .filter(isKeyword)
    .map((word) => stem(word));
}

export function languageOfPrompt(text: string): Language {
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) return "ja";
  if (/\p{sc=Han}/u.test(text)) return "zh";
  const language = detectLanguage(text);
  return language === "en" ? languageOfFewWords(text) : language;
}

/** A prompt is often too short to detect. Another language wins if it has its small words, and knows more of the rest. */
function languageOfFewWords(text: string): Language {
  const words = text.match(/\p{L}\p{Ll}+/gu) ?? [];
  if (!words.every((word) => isKeyword(word.toLowerCase()))) return "en";
  const small = words.filter((word) => word === word.toLowerCase());
  const known = (language: string): number =>
    words.filter((word) => (language === "en" ? isEnglish(word) : isWordIn(language, word))).length;
  const others = listedLanguages().filter((language) => small.some((word) => isStopWordIn(language, word)));
  return ["en", ...others].sort((first, second) => known(second) - known(first))[0] ?? "en";
}
