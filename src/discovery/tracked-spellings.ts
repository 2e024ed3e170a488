// Spellings and sites that evidently belong to a tracked brand, and that the config lacks.

import { namesOf } from "../citations/names/find-names.ts";
import { createScorer } from "../citations/score-answer.ts";
import { siteOwner, sitesOf } from "../citations/sites/brand-sites.ts";
import { increment } from "../core/counting.ts";
import type { Brand } from "../core/types.ts";
import { type Candidate, usualSpelling } from "./candidates.ts";
import { areListedTogether } from "./merge-spellings.ts";
import { hasCaselessScript, isSlipOf, wordKeys } from "./name-shape.ts";
import type { Vocabulary } from "./ordinary-phrases.ts";
import { isNamedAfter, labelsOf } from "./site-names.ts";
import { wellKnownKind } from "./well-known-sites.ts";

export type MissingAlias = { brand: string; alias: string; kind: "name" | "site"; answers: number };

/** Gives the tracked brand that these names would count for, if an answer listed them. */
export function brandCountedFor(brands: Brand[]): (names: string[]) => string | undefined {
  // A name alone shows no language, and the lists for telling it are slow to load.
  const scorer = createScorer(brands, () => "en");
  return (names) => scorer.score(names.map((name) => `- **${name}**`).join("\n")).mentioned[0];
}

/** The names that are, or begin with, a tracked brand. */
export function trackedAmong(candidates: Candidate[], brands: Brand[]): Set<Candidate> {
  const countsFor = brandCountedFor(brands);
  const names = brands.flatMap(namesOf).map(wordKeys);
  const isTracked = (candidate: Candidate): boolean =>
    countsFor([usualSpelling(candidate)]) !== undefined ||
    names.some((name) => name.every((word, place) => word === candidate.words[place]));
  return new Set(candidates.filter(isTracked));
}

/** Sets apart the other spellings of tracked brands, and drops their products: "Flowdeck" of "Zorvex Flowdeck". */
export function separateTracked(
  believed: Candidate[],
  tracked: Set<Candidate>,
  brands: Brand[],
  vocabulary: Vocabulary,
): { others: Candidate[]; nearNames: MissingAlias[] } {
  const listingsAsProduct = new Map<string, number>();
  for (const { words, listedIn } of tracked)
    for (let start = 1; start < words.length; start++)
      increment(listingsAsProduct, words.slice(start).join(""), listedIn.size);
  const others: Candidate[] = [];
  const nearNames: MissingAlias[] = [];
  for (const candidate of believed) {
    const isBesideTracked = [...tracked].some(
      (other) => other.words[0] === candidate.words[0] && areListedTogether(candidate, other),
    );
    const brand = isBesideTracked ? undefined : brands[nearBrand(candidate, brands, vocabulary) ?? -1];
    if (brand)
      nearNames.push({
        brand: brand.name,
        alias: usualSpelling(candidate),
        kind: "name",
        answers: candidate.listedIn.size,
      });
    else if ((listingsAsProduct.get(candidate.key) ?? 0) < candidate.listedIn.size / 3)
      others.push(candidate);
  }
  return { others, nearNames };
}

/** The brand, by its place in the list, of which a name is a shortened or slightly different form. */
function nearBrand(candidate: Candidate, brands: Brand[], { ownWords }: Vocabulary): number | undefined {
  const { key, words } = candidate;
  // A prompt may name the short form itself.
  const core = ownWords(words).length > 0 ? ownWords(words) : words;
  const near = brands.flatMap((brand, index) => {
    const isNear = namesOf(brand)
      .map(wordKeys)
      .some((theirs) => {
        const whole = theirs.join("");
        const isStart = core.every((word, place) => word === theirs[place]);
        const isPart =
          hasCaselessScript(whole) && key.length >= 3 && (whole.startsWith(key) || whole.endsWith(key));
        return isStart || isPart || isSlipOf(words, whole);
      });
    return isNear || sitesOf(brand).some(({ host, path }) => path === "" && labelsOf(host)[0] === key)
      ? index
      : [];
  });
  return near.length === 1 ? near[0] : undefined;
}

/** Cited hosts that are named after a tracked brand, and that no brand has as an alias. `hosts` counts the citing answers. */
export function missingSites(brands: Brand[], hosts: Map<string, number>): MissingAlias[] {
  const ownerOf = siteOwner(brands);
  const unowned = [...hosts].filter(([host]) => ownerOf(host) === undefined && !wellKnownKind(host));
  return brands.flatMap((brand) => {
    const names = namesOf(brand).map(wordKeys);
    return unowned
      .filter(([host]) => names.some((words) => isNamedAfter(host, words)))
      .filter(([host]) => !sitesOf(brand).some((site) => site.host === host))
      .map(([alias, answers]): MissingAlias => ({ brand: brand.name, alias, kind: "site", answers }));
  });
}
