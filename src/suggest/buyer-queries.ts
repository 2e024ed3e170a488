// Which of a site's search queries make good prompts.

import { fold } from "../citations/language/characters.ts";
import { asksForProducts, nearDuplicateKey, weakness } from "../config/weak-prompts.ts";
import { overlap } from "../core/counting.ts";
import { anyOf } from "../core/patterns.ts";
import { splitWords } from "../core/split-words.ts";
import { isSlipOf } from "../discovery/name-shape.ts";
import type { Query } from "../input/queries.ts";
import { stem } from "./keywords.ts";

/** `\b` knows only English letters. */
const wholeWords = (patterns: RegExp[], flags = ""): RegExp =>
  new RegExp(`(?<![\\p{L}\\p{N}])(?:${anyOf(patterns).source})(?![\\p{L}\\p{N}])`, `iu${flags}`);

/** In the languages of the first prompts. These words do not change what is asked for. */
const praise = [
  /best|good|(?<=^|the |are )top(?: \d+)?|leading|recommend\w*|which/,
  /beste[mnrs]?|welche[mnrs]?|welke|empfehl\w+/,
  /meilleure?s?|mejor(?:es)?|melhor(?:es)?|miglior[ei]?|recom[im]?[ae]nd\w+/,
];
const choosing = wholeWords([
  ...praise,
  /alternati[veaf]\w*|cheapest|easiest|should (?:i|we) (?:use|buy|get)/,
  /choisir|elegir|escolher|scegliere|kiezen/, // "quel logiciel choisir"
]);
const choosingWithoutSpaces = /おすすめ|オススメ|ランキング|推荐|推薦|最好|哪个好|추천/;

const notShopping = anyOf(
  [
    /^\P{L}*(?:how|why|when|wie|warum|c[oó]mo|comment|come|hoe) /u, // how-to
    /\b(?:best|good) (?:practices?|ways?|times?)\b|\bmejor (?:forma|manera)\b/,
    /\b(?:mean(?:s|ing)?|definition|explained|examples?|tutorial|login|jobs?|careers?|salary)\b/,
    /\b(?:is better|es mejor|mejor que|melhor que)\b/, // two things compared
    /\b[a-z]+:\S|["“]/, // search operators
    /(?:\p{L}{4}\.|[?!]\.?) \p{L}|\bmy location is\b/u, // the sentence that another tracker adds
  ],
  "iu",
);

const filler = wholeWords(
  [
    ...praise,
    /tools?|software|apps?|platforms?|solutions?/,
    /for|to|of|in|der|die|das|für|el|la|l[eoa]s|de|en|para|pour|20\d\d/,
  ],
  "g",
);
/** Looser than a stem, so that "optimizer" is "optimization": to offer one query too few costs little. */
const root = /^([a-z]{6})[a-z]+$/;

/** The same for queries that differ in order, endings, and words such as "top" for "best". Empty without a subject. */
function subjectOf(text: string): Set<string> {
  const words = nearDuplicateKey(text.replace(filler, " ")).split(" ");
  return new Set(words.filter(Boolean).map((word) => stem(word).replace(root, "$1")));
}

/** In a short query one word changes the question. Long ones need only share most of theirs. */
const longQuery = { sharedWords: 4, share: 0.6 };

function isSameSubject(first: Set<string>, second: Set<string>): boolean {
  const isLong = first.intersection(second).size >= longQuery.sharedWords;
  return overlap(first, second) >= (isLong ? longQuery.share : 1);
}

/** People type a name apart, or with a slip: "quill base", "quilbase". */
function spellsOut(text: string, name: string): boolean {
  const [words, wanted] = [splitWords(text).map(fold), splitWords(name).map(fold).join("")];
  const phrases = words.flatMap((_, start) => [1, 2, 3].map((count) => words.slice(start, start + count)));
  return phrases.some((phrase) => phrase.join("") === wanted || isSlipOf(phrase, wanted));
}

/** `listed` are prompts that are not to be offered again. `namedIn` gives the tracked brands that a text names. */
type Setting = { brand: string; listed: string[]; namedIn(text: string): string[] };

/** `questions` ask for a choice. `keywords` only name a kind of product. The most searched come first. */
export type Picks = { questions: Query[]; keywords: Query[] };

/** At most `top` queries. Keywords fill the room that questions leave. */
export function buyerQueries(queries: Query[], top: number, { brand, listed, namedIn }: Setting): Picks {
  const isUseful = ({ text }: Query): boolean => {
    if (notShopping.test(text) || spellsOut(text, brand)) return false;
    const named = namedIn(text);
    return !named.includes(brand) && !weakness(text, named, brand);
  };
  const seen = listed.map(subjectOf);
  const isNew = ({ text }: Query): boolean => {
    const subject = subjectOf(text);
    return subject.size > 0 && !seen.some((other) => isSameSubject(subject, other));
  };
  const ranked = queries
    .filter(({ volume }) => volume > 0)
    .sort((first, second) => second.volume - first.volume);
  const take = (most: number, fits: (text: string) => boolean): Query[] => {
    const taken: Query[] = [];
    for (const query of ranked) {
      if (taken.length >= most) break;
      if (!fits(query.text) || !isUseful(query) || !isNew(query)) continue;
      taken.push(query);
      seen.push(subjectOf(query.text));
    }
    return taken;
  };
  const questions = take(top, (text) => choosing.test(text) || choosingWithoutSpaces.test(text));
  // Without a choosing word, "what is" asks for a definition.
  const isKeyword = (text: string): boolean => asksForProducts.test(text) && !/^what (is|are) /i.test(text);
  return { questions, keywords: take(top - questions.length, isKeyword) };
}
