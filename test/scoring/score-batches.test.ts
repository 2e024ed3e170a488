import { expect, test } from "bun:test";
import { refreshScores } from "../../src/scoring/refresh-scores.ts";
import { saveCall } from "../../src/store/calls.ts";
import { readEvidence } from "../../src/store/scores.ts";
import { streamCalls } from "../../src/store/stream-calls.ts";
import { brands } from "../support/batches.ts";
import { callOf, storeWithRun } from "../support/queues.ts";

test("links in an answer's text are evidence too, and a failed call's text is not scored", async () => {
  using store = storeWithRun();
  saveCall(store, callOf(store.runId, { response_text: "See [this](https://reviews.example/crm)." }));
  saveCall(store, callOf(store.runId, { sample_index: 1, response_text: "Zorvex", error_code: "truncated" }));
  await refreshScores(store, brands);
  expect(JSON.stringify(readEvidence(store, 1))).toContain("reviews.example/crm");
  expect([...streamCalls(store, {}, true)].map(({ mentioned }) => mentioned)).toEqual(["[]", "[]"]);
});
