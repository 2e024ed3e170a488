// A name is likely to be a company as far as it is listed beside names that are certain.

import { isEnglish } from "../citations/language/detect-language.ts";
import { mean, sum } from "../core/counting.ts";
import type { Candidate, List } from "./candidates.ts";
import { looksLikeHeading, type Vocabulary } from "./ordinary-phrases.ts";

/** Likelihood spreads this many steps: from a certain name, to its neighbours, to theirs. */
const rounds = 4;
/** One lucky list is weak evidence, so every name starts with this many lists of no support. */
const priorLists = 0.5;
/** A list in which this share of the other items is likely is a list of companies. */
const fullSupport = 0.5;

export type Likelihood = Map<Candidate, number>;

/** From 0 to 1 for each of `open`. `certain` names count as 1, and all others as 0. */
function spreadLikelihood(certain: Set<Candidate>, open: Candidate[]): Likelihood {
  let likelihood = new Map([...certain].map((candidate) => [candidate, 1]));
  for (let round = 0; round < rounds; round++) {
    const previous = likelihood;
    likelihood = new Map(previous);
    for (const candidate of open) likelihood.set(candidate, supportFor(candidate, previous));
  }
  return likelihood;
}

/** The mean support of the lists that a name shares with other items. */
function supportFor(candidate: Candidate, likelihood: Likelihood): number {
  const supports = candidate.lists.flatMap((list) => supportOf(list, candidate, likelihood) ?? []);
  return sum(supports) / (supports.length + priorLists);
}

/** From 0 to 1. Undefined if the name is alone in the list. */
export function supportOf(
  { members }: List,
  candidate: Candidate,
  likelihood: Likelihood,
): number | undefined {
  const others = members.filter((member) => member !== candidate);
  if (others.length === 0) return undefined;
  return Math.min(1, mean(others.map((other) => (other && likelihood.get(other)) ?? 0)) / fullSupport);
}

const minLikelihood = {
  prominent: 0.45,
  inProseOnly: 0.6,
  /** A name that is also a common word, such as "Anchor", has to be among companies nearly every time. */
  commonWord: 0.75,
};

/** The `open` names that are companies, and the likelihood of every name. `isConfirmed` is for proof from outside the lists. */
export function likelyCompanies(
  open: Candidate[],
  tracked: Set<Candidate>,
  isConfirmed: (candidate: Candidate) => boolean,
  { isTopic, isOftenLowerCase }: Vocabulary,
): { likely: Candidate[]; likelihood: Likelihood } {
  const possible = open.filter((candidate) => !isTopic(candidate));
  const confirmed = possible.filter((candidate) => isConfirmed(candidate) && !isOftenLowerCase(candidate));
  const certain = new Set([...tracked, ...confirmed]);
  const passing = (candidates: Candidate[], likelihood: Likelihood): Candidate[] =>
    candidates.filter((candidate) => {
      const support = likelihood.get(candidate) ?? 0;
      if (support < (candidate.prominentIn.size > 0 ? minLikelihood.prominent : minLikelihood.inProseOnly))
        return false;
      if (
        candidate.prominentIn.size === 0 &&
        candidate.words.every(isEnglish) &&
        support < minLikelihood.commonWord
      )
        return false;
      // Looking for a name in lower case is slow, so it comes last.
      return (
        (candidate.words.length === 1 && support >= minLikelihood.commonWord) || !isOftenLowerCase(candidate)
      );
    });
  const unsure = possible.filter((candidate) => !certain.has(candidate) && !looksLikeHeading(candidate));
  // The second time, the names that failed lend no support.
  const plausible = passing(unsure, spreadLikelihood(certain, unsure));
  const likelihood = spreadLikelihood(certain, plausible);
  return { likely: [...confirmed, ...passing(plausible, likelihood)], likelihood };
}
