import { allSources, createScorer } from "../citations/score-answer.ts";
import { siteOwner } from "../citations/sites/brand-sites.ts";
import { errorCodeOf } from "../core/notices.ts";
import type { Brand } from "../core/types.ts";
import type { Store } from "../store/database.ts";
import { callsOfBatch, type ScoreRows, type StaleBatch, toScoreRows } from "../store/scores.ts";
import { evidenceOf, tallyOf } from "./summarize-batch.ts";

const stepsPerCollection = 40;

/** Reads and scores the batches that it is given, and writes nothing. */
export function batchScorer(store: Store, brands: Brand[]): (batches: StaleBatch[]) => ScoreRows[] {
  const scorer = createScorer(brands);
  const ownerOf = siteOwner(brands);
  const names = brands.map((brand) => brand.name);
  let steps = 0;
  return (batches) => {
    // Left to itself, the collector lets this short-lived text pile up to several times the live heap.
    if (++steps % stepsPerCollection === 0) Bun.gc(true);
    return batches.map((batch) => {
      const calls = callsOfBatch(store, batch.batch_id).map(({ id, call: stored }) => {
        const call = { ...stored, error_code: errorCodeOf(stored) };
        const score = call.error_code ? scorer.score("") : scorer.score(call.response_text, call.sources);
        return { id, call, score, sources: allSources(call, score.urls) };
      });
      return toScoreRows(batch, calls, tallyOf(calls, names, ownerOf), evidenceOf(calls, names[0]));
    });
  };
}
