// Which words set a topic apart, and whether a page is about them.

import { caselessLanguages, lowerCaseWords } from "../core/split-words.ts";
import type { Brand } from "../core/types.ts";
import { readablePath } from "../web/address-kind.ts";
import type { Page } from "../web/reader.ts";
import { headingsIn } from "../web/to-markdown.ts";
import { isKeywordIn, keywordsOf, languageOfPrompt, stem } from "./keywords.ts";

/** The stems of a topic's words, each with how much it counts. */
export type Weights = Map<string, number>;

export type Fit = { score: number; isOnTopic: boolean };

/** What shows that a word belongs to the whole business, and not to one topic. */
type BusinessWords = { brand: Brand; allPrompts: string[]; home: Page | null; pages: { words: string[] }[] };

/** What is left of a word's weight when it is shared. */
const sharedWeight = 0.35;
const searchWeight = 0.15;
/** A word with this share of the highest weight is one of the topic's key words. */
const keyWordShare = 0.65;
const prominence = { title: 1, heading: 0.6, text: 0.4 };
/** `focus` is the share of a title's or an address's words that are the topic's. */
const needed = { score: 0.5, focus: 0.4, keyWords: 0.6, keyWordsOfLongPrompt: 0.5 };

/** A first phrase ends with the kind of product: "payroll software for cafés", "café payroll software". */
function promptWeights(prompt: string): Weights {
  const language = languageOfPrompt(prompt);
  const words = lowerCaseWords(prompt);
  const places = words.flatMap((word, index) => (isKeywordIn([language], word) ? index : []));
  const firstPhrase = places.filter((place, index) => place === (places[0] ?? 0) + index);
  // Scripts without spaces show no phrases. At least one word is left for the topic.
  const phrase = caselessLanguages.includes(language) ? [] : firstPhrase;
  const kind = (phrase.length === places.length ? phrase.slice(1) : phrase).slice(-2);
  return new Map(places.map((place) => [stem(words[place] ?? ""), kind.includes(place) ? sharedWeight : 1]));
}

export function topicWeights(
  { prompt, searches }: { prompt: string; searches: string[] },
  { brand, allPrompts, home, pages }: BusinessWords,
): Weights {
  const weights = promptWeights(prompt);
  for (const word of new Set(searches.flatMap(keywordsOf)))
    if (!weights.has(word)) weights.set(word, searchWeight / searches.length / 2);

  const onHome = home ? prominenceOn(home) : () => 0;
  const name = keywordsOf(brand.name);
  const collections = [allPrompts.map(keywordsOf), pages.map(({ words }) => words)];
  for (const [word, weight] of weights) {
    // A few addresses or prompts prove nothing, hence the 2.
    const shares = collections.map(
      (all) => all.filter((words) => words.includes(word)).length / (all.length + 2),
    );
    const shared = Math.max(onHome(word), Number(name.includes(word)), ...shares);
    weights.set(word, weight * (1 - (1 - sharedWeight) * shared));
  }
  return weights;
}

/** The weighted mean of `value` over the topic's words. */
export function shareOf(weights: Weights, value: (word: string) => number): number {
  let [sum, total] = [0, 0];
  for (const [word, weight] of weights) {
    sum += weight * value(word);
    total += weight;
  }
  return total === 0 ? 0 : sum / total;
}

/** A page is on the topic if its title says so, and its text has what sets the topic apart. */
export function fitOf(page: Page, weights: Weights): Fit {
  const onPage = prominenceOn(page);
  const highest = Math.max(...weights.values());
  const keyWords = new Map([...weights].filter(([, weight]) => weight >= highest * keyWordShare));
  const slug = readablePath(new URL(page.url)).split("/").findLast(Boolean) ?? "";
  const names = [slug, ...titlesOf(page).flatMap((title) => title.split(/[|:–—·]| - /))].map(keywordsOf);
  const focus = Math.max(
    ...names.map((words) =>
      words.some((word) => keyWords.has(word))
        ? words.filter((word) => weights.has(word)).length / words.length
        : 0,
    ),
  );
  const score = shareOf(weights, onPage);
  const isInTitle = [...keyWords.keys()].some((word) => onPage(word) === prominence.title);
  // A long question has details that no title holds, so it is enough that the text has most of them.
  const covered = shareOf(keyWords, (word) => Number(onPage(word) > 0));
  const isCovered =
    keyWords.size > 3
      ? covered >= needed.keyWordsOfLongPrompt
      : covered >= needed.keyWords && score >= needed.score;
  return { score: score * (1 + focus), isOnTopic: isInTitle && focus >= needed.focus && isCovered };
}

function titlesOf({ title, text }: Page): string[] {
  return [title ?? "", headingsIn(text, 1, 1)[0] ?? ""];
}

function prominenceOn(page: Page): (word: string) => number {
  const title = new Set(titlesOf(page).flatMap(keywordsOf));
  const headings = new Set(headingsIn(page.text, 1, 4).flatMap(keywordsOf));
  const text = new Set(keywordsOf(`${page.description ?? ""} ${page.text}`));
  return (word) => {
    if (title.has(word)) return prominence.title;
    if (headings.has(word)) return prominence.heading;
    return text.has(word) ? prominence.text : 0;
  };
}
