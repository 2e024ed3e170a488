// The way from a batch to its answers, and which answers of a large window are read.

import { brandsCounted, hasHiddenSources } from "../citations/counted-brands.ts";
import { scoredSources } from "../citations/score-answer.ts";
import { counterOf } from "../core/brand-counts.ts";
import { seededRandom } from "../core/random.ts";
import type { Batch, Brand, Cached, CountMode, Evidence, ScoredAnswer, SiteKind } from "../core/types.ts";
import { answersIn } from "./batches.ts";

export type StoredAnswers = {
  brands: Brand[];
  ignore: string[];
  /** Of the config and the database, to tell a prompt in `ignore` from a name. */
  promptTexts?: string[];
  /** The kinds of site that the config gives. */
  sites?: Record<string, SiteKind>;
  /** The names and sites that a review has seen. */
  reviewed?: { names: string[]; hosts: string[] };
  evidenceOf(batch: Batch): Evidence;
  answersOf(batch: Batch): Iterable<ScoredAnswer>;
  cached: Cached;
};

export type StoredAnswer = { batch: Batch; answer: ScoredAnswer };

export function newestAnswers(
  batches: Batch[],
  answersOf: StoredAnswers["answersOf"],
): IteratorObject<StoredAnswer> {
  return batches
    .toReversed()
    .values()
    .flatMap((batch) => Iterator.from(answersOf(batch)).map((answer) => ({ batch, answer })));
}

/** The newest first, for the brand at `place`. The tallies say when a batch has no more, so the rest is not read. */
export function answersNaming(
  place: number,
  batches: Batch[],
  { brands, answersOf }: Pick<StoredAnswers, "brands" | "answersOf">,
): IteratorObject<StoredAnswer> {
  const [brand, namedIn] = [brands[place]?.name ?? "", counterOf("mentioned", place)];
  return newestAnswers(batches, (batch) =>
    Iterator.from(answersOf(batch))
      .filter(({ mentioned }) => mentioned.includes(brand))
      .take(namedIn(batch)),
  );
}

export function brandsCountedIn(answer: ScoredAnswer, count: CountMode, brands: Brand[]): string[] {
  // Finding the sources is slow, and seldom matters.
  const isAtStake = count === "cited" && answer.cited.length > 0;
  return brandsCounted(answer, count, isAtStake && hasHiddenSources(answer, scoredSources(answer, brands)));
}

/** For the key of a cached result. */
export function batchIds(batches: Batch[]): number[] {
  return batches.map(({ id }) => id);
}

/** Beyond this many answers, a sample finds the same names and keeps the report quick. */
const sampling = { above: 1000, answers: 300 };

export function isSampled(batches: Batch[]): boolean {
  return answersIn(batches) > sampling.above;
}

/** Seeded, so that one window always gives the same report. */
export function sampledBatches(batches: Batch[]): Batch[] {
  if (!isSampled(batches)) return batches;
  const random = seededRandom(answersIn(batches));
  const shuffled = batches
    .map((batch) => ({ batch, place: random() }))
    .sort((first, second) => first.place - second.place);
  let taken = 0;
  return shuffled.flatMap(({ batch }) => {
    if (taken >= sampling.answers) return [];
    taken += batch.tally.answers;
    return batch;
  });
}
