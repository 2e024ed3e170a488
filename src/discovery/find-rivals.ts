// Companies that the answers offer as options and that the user does not track, judged across all answers.

import { createScorer } from "../citations/score-answer.ts";
import { siteOwner } from "../citations/sites/brand-sites.ts";
import { memoize } from "../core/memoize.ts";
import type { Brand, Source } from "../core/types.ts";
import type { Belief } from "./belief.ts";
import { believedNames, supportOf } from "./belief.ts";
import type { Candidate } from "./candidates.ts";
import { collectCandidates } from "./candidates.ts";
import type { IgnoreList } from "./ignore-list.ts";
import type { Company } from "./merge-spellings.ts";
import { mergeSpellings } from "./merge-spellings.ts";
import { vocabularyOf } from "./ordinary-phrases.ts";
import { siteNamed } from "./site-names.ts";
import type { MissingAlias } from "./tracked-spellings.ts";
import { missingSites, separateTracked, trackedAmong } from "./tracked-spellings.ts";
import { isSearchTool, isWellKnownName, wellKnownKind } from "./well-known-sites.ts";

export type DiscoveryAnswer = { prompt: string; text: string; sources: Source[] };

export type DiscoveryInput = {
  answers: DiscoveryAnswer[];
  brands: Brand[];
  /** Cited hosts with the number of citing answers, the most cited first. */
  hosts: Map<string, number>;
  ignore: IgnoreList;
};

/** `namedIn` are the answers, by their place in the input, that would count as mentions if it were tracked. */
export type Rival = { name: string; aliases: string[]; site: string | null; namedIn: number[] };

export type Discovery = {
  rivals: Rival[];
  missingAliases: MissingAlias[];
  /** Cited hosts that are named after a company that the answers list, however rarely. */
  vendorHosts: Set<string>;
};

const minAnswers = 2;
/**
 * Of the answers that name a company, this share must offer it as an option. A name that is in most answers and
 * offered in few is a topic, such as the platform that all options run on.
 */
const minOfferedShare = { usual: 0.3, inMostAnswers: 0.5 };
/** Only so many are counted exactly. */
const maxRivals = 60;

export function discover({ answers, brands, hosts, ignore }: DiscoveryInput): Discovery {
  const texts = answers.map(({ text }) => text);
  const vocabulary = vocabularyOf([...new Set(answers.map(({ prompt }) => prompt))], texts);
  const candidates = [...collectCandidates(texts).values()];
  const tracked = trackedAmong(candidates, brands);
  const ownerOf = siteOwner(brands);
  const vendorLike = [...hosts.keys()].filter(
    (host) => ownerOf(host) === undefined && !wellKnownKind(host) && !isSearchTool(host),
  );
  const siteOf = memoize(
    (candidate: Candidate) => siteNamed(candidate.words, vendorLike, vocabulary) ?? null,
  );

  const open = candidates.filter((candidate) => !tracked.has(candidate) && !isWellKnownName(candidate.words));
  const isConfirmed = (candidate: Candidate): boolean =>
    candidate.prominentIn.size > 0 && (candidate.hasLegalForm || siteOf(candidate) !== null);
  const { believed, belief } = believedNames(open, tracked, isConfirmed, vocabulary);
  const { others, nearNames } = separateTracked(believed, tracked, brands, vocabulary);

  const companies = mergeSpellings(others, vocabulary, (candidate) => siteOf(candidate) ?? undefined)
    .filter(({ name, site }) => !ignore.hasName(name) && !(site && ignore.hasHost(site)))
    .map((company) => ({ ...company, offered: answersOffering(company, belief) }))
    .sort((first, second) => second.offered - first.offered)
    .slice(0, maxRivals);
  const namedIn = countMentions(companies, brands, answers);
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
  const sites = missingSites(brands, hosts, nearNames, vocabulary);
  return {
    rivals,
    missingAliases: [
      ...nearNames.filter(({ alias }) => !ignore.hasName(alias)),
      ...sites.filter(({ alias }) => !ignore.hasHost(alias)),
    ],
    vendorHosts: new Set([
      ...believed.flatMap((candidate) => siteOf(candidate) ?? []),
      ...sites.map(({ alias }) => alias),
    ]),
  };
}

/** The answers in which a company is prominent or among other companies. */
function answersOffering({ members }: Company, belief: Belief): number {
  const answers = members.flatMap((member) => [
    ...member.prominentIn,
    ...member.lists.filter((list) => supportOf(list, member, belief) === 1).map(({ answer }) => answer),
  ]);
  return new Set(answers).size;
}

/** With the real matcher, so that tracking a rival gives the same count. */
function countMentions(
  companies: Omit<Rival, "namedIn">[],
  brands: Brand[],
  answers: DiscoveryAnswer[],
): Map<string, number[]> {
  const added = companies.map(({ name, aliases, site }) => ({
    name,
    aliases: [...aliases, ...(site ? [site] : [])],
    exclude: [],
  }));
  const scorer = createScorer([...brands, ...added]);
  const namedIn = new Map(companies.map(({ name }) => [name, [] as number[]]));
  for (const [index, { text, sources }] of answers.entries())
    for (const name of scorer.score(text, sources).mentioned) namedIn.get(name)?.push(index);
  return namedIn;
}
