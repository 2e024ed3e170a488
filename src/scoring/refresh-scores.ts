import { allSources, createScorer, matcherVersion } from "../citations/score-answer.ts";
import type { Brand } from "../core/types.ts";
import type { Store } from "../store/database.ts";
import { callsOfBatch, type ScoredBatch, saveBrands, saveScores, staleBatches } from "../store/scores.ts";
import { evidenceOf, tallyOf } from "./summarize-batch.ts";

// Scoring happens outside the write lock and is saved in small steps, so a live run never waits long.
const callsPerCommit = 200;
const commitsPerCollection = 20;

export function scoringKey(brands: Brand[]): string {
  const described = brands.map(({ name, aliases, exclude }) => [name, aliases, exclude]);
  return Bun.CryptoHasher.hash("sha256", JSON.stringify([matcherVersion, described]), "hex").slice(0, 16);
}

/** Brings stored mentions up to date with the brand list, without a paid call. An interrupted pass picks up later. */
export function refreshScores(
  store: Store,
  brands: Brand[],
  onProgress: (done: number, total: number) => void = () => {},
): void {
  const key = scoringKey(brands);
  saveBrands(store, brands);
  const stale = staleBatches(store, key);
  if (stale.length === 0) return;
  const scorer = createScorer(brands);
  const names = brands.map((brand) => brand.name);
  let pending: ScoredBatch[] = [];
  let [size, commits] = [0, 0];
  for (const [index, batch] of stale.entries()) {
    const calls = callsOfBatch(store, batch.batch_id).map(({ id, call }) => {
      const score = call.error_code ? scorer.score("") : scorer.score(call.response_text, call.sources);
      return { id, call, score, sources: allSources(call, score.urls) };
    });
    const scores = calls.map(({ id, score }): ScoredBatch["scores"][number] => [id, score]);
    pending.push({ ...batch, scores, tally: tallyOf(calls, names), evidence: evidenceOf(calls, names[0]) });
    size += calls.length;
    if (size < callsPerCommit && index < stale.length - 1) continue;
    saveScores(store, key, pending);
    [pending, size] = [[], 0];
    // Left to itself, the collector lets this short-lived text pile up to several times the live heap.
    if (++commits % commitsPerCollection === 0) Bun.gc(true);
    onProgress(index + 1, stale.length);
  }
}
