// One company, however the answers wrote it.

import { isEnglish } from "../citations/language/detect-language.ts";
import { isSuffix } from "../citations/sites/brand-sites.ts";
import { memoize } from "../core/memoize.ts";
import type { Candidate } from "./candidates.ts";
import { usualSpelling } from "./candidates.ts";
import { hasCaselessScript, wordKeys } from "./name-shape.ts";
import type { Vocabulary } from "./ordinary-phrases.ts";
import { labelsOf } from "./site-names.ts";

export type Company = { name: string; aliases: string[]; site: string | null; members: Candidate[] };

/** A shorter spelling is the name if it is listed at least this often, compared with the most common spelling. */
const minShortShare = 0.25;

const minBracketShare = 0.05;
/** The name is the longest start that this share of a company's listings have in common. */
const minCommonShare = 0.7;
/** "Orvanta Pro 2" is a product of Orvanta. */
const modelWord = /\d|^(pro|plus|mini|max|ultra|lite|air|elite)$/;

/** "Orvanta", "Orvanta AI" and "Orvanta Pro 2" are one company, and so are "オルバンタ" and its "(Orvanta)". */
export function mergeSpellings(
  believed: Candidate[],
  vocabulary: Vocabulary,
  siteOf: (candidate: Candidate) => string | undefined,
): Company[] {
  const byKey = new Map(believed.map((candidate) => [candidate.key, candidate]));
  const keyOfGroup = memoize((candidate: Candidate): string => {
    const [first = "", ...rest] = candidate.words;
    // Ordinary words are shared by unrelated companies, as in "Summit Dental" and "Summit Smiles".
    if (rest.length > 0 && isDistinctive(first, vocabulary)) return first;
    const shorter = candidate.words
      .map((_, count) => byKey.get(candidate.words.slice(0, count).join("")))
      .find((other) => other && !areListedTogether(other, candidate));
    return shorter ? keyOfGroup(shorter) : candidate.key;
  });
  const groups = [...Map.groupBy(believed, keyOfGroup).values()].sort(
    (first, second) => listings(second) - listings(first),
  );
  const companies: Candidate[][] = [];
  for (const group of groups) {
    const same = companies.find((members) =>
      members.some((one) => group.some((other) => isOtherSpelling(one, other, siteOf))),
    );
    if (same) same.push(...group);
    else companies.push(group);
  }
  return companies.map((members) => toCompany(members, vocabulary, siteOf));
}

function isDistinctive(word: string, { isMarketWord }: Vocabulary): boolean {
  return word.length > 2 && !isEnglish(word) && !isEnglish(word.replace(/s$/, "")) && !isMarketWord(word);
}

/** Two items of one list are two companies. */
export function areListedTogether(first: Candidate, second: Candidate): boolean {
  return (
    first.lists.filter(({ members }) => members.includes(second)).length >
    Math.min(first.lists.length, second.lists.length) / 3
  );
}

function isOtherSpelling(
  first: Candidate,
  second: Candidate,
  siteOf: (candidate: Candidate) => string | undefined,
): boolean {
  const isTranslation =
    hasCaselessScript(first.key) !== hasCaselessScript(second.key) &&
    (isUsualBracket(first, second) || isUsualBracket(second, first));
  return isTranslation || (siteOf(first) !== undefined && siteOf(first) === siteOf(second));
}

/** A name in brackets can also be a product's maker, so it has to be there regularly. */
function isUsualBracket(candidate: Candidate, inside: Candidate): boolean {
  return (
    (candidate.bracketed.get(inside.key) ?? 0) >=
    Math.max(1, Math.max(candidate.listedIn.size, inside.listedIn.size) * minBracketShare)
  );
}

function listings(members: Candidate[]): number {
  return new Set(members.flatMap(({ listedIn }) => [...listedIn])).size;
}

function toCompany(
  members: Candidate[],
  vocabulary: Vocabulary,
  siteOf: (candidate: Candidate) => string | undefined,
): Company {
  const byUse = members.toSorted((first, second) => second.listedIn.size - first.listedIn.size);
  const site = byUse.map(siteOf).find(Boolean) ?? null;
  const name = nameOf(byUse as [Candidate, ...Candidate[]], site, vocabulary);
  const covered = [wordKeys(name).join("")];
  const aliases = byUse
    .filter(({ listedIn }) => listedIn.size > 1)
    .sort((first, second) => first.key.length - second.key.length)
    .flatMap((candidate) => {
      const isProduct = candidate.words.slice(1).some((word) => modelWord.test(word));
      if (isProduct || covered.some((key) => candidate.key.startsWith(key))) return [];
      covered.push(candidate.key);
      return usualSpelling(candidate);
    });
  return { name, aliases, site, members };
}

/** The most common spelling, cut to the part that is the company's own name. */
function nameOf(byUse: [Candidate, ...Candidate[]], site: string | null, vocabulary: Vocabulary): string {
  const [usual] = byUse;
  const { words } = usual;
  const startOf = (count: number): string => words.slice(0, count).join("");
  const listingsOf = (count: number): number =>
    listings(byUse.filter(({ key }) => key.startsWith(startOf(count))));
  const isWholeName = (count: number): boolean => {
    const alone = byUse.find(({ key }) => key === startOf(count));
    if (alone && alone.listedIn.size >= usual.listedIn.size * minShortShare) return true;
    if (
      site &&
      labelsOf(site)[0] === startOf(count) &&
      !isSuffix(words[count] ?? "") &&
      !vocabulary.isMarketWord(words[count] ?? "")
    )
      return true;
    // "Anchor Outdoor 4" is a product whoever makes it.
    if (
      words.length > count + 1 &&
      /\d/.test(words.at(-1) ?? "") &&
      usualSpelling(usual).includes(`${startWithKey(usualSpelling(usual), startOf(count))} `)
    )
      return true;
    const hasProducts =
      words.slice(count).some((word) => modelWord.test(word)) ||
      listingsOf(count + 1) < listingsOf(count) * minCommonShare;
    return hasProducts && (alone !== undefined || isDistinctive(words[0] ?? "", vocabulary));
  };
  const count = words.findIndex((_, index) => index > 0 && isWholeName(index));
  return count < 0 ? usualSpelling(usual) : startWithKey(usualSpelling(usual), startOf(count));
}

/** The start of a spelling that folds to `key`. */
function startWithKey(spelling: string, key: string): string {
  const ends = [...spelling.matchAll(/[\s・‑–.-]|$/g)].map(({ index }) => spelling.slice(0, index));
  return ends.find((start) => wordKeys(start).join("") === key) ?? spelling;
}
