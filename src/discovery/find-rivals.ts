// Names that answers recommend and that the user does not track.

import { fold, isLowerCase, isUpperCase } from "../citations/language/characters.ts";
import { isEnglish, isWordIn, type Language } from "../citations/language/detect-language.ts";
import {
  calendarWords,
  functionWords,
  labelWords,
  productWords,
} from "../citations/language/word-classes.ts";
import type { Lead } from "../citations/structure/outline.ts";
import { lastAtOrBefore, type Span } from "../citations/structure/prose-builder.ts";
import { memoize } from "../core/memoize.ts";
import { inOrder } from "../core/patterns.ts";

export type Candidates = {
  /** Each recommended name by its first word and its first two: "Zorvex", "Zorvex Cloud". */
  names: string[];
  /** Words that follow a tracked name, and so belong to its products. */
  products: string[];
};

const leadingName = inOrder(
  [
    /^(?:The )?/,
    // "Zorvex", "1Password", "iRobot", "ゾルベック", and up to three more words with capitals
    /((?:\d+\p{L}{3}|\p{Lu}|\p{Ll}{1,4}\p{Lu}|\p{sc=Katakana})[\p{L}\p{N}+'’.&-]*(?: (?:& |of )?\p{Lu}[\p{L}+'’.-]*(?![\p{L}\p{N}+'’.-])){0,3})/u,
  ],
  "u",
);

// The share of a list's items that must be names before another item counts as one.
const minNameShare = {
  inventedPhrase: 0.2, // "Orvanta Cloud" needs little support
  name: 0.3, // "Orvanta"
  ordinaryWords: 0.5, // "Grey Heron" could be a label
};

/** Whether a word is none of the language's own. */
const inventedIn = memoize((language: Language) => {
  const isOrdinary = (part: string): boolean =>
    part.length < 2 || /(ility|able|ness|ized)$/.test(part) || isEnglish(part) || isWordIn(language, part);
  return memoize(
    (word: string) => !word.split(/[-'’]/).every(isOrdinary) && !calendarWords.has(word.toLowerCase()),
    500,
  );
});

export function findCandidates(
  prose: string,
  leads: Lead[],
  mentions: Span[],
  language: Language,
): Candidates {
  const starts = mentions.map((mention) => mention.start);
  const isTracked = (lead: Lead): boolean =>
    (mentions[lastAtOrBefore(starts, lead.end - 1)]?.end ?? 0) > lead.start;
  const isInvented = inventedIn(language);

  const readLead = (lead: Lead): { words: string[]; isName: boolean } => {
    if (isTracked(lead)) return { words: [], isName: true };
    // Most leads are labels, and their first word says so.
    const opening = /^(?:The )?([A-Za-z]+)(?![\w+.&-])/.exec(lead.text)?.[1]?.toLowerCase() ?? "";
    if (labelWords.has(opening) || functionWords.has(opening)) return { words: [], isName: false };
    const found = leadingName.exec(lead.text);
    const words = found?.[1]?.replace(/[.-]+$/, "").split(/(?<!&|of) /) ?? [];
    const [first = ""] = words;
    const rest = lead.text.slice(found?.[0].length);
    if (!found || (/^ \p{Ll}{2,}/u.test(rest) && (!isInvented(first) || isUpperCase(first))))
      return { words: [], isName: false };
    const hasModel =
      /^ \S*\d/.test(rest) ||
      words.slice(1).some((word) => isInvented(word) || productWords.has(word.toLowerCase()));
    // Short capitals are as often a feature (GPS) as a maker, and other languages' lists miss many labels.
    const standsOut =
      language === "en"
        ? isInvented(first) && !(isUpperCase(first) && first.length <= 4)
        : /\p{Ll}\p{Lu}/u.test(first) ||
          (isInvented(first) && !/^[*_]*\s?[:：]/.test(prose.slice(lead.end, lead.end + 4)));
    return { words, isName: standsOut || hasModel };
  };

  const readings = new Map(leads.slice(0, 400).map((lead) => [lead, readLead(lead)]));
  const shares = new Map<Lead[], number>();
  const shareOfNames = (siblings: Lead[]): number => {
    const share =
      shares.get(siblings) ?? siblings.filter((lead) => readings.get(lead)?.isName).length / siblings.length;
    shares.set(siblings, share);
    return share;
  };

  const names = new Set<string>();
  for (const [lead, { words, isName }] of readings) {
    const [first] = words;
    if (!first) continue;
    // What is listed under a product is its attributes.
    if (lead.parent && readings.get(lead.parent)?.isName && shareOfNames(lead.parent.siblings) >= 0.5)
      continue;
    const share = shareOfNames(lead.siblings);
    const invented = isInvented(first);
    const kind = invented && words.length > 1 ? "inventedPhrase" : "name";
    if (share < minNameShare[isName ? kind : "ordinaryWords"]) continue;
    if (!invented && lead.siblings.length === 1) continue;
    // Brands keep their capitals; a word that the answer also writes small is a label.
    const small = (invented ? first : words.slice(0, 2).join(" ")).toLowerCase();
    if ((!invented || language !== "en") && prose.includes(` ${small}`)) continue;
    if (!isName && words.some((word) => labelWords.has(word.toLowerCase()))) continue;
    const pair = words.slice(0, 2).join(" ");
    const standsAlone = invented && (first.length > 2 || isUpperCase(first));
    if (standsAlone || words.length === 1) names.add(first);
    // A first word that the answer also uses by itself is the whole name.
    if (!standsAlone || isAlwaysPaired(prose, first, pair)) names.add(pair);
  }
  const following = mentions.map(
    ({ end }) => /^(?:['’]s)? (\p{L}[\p{L}-]+)/u.exec(prose.slice(end, end + 30))?.[1] ?? "",
  );
  return {
    names: [...names],
    products: [...new Set(following.filter((word) => word !== "" && !isLowerCase(word)))],
  };
}

function isAlwaysPaired(prose: string, first: string, pair: string): boolean {
  let index = prose.indexOf(first);
  while (index >= 0 && prose.startsWith(pair, index)) index = prose.indexOf(first, index + 1);
  return index < 0;
}

export type Discovered = { name: string; answers: number };

/**
 * Merges the counts of many answers. A name keeps the words that nearly always follow it ("Grey Heron"),
 * and drops those that vary, which are its products.
 */
export function rankCandidates(names: Map<string, number>, products: Map<string, number>): Discovered[] {
  const merged = new Map<string, Discovered & { most: number }>();
  const keyOf = (name: string): string =>
    name
      .split(/(?<!&|of) /)
      .map(fold)
      .join(" ");
  for (const [name, answers] of names) {
    const known = merged.get(keyOf(name)) ?? { name, answers: 0, most: 0 };
    merged.set(keyOf(name), {
      name: answers > known.most ? name : known.name,
      answers: known.answers + answers,
      most: Math.max(answers, known.most),
    });
  }
  const children = Map.groupBy(merged.keys(), (key) => key.replace(/ ?[^ ]*$/, ""));
  const asProduct = new Map([...products].map(([word, count]) => [fold(word), count]));
  const extend = (key: string, answers: number): string =>
    children.get(key)?.find((child) => (merged.get(child)?.answers ?? 0) >= 0.95 * answers) ?? key;
  return [...merged]
    .filter(([key, { answers }]) => answers >= 2 && !merged.has(key.replace(/ ?[^ ]*$/, "")))
    .filter(([key, { answers }]) => (asProduct.get(key.split(" ")[0] ?? "") ?? 0) < answers / 3)
    .map(([key, { name, answers }]) => ({ name: merged.get(extend(key, answers))?.name ?? name, answers }))
    .sort((first, second) => second.answers - first.answers || (first.name < second.name ? -1 : 1));
}
