import { expect, test } from "bun:test";
import { refreshScores } from "../../src/scoring/refresh-scores.ts";
import { saveCall } from "../../src/store/calls.ts";
import { answerReader, lastBrands, readEvidence } from "../../src/store/scores.ts";
import { streamCalls } from "../../src/store/stream-calls.ts";
import { brands } from "../support/batches.ts";
import { callOf, storeWithRun } from "../support/queues.ts";

test("calls stream by their time within both ends of a period, and failures only if asked for", async () => {
  using store = storeWithRun();
  for (const [sample_index, day] of [3, 1, 2, 4].entries())
    saveCall(
      store,
      callOf(store.runId, { sample_index, ts: `2026-01-0${day}`, error_code: day === 2 ? "empty" : null }),
    );
  await refreshScores(store, brands);
  const days = (period, includeFailed) =>
    [...streamCalls(store, period, includeFailed)].map(({ ts }) => ts.at(-1)).join("");
  expect([days({}, false), days({ since: "2026-01-02", until: "2026-01-03" }, true)]).toEqual(["134", "23"]);
  expect([...answerReader(store)({ id: 1 })]).toMatchObject(
    [0, 1, 3].map((sample_index) => ({
      sample_index,
      mentioned: ["Zorvex"],
      cited: [],
      citations: [{ start: 0 }],
    })),
  );
  expect(lastBrands(store)).toEqual(brands);
});

test.each([1, 2, 21, 22, 45])("a batch of %d answers is read whole and in order", async (length) => {
  using store = storeWithRun();
  const indexes = Array.from({ length }, (_, index) => index * 2);
  for (const sample_index of indexes.toReversed()) saveCall(store, callOf(store.runId, { sample_index }));
  await refreshScores(store, brands);
  expect([...answerReader(store)({ id: 1 })].map(({ sample_index }) => sample_index)).toEqual(indexes);
});

test("scoring again replaces an answer's brands, their places and the evidence", async () => {
  using store = storeWithRun();
  saveCall(store, callOf(store.runId, { response_text: "Zorvex, Fernloop: https://fernloop.example/" }));
  await refreshScores(store, brands.slice(0, 2));
  const evidence = readEvidence(store, 1);
  await refreshScores(store, brands.slice(2));
  expect([...answerReader(store)({ id: 1 })]).toMatchObject([
    { mentioned: ["Fernloop"], cited: ["Fernloop"], citations: [{ start: 8 }, { kind: "url" }] },
  ]);
  expect(readEvidence(store, 1)).not.toEqual(evidence);
});
