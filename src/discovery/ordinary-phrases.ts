// Phrases that look like names and are not: labels, topics, and words of the question.

import { fold } from "../citations/language/characters.ts";
import { isEnglish } from "../citations/language/detect-language.ts";
import { functionWords, labelWords } from "../citations/language/word-classes.ts";
import { memoize, once } from "../core/memoize.ts";
import { lowerCaseWords } from "../core/split-words.ts";
import { type Candidate, usualSpelling } from "./candidates.ts";
import { hasCaselessScript } from "./name-shape.ts";

export type Vocabulary = {
  /** Whether a name consists of the prompts' words and of labels, and other prompts' answers do not list it. */
  isTopic(candidate: Candidate): boolean;
  /** Whether the answers also write it in lower case, as they do a common noun. */
  isOftenLowerCase(candidate: Candidate): boolean;
  /** Whether a folded word is in the prompts, in any form. */
  isMarketWord(word: string): boolean;
  /** A name's words without the prompts' words at its end: "Orvanta" of "Orvanta Plumbing". */
  ownWords(words: string[]): string[];
};

/** Companies keep their capitals. A phrase written in lower case in this share of its answers is a common noun. */
const maxLowerCaseShare = 0.3;
/** "plumber" and "plumbing" share this many letters. */
const stemLength = 4;
const minUnaskedListings = 2;

/** `prompts` and `texts` have one entry for each answer. */
export function vocabularyOf(prompts: string[], texts: string[]): Vocabulary {
  const distinct = [...new Set(prompts)];
  const foldPrompt = memoize(fold);
  const promptWords = new Set(distinct.flatMap(lowerCaseWords).map(fold));
  const stems = new Set(
    [...promptWords]
      .filter((word) => word.length > stemLength && isEnglish(word))
      .map((word) => word.slice(0, stemLength)),
  );
  const marketWords = distinct.map(fold).join(" ");
  const isMarketWord = (word: string): boolean =>
    promptWords.has(word) ||
    (isEnglish(word) && stems.has(word.slice(0, stemLength))) ||
    (hasCaselessScript(word) && marketWords.includes(word));
  const prose = once(() => texts.map((text) => text.replace(/(?<!\S)\S*(?:\/\/|\.\w{2,3}\/)\S*/g, "")));

  const isOftenLowerCase = (candidate: Candidate): boolean => {
    const spelling = usualSpelling(candidate);
    const lower = spelling.toLowerCase();
    if (lower === spelling) return false;
    const pattern = new RegExp(`[ (]${RegExp.escape(lower)}(?![\\p{L}\\d]|\\.\\p{L})`, "u");
    const answers = prose().filter((text) => text.includes(lower) && pattern.test(text)).length;
    return answers > maxLowerCaseShare * (answers + candidate.listedIn.size);
  };
  const isLabelWord = (word: string): boolean =>
    labelWords.has(word) || functionWords.has(word) || /^\d+$/.test(word);
  const isInPrompts = ({ words, key }: Candidate): boolean =>
    words.every((word) => promptWords.has(word) || isLabelWord(word)) ||
    (key.length > stemLength && marketWords.includes(key));
  const isListedUnasked = ({ words, listedIn }: Candidate): boolean =>
    [...listedIn].filter(
      (answer) => !words.some((word) => foldPrompt(prompts[answer] ?? word).includes(word)),
    ).length >= minUnaskedListings;
  return {
    isMarketWord,
    ownWords: (words) => words.slice(0, words.findLastIndex((word) => !isMarketWord(word)) + 1),
    isOftenLowerCase: memoize(isOftenLowerCase),
    isTopic: (candidate) =>
      candidate.words.every(isLabelWord) || (isInPrompts(candidate) && !isListedUnasked(candidate)),
  };
}

/** "Top Picks", "Smart Home Integration": ordinary words that begin or end as a heading does. */
export function looksLikeHeading({ words }: Candidate): boolean {
  const isHeadingWord = (word = ""): boolean =>
    labelWords.has(word) || labelWords.has(word.replace(/s$/, ""));
  return (
    words.every((word) => isEnglish(word) || /^\d+$/.test(word)) &&
    (isHeadingWord(words[0]) || isHeadingWord(words.at(-1)))
  );
}
