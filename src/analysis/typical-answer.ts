// The one answer that best stands for a period's answers.

import { addUp } from "../core/brand-counts.ts";
import { sum } from "../core/counting.ts";
import type { Batch, ScoredAnswer } from "../core/types.ts";
import { answersIn } from "./batches.ts";
import { newestAnswers, type StoredAnswer, type StoredAnswers } from "./stored-answers.ts";

/** Nobody reads a longer one as an example, and a few would fill a report's file. */
const maxCharacters = 15_000;

/** It names the brands that are named most, and few others. `prefer` comes before that, and the newest wins a tie. */
export function typicalAnswer(
  batches: Batch[],
  { brands, answersOf }: StoredAnswers,
  prefer: (answer: ScoredAnswer) => boolean,
  maxCandidates = 24,
): StoredAnswer | undefined {
  const all = answersIn(batches);
  const shares = new Map(brands.map(({ name }, place) => [name, addUp(batches, "mentioned", place) / all]));
  const usual = Math.max(...shares.values()) / 2;
  const typicality = ({ answer }: StoredAnswer): number =>
    sum(answer.mentioned.map((name) => (shares.get(name) ?? 0) - usual));
  return newestAnswers(batches, answersOf)
    .take(maxCandidates)
    .filter(({ answer }) => answer.response_text.length <= maxCharacters)
    .toArray()
    .sort(
      (first, second) =>
        Number(prefer(second.answer)) - Number(prefer(first.answer)) ||
        typicality(second) - typicality(first),
    )[0];
}
