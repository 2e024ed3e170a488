import { expect, test } from "bun:test";
import { refreshScores } from "../../src/scoring/refresh-scores.ts";
import { saveCall } from "../../src/store/calls.ts";
import { streamCalls } from "../../src/store/scores.ts";
import { csvLines, exportFields, ndjsonLines, unescapeFormula } from "../../src/transfer/export.ts";
import { brands } from "../support/batches.ts";
import { parseLines } from "../support/project.ts";
import { callOf, storeWithRun } from "../support/queues.ts";

test("only an apostrophe that guards a formula is taken off", () => {
  expect(["'=1", "''=1", "'tis"].map(unescapeFormula)).toEqual(["=1", "'=1", "'tis"]);
});

async function scoredRows() {
  using store = storeWithRun();
  const sources = ["quillbase", "zorvex"].map((name) => ({
    url: `https://${name}.example`,
    host: `${name}.example`,
    title: null,
    cited: true,
  }));
  saveCall(
    store,
    callOf(store.runId, { response_text: "=Zorvex, Fernloop", prompt_text: "a-b ", sources, cost_usd: 0.5 }),
  );
  saveCall(store, callOf(store.runId, { sample_index: 1, response_text: "None", searched: null }));
  await refreshScores(store, brands);
  return [...streamCalls(store, {}, true)];
}

test("a line has each field once, in the documented order", async () => {
  const [line] = ndjsonLines(await scoredRows());
  expect(`${JSON.stringify(JSON.parse(line))}\n`).toBe(line);
  expect(Object.keys(JSON.parse(line))).toEqual([...exportFields]);
});

test("CSV has one header, readable brands, and no formula", async () => {
  const [header, first, second, end] = [...csvLines(await scoredRows())].join("").split("\r\n");
  expect([header, end]).toEqual([`\ufeff${exportFields}`, ""]);
  expect(first).toMatch(/,"a-b ",openai,.*,"'=Zorvex, Fernloop",.*,Zorvex; Fernloop,Quillbase; Zorvex,/);
  expect(second).toContain(",1,None,");
});

test("whether an engine searched stays unknown where it is", async () => {
  expect(parseLines([...ndjsonLines(await scoredRows())].join("")).map(({ searched }) => searched)).toEqual([
    true,
    null,
  ]);
});
