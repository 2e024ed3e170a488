// The saved brand list, and the score tables. Those are a cache: emptied, they are rebuilt from `calls`.

import type { Database } from "bun:sqlite";
import { memoize } from "../core/memoize.ts";
import { errorCodeOf } from "../core/notices.ts";
import type { Batch, Brand, Call, Evidence, Score, ScoredAnswer, Tally } from "../core/types.ts";
import { emptyCache } from "./cache.ts";
import { allSeries, type CallRow, callTables, searchIn, toCall } from "./calls.ts";
import { allRuns } from "./runs.ts";
import { readSetting, saveSetting } from "./settings.ts";

export function saveBrands(database: Database, brands: Brand[]): void {
  if (!Bun.deepEquals(brands, lastBrands(database))) saveSetting(database, "brands", JSON.stringify(brands));
}

/** The brand list that was saved last, the user's own brand first. */
export function lastBrands(database: Database): Brand[] {
  return JSON.parse(readSetting(database, "brands") ?? "[]");
}

export type StaleBatch = { batch_id: number; run_id: string; prompt_id: string; revision: number };

/** Batches that have new calls, or that were scored with other brands or rules. */
export function staleBatches(database: Database, scoring: string): StaleBatch[] {
  return database
    .query<StaleBatch, [string]>(
      `SELECT batch_id, run_id, prompt_id, batches.revision FROM batches LEFT JOIN tallies USING (batch_id)
       WHERE scoring IS NOT ? OR tallies.revision != batches.revision ORDER BY batch_id`,
    )
    .all(scoring);
}

/** Scoring reads every stored call, so it leaves out the columns that it has no use for. */
const scoredColumns = [
  "response_text",
  "sources",
  "search_queries",
  "error_code",
  "cost_usd",
  "web_search",
  "searched",
  "served_model",
] as const;

export type CallToScore = Pick<Call, (typeof scoredColumns)[number]>;

export function callsOfBatch(database: Database, batchId: number): { id: number; call: CallToScore }[] {
  return database
    .query<Pick<CallRow, keyof CallToScore | "call_id">, [number]>(
      `SELECT call_id, ${scoredColumns.join(", ")} FROM ${callTables} WHERE batch_id = ? ORDER BY sample_index`,
    )
    .all(batchId)
    .map((row) => ({
      id: row.call_id,
      call: { ...row, web_search: row.web_search === 1, ...searchIn(row) },
    }));
}

/** A scored batch as it is stored. Text also passes between threads much faster than objects do. */
export type ScoreRows = StaleBatch & {
  scores: [callId: number, mentioned: string, cited: string, citations: string][];
  tally: string;
  evidence: string;
};

export function toScoreRows(
  batch: StaleBatch,
  calls: { id: number; score: Score }[],
  tally: Tally,
  evidence: Evidence,
): ScoreRows {
  const json = JSON.stringify;
  return {
    ...batch,
    scores: calls.map(({ id, score }) => [
      id,
      json(score.mentioned),
      json(score.cited),
      json(score.citations),
    ]),
    tally: json(tally),
    evidence: json(evidence),
  };
}

export function saveScores(database: Database, scoring: string, batches: ScoreRows[]): void {
  // An edit to the brands changes few rows. Unlike a replacement, an update to the same value writes nothing.
  const saveScore = database.query(
    "INSERT INTO scores VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET mentioned = ?2, cited = ?3, citations = ?4",
  );
  const saveTally = database.query("INSERT OR REPLACE INTO tallies VALUES (?, ?, ?, ?)");
  const saveEvidence = database.query(
    "INSERT INTO evidence VALUES (?1, ?2) ON CONFLICT DO UPDATE SET evidence = ?2",
  );
  const save = database.transaction(() => {
    emptyCache(database);
    const stored = batches.filter((batch) => isStillStored(database, batch));
    for (const { batch_id, revision, scores, tally, evidence } of stored) {
      for (const row of scores) saveScore.run(...row);
      saveTally.run(batch_id, scoring, revision, tally);
      saveEvidence.run(batch_id, evidence);
    }
  });
  save.immediate();
}

/** A run can be removed while it is being scored, and its ids then go to whatever is stored next. */
function isStillStored(database: Database, { batch_id, run_id, prompt_id, scores }: ScoreRows): boolean {
  const calls = database
    .query<{ call_id: number }, [number, string, string]>(
      "SELECT call_id FROM batches JOIN calls USING (batch_id) WHERE batch_id = ? AND run_id = ? AND prompt_id = ?",
    )
    .all(batch_id, run_id, prompt_id);
  const ids = new Set(calls.map(({ call_id }) => call_id));
  return scores.length > 0 && scores.every(([callId]) => ids.has(callId));
}

/** Every scored batch, oldest run first. */
export function readBatches(database: Database, scoring: string): Batch[] {
  type Row = [batchId: number, promptId: string, tags: string[], tally: Tally];
  // A run comes as one JSON text, which is read in half the time of its rows one by one.
  const ofRun = database.query<{ rows: string | null }, [string, string]>(
    `SELECT group_concat(printf('[%d,%s,%s,%s]', batch_id, json_quote(prompt_id), tags, tally)) AS rows
     FROM batches JOIN tallies USING (batch_id) WHERE run_id = ? AND scoring = ?`,
  );
  const seriesById = new Map(allSeries(database).map((series) => [series.prompt_id, series]));
  return allRuns(database).flatMap((run) => {
    const rows: Row[] = JSON.parse(`[${ofRun.get(run.run_id, scoring)?.rows ?? ""}]`);
    return rows.flatMap(([id, promptId, tags, tally]) => {
      const series = seriesById.get(promptId);
      return series ? { id, run, series, tags, tally } : [];
    });
  });
}

export function readEvidence(database: Database, batchId: number): Evidence {
  const row = database
    .query<{ evidence: string }, [number]>("SELECT evidence FROM evidence WHERE batch_id = ?")
    .get(batchId);
  return row ? JSON.parse(row.evidence) : { pages: [], sites: [], queries: [] };
}

export type ScoredRow = CallRow & Record<keyof Score, string>;

export function toScoredAnswer(row: ScoredRow): ScoredAnswer {
  const { mentioned, cited, citations } = row;
  return {
    ...toCall(row),
    mentioned: JSON.parse(mentioned),
    cited: JSON.parse(cited),
    citations: JSON.parse(citations),
  };
}

const callIds = "SELECT call_id FROM calls WHERE batch_id = ? ORDER BY sample_index";
const answerOfCall = `SELECT * FROM ${callTables} JOIN scores USING (call_id) WHERE call_id = ? AND error_code IS NULL`;

/** Several parts of a report read the same answers, one after the other. */
const maxKeptAnswers = 400;

/** One at a time, since a report often wants only a batch's first answer, and an imported batch can be huge. */
export function answerReader(database: Database): (batch: Pick<Batch, "id">) => Iterable<ScoredAnswer> {
  const idsOf = memoize(
    (batchId: number) => database.query<{ call_id: number }, [number]>(callIds).all(batchId),
    maxKeptAnswers,
  );
  const answerOf = memoize((callId: number) => {
    const row = database.query<ScoredRow, [number]>(answerOfCall).get(callId);
    return row && !errorCodeOf(row) ? toScoredAnswer(row) : undefined;
  }, maxKeptAnswers);
  return function* ({ id }) {
    for (const { call_id } of idsOf(id)) {
      const answer = answerOf(call_id);
      if (answer) yield answer;
    }
  };
}

export function hasOtherScoring(database: Database, scoring: string): boolean {
  return database.query("SELECT 1 FROM tallies WHERE scoring != ? LIMIT 1").get(scoring) !== null;
}
