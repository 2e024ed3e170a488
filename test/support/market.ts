// A market for a review, without a database.
import { sumEvidence } from "../../src/analysis/evidence-totals.ts";
import { ignoreList } from "../../src/discovery/ignore-list.ts";
import { saidAbout } from "../../src/review/claims.ts";
import { storedAnswers } from "./answers.ts";

export function marketOf(rows, changes = {}) {
  const { history, brands, answersOf, evidenceOf } = storedAnswers(rows);
  return {
    ...sumEvidence(history, evidenceOf),
    brands,
    answers: history.flatMap(answersOf),
    configuredKind: () => undefined,
    discovered: [],
    guesses: [],
    said: saidAbout(history, { brands, answersOf }),
    facts: [],
    claims: [],
    doubted: [],
    ignore: ignoreList([]),
    reviewed: { names: [], hosts: [], declined: [] },
    ...changes,
  };
}
