import { expect, test } from "bun:test";
import {
  callsOfRun,
  findSeries,
  importedCalls,
  importedPrompts,
  nextSampleIndex,
  recentCosts,
  saveCall,
  storedTags,
} from "../../src/store/calls.ts";
import { allJobs, saveJob } from "../../src/store/jobs.ts";
import { saveImportedRun } from "../../src/store/runs.ts";
import { callOf, jobOf, pricedProvider, storeWithRun } from "../support/queues.ts";

const stored = (store) => [...callsOfRun(store, store.runId)];

test.each([true, false, null])(
  "a call with searched = %p reads back whole, with its raw body",
  (searched) => {
    using store = storeWithRun();
    const call = callOf(store.runId, {
      searched,
      web_search: Boolean(searched),
      location: searched ? { country: "DE" } : null,
      tags: ["a"],
      search_queries: ["q"],
      sources: [{ url: "u" }],
      tokens_in: 1,
      tokens_out: 2,
      latency_ms: 3,
      served_model: "m",
    });
    saveCall(store, call, { raw: [{ a: 1 }] });
    expect([stored(store), findSeries(store, call.prompt_id).location]).toMatchObject([
      [call],
      call.location,
    ]);
    expect(
      Buffer.from(Bun.zstdDecompressSync(store.query("SELECT zstd FROM bodies").get().zstd)).toString(),
    ).toBe('[{"a":1}]');
  },
);

test("a failure is replaced, adding what it used only for a further attempt, and an answer never is", () => {
  using store = storeWithRun();
  const save = (error_code, options = {}) => {
    saveCall(
      store,
      callOf(store.runId, {
        error_code,
        cost_usd: 0.1,
        tokens_in: 5,
        tokens_out: 5,
        searches: 1,
        latency_ms: 9,
      }),
      options,
    );
    return stored(store).map((call) => [
      call.error_code,
      call.cost_usd,
      call.tokens_in + call.tokens_out,
      call.searches,
      call.latency_ms,
    ]);
  };
  save("empty");
  expect(save("refused")).toEqual([["refused", 0.1, 10, 1, 9]]);
  expect(save(null, { addsToFailure: true })).toEqual([[null, 0.2, 20, 2, 9]]);
  expect(save("empty", { addsToFailure: true, raw: [1] })).toEqual([[null, 0.2, 20, 2, 9]]);
});

test.each([
  [null, false, [1]],
  ["empty", true, [1]],
  ["empty", false, [0, 1]],
])(
  "a call with the error %p, as a further attempt (%p), leaves the jobs %j",
  (error_code, addsToFailure, left) => {
    using store = storeWithRun();
    for (const sample_index of [1, 0])
      saveJob(store, jobOf(store.runId, { sample_index, submitted_at: `2026-01-0${sample_index + 1}` }));
    saveCall(store, callOf(store.runId, { error_code }), { addsToFailure });
    expect(allJobs(store).map(({ sample_index }) => sample_index)).toEqual(left);
  },
);

test("recent costs are one engine's paid results, newest first", () => {
  using store = storeWithRun();
  const calls = [
    {},
    { error_code: "no_overview" },
    { error_code: "empty" },
    { model: "other" },
    { provider: "xai" },
    { web_search: false },
    { cost_usd: 0 },
    {},
  ];
  for (const [index, changes] of calls.entries())
    saveCall(store, callOf(store.runId, { prompt_id: `${index}`, cost_usd: index + 1, ...changes }));
  expect([recentCosts(store, pricedProvider, 9), recentCosts(store, pricedProvider, 1)]).toEqual([
    [8, 2, 1],
    [8],
  ]);
});

test("imported prompts are told from our own, and the next sample follows the highest", () => {
  using store = storeWithRun();
  saveImportedRun(store, "theirs", "2026-01-01");
  saveCall(store, callOf(store.runId, { tags: ["ours"] }));
  for (const sample_index of [4, 1])
    saveCall(store, callOf("theirs", { prompt_id: "x", prompt_text: "x", tags: ["theirs"], sample_index }));
  expect([storedTags(store).sort(), importedPrompts(store)]).toEqual([["ours", "theirs"], ["x"]]);
  expect([
    nextSampleIndex(store, "theirs", "x"),
    nextSampleIndex(store, store.runId, "x"),
    [...importedCalls(store)].length,
  ]).toEqual([5, 0, 2]);
});

test("an answer that fills a failure's place brings its own raw body", () => {
  using store = storeWithRun();
  saveCall(store, callOf(store.runId, { error_code: "empty" }), { raw: ["first"] });
  saveCall(store, callOf(store.runId), { raw: ["second"] });
  expect(
    store
      .query("SELECT zstd FROM bodies")
      .values()
      .map(([body]) => Bun.zstdDecompressSync(body).toString()),
  ).toEqual(['["second"]']);
});
