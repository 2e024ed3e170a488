// Companies that the answers offer as options and that the user does not track, judged across all answers.

import { createScorer } from "../citations/score-answer.ts";
import { siteOwner } from "../citations/sites/brand-sites.ts";
import { memoize } from "../core/memoize.ts";
import type { Brand, Call, NamedIn, Source } from "../core/types.ts";
import { type Candidate, collectCandidates } from "./candidates.ts";
import { type Likelihood, likelyCompanies, supportOf } from "./company-likelihood.ts";
import type { IgnoreList } from "./ignore-list.ts";
import { type Company, isDistinctive, mergeSpellings } from "./merge-spellings.ts";
import { nameKey } from "./name-shape.ts";
import { vocabularyOf } from "./ordinary-phrases.ts";
import { possibleNames } from "./possible-names.ts";
import { siteNamed } from "./site-names.ts";
import { type MissingAlias, missingSites, separateTracked, trackedAmong } from "./tracked-spellings.ts";
import { isSearchTool, isWellKnownName, wellKnownKind } from "./well-known-sites.ts";

export type DiscoveryAnswer = { prompt: string; text: string; sources: Source[] };

export function discoveryAnswer({ prompt_text, response_text, sources }: Call): DiscoveryAnswer {
  return { prompt: prompt_text, text: response_text, sources };
}

export type DiscoveryInput = {
  answers: DiscoveryAnswer[];
  brands: Brand[];
  /** Cited hosts with the number of citing answers, the most cited first. */
  hosts: Map<string, number>;
  ignore: IgnoreList;
  /** The names and sites that a review has seen. */
  reviewed?: { names: string[]; hosts: string[] };
};

/** `namedIn` are the answers, by their place in the input, that would count as mentions if it were tracked. */
export type Rival = NamedIn & { aliases: string[]; site: string | null };

export type Discovery = {
  rivals: Rival[];
  missingAliases: MissingAlias[];
  /** The rivals, and every other name that could change a rank once it is reviewed. */
  unreviewed: NamedIn[];
};

const minAnswers = 2;
/** A shorter first word is mostly an abbreviation, as in the name of a certificate. */
const minMakerLength = 5;
/**
 * Of the answers that name a company, this share must offer it as an option. A name that is in most answers and
 * offered in few is a topic, such as the platform that all options run on.
 */
const minOfferedShare = { usual: 0.3, inMostAnswers: 0.5 };
/** Only so many are counted exactly. */
const maxRivals = 60;

export function discover({ answers, brands, hosts, ignore, reviewed }: DiscoveryInput): Discovery {
  const texts = answers.map(({ text }) => text);
  const vocabulary = vocabularyOf(
    answers.map(({ prompt }) => prompt),
    texts,
  );
  const byKey = collectCandidates(texts);
  const candidates = [...byKey.values()];
  const tracked = trackedAmong(candidates, brands);
  const ownerOf = siteOwner(brands);
  const vendorLike = [...hosts.keys()].filter(
    (host) => ownerOf(host) === undefined && !wellKnownKind(host) && !isSearchTool(host),
  );
  const siteOf = memoize((candidate: Candidate) => siteNamed(candidate.words, vendorLike));

  const open = candidates.filter((candidate) => !tracked.has(candidate) && !isWellKnownName(candidate.words));
  // A product is confirmed by its maker's site. That may be a town's too, so it is never offered as the name's own.
  const hasMakersSite = ({ words: [first = ""] }: Candidate): boolean =>
    first.length >= minMakerLength &&
    isDistinctive(first, vocabulary) &&
    siteNamed([first], vendorLike) !== null;
  const isConfirmed = (candidate: Candidate): boolean =>
    candidate.prominentIn.size > 0 &&
    (candidate.hasLegalForm || siteOf(candidate) !== null || hasMakersSite(candidate));
  const { likely, likelihood } = likelyCompanies(open, tracked, isConfirmed, vocabulary);
  const { others, nearNames } = separateTracked(likely, tracked, brands, vocabulary);

  const reviewedKeys = new Set(reviewed?.names.map(nameKey));
  const isSettled = (name: string): boolean => ignore.hasName(name) || reviewedKeys.has(nameKey(name));
  const companies = mergeSpellings(others, vocabulary)
    .map((company) => ({ ...company, site: company.members.map(siteOf).find(Boolean) ?? null }))
    .filter(({ members }) => !members.some(({ key }) => reviewedKeys.has(key)))
    .filter(({ name, site }) => !isSettled(name) && !(site && ignore.hasHost(site)))
    .map((company) => ({ ...company, offered: answersOffering(company, likelihood) }))
    .sort((first, second) => second.offered - first.offered)
    .slice(0, maxRivals);
  const added = companies.map(({ name, aliases, site }) => ({
    name,
    aliases: [...aliases, ...(site ? [site] : [])],
    exclude: [],
  }));
  // After a review there is often nothing left to count.
  const namedIn = countMentions(
    [...brands, ...added],
    companies.length + nearNames.length > 0 ? answers : [],
  );
  const rivals = companies
    .filter(({ name, offered }) => {
      const named = namedIn.get(name)?.length ?? 0;
      return offered >= named * minOfferedShare[named > answers.length / 2 ? "inMostAnswers" : "usual"];
    })
    .map(({ name, aliases, site }) => ({ name, aliases, site, namedIn: namedIn.get(name) ?? [] }))
    .filter((rival) => rival.namedIn.length >= minAnswers)
    .sort(
      (first, second) => second.namedIn.length - first.namedIn.length || (first.name < second.name ? -1 : 1),
    );

  // A spelling matters only in the answers that do not count for its brand already.
  const spellings = nearNames
    .filter(({ alias }) => !isSettled(alias))
    .map((missing) => {
      const counted = new Set(namedIn.get(missing.brand));
      const listedIn = [...(byKey.get(nameKey(missing.alias))?.listedIn ?? [])];
      return { missing, counted, gained: listedIn.filter((answer) => !counted.has(answer)) };
    })
    .filter(({ gained }) => gained.length > 0);
  const sites = missingSites(brands, hosts).filter(
    ({ alias }) => !ignore.hasHost(alias) && !reviewed?.hosts.includes(alias),
  );
  // With few rivals tracked, few names are likely. After a review, the lists show the newcomers.
  const doubted = reviewedKeys.size > 0 ? [] : open.filter((one) => !likely.includes(one));
  return {
    rivals,
    missingAliases: [
      ...spellings.map(({ missing, gained }) => ({ ...missing, answers: gained.length })),
      ...sites,
    ],
    unreviewed: [
      ...companies
        .map(({ name }) => ({ name, namedIn: namedIn.get(name) ?? [] }))
        .filter((company) => company.namedIn.length >= minAnswers),
      ...spellings
        .filter(({ missing }) => missing.brand !== brands[0]?.name)
        .map(({ missing, counted, gained }) => ({ name: missing.alias, namedIn: [...counted, ...gained] })),
      ...possibleNames(doubted, vocabulary).filter(({ name }) => !isSettled(name)),
    ],
  };
}

/** The answers in which a company is prominent or among other companies. */
function answersOffering({ members }: Company, likelihood: Likelihood): number {
  const answers = members.flatMap((member) => [
    ...member.prominentIn,
    ...member.lists.filter((list) => supportOf(list, member, likelihood) === 1).map(({ answer }) => answer),
  ]);
  return new Set(answers).size;
}

/** With the real matcher, so that tracking a rival gives the same count. Answers to a prompt that names it are set aside. */
export function countMentions(brands: Brand[], answers: DiscoveryAnswer[]): Map<string, number[]> {
  const scorer = createScorer(brands);
  const names = brands.map(({ name }) => name);
  const askedAbout = memoize((prompt: string) => scorer.brandsInPrompt(prompt).map((brand) => names[brand]));
  const namedIn = new Map(names.map((name) => [name, [] as number[]]));
  for (const [index, { prompt, text, sources }] of answers.entries())
    for (const name of scorer.score(text, sources).mentioned)
      if (!askedAbout(prompt).includes(name)) namedIn.get(name)?.push(index);
  return namedIn;
}
