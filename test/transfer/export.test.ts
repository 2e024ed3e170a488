import { expect, test } from "bun:test";
import { isUtf8 } from "node:buffer";
import * as fc from "fast-check";
import { refreshScores } from "../../src/scoring/refresh-scores.ts";
import { saveCall } from "../../src/store/calls.ts";
import { streamCalls } from "../../src/store/stream-calls.ts";
import {
  csvLines,
  exportFields,
  ndjsonColumns,
  ndjsonPieces,
  unescapeFormula,
} from "../../src/transfer/export.ts";
import { brands } from "../support/batches.ts";
import { joined, parseLines } from "../support/project.ts";
import { callOf, storeWithRun } from "../support/queues.ts";

test("only an apostrophe that guards a formula is taken off", () => {
  expect(["'=1", "''=1", "'tis"].map(unescapeFormula)).toEqual(["=1", "'=1", "'tis"]);
});

async function scoredRows(columns = undefined, second = {}) {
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
  saveCall(store, callOf(store.runId, { sample_index: 1, response_text: "None", searched: null, ...second }));
  await refreshScores(store, brands);
  return [...streamCalls(store, {}, true, columns)];
}

const ndjsonPiecesOf = async (second) => [...ndjsonPieces(await scoredRows(ndjsonColumns, second))];

test("a line has each field once, in the documented order", async () => {
  const [line] = joined(await ndjsonPiecesOf()).split(/(?<=\n)/);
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
  expect(parseLines(joined(await ndjsonPiecesOf())).map(({ searched }) => searched)).toEqual([true, null]);
});

test("any text and any cost are written as JSON.stringify writes them", async () => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...'"\\%\0\n\x1f\x7f'), fc.string({ unit: "binary" })),
  });
  const cost = fc.double({ min: 0.000001, max: 100, noNaN: true });
  const holds = fc.asyncProperty(text, cost, async (response_text, cost_usd) => {
    const line = joined(await ndjsonPiecesOf({ response_text: `a${response_text}`, cost_usd })).split(
      "\n",
    )[1];
    expect(JSON.parse(line)).toMatchObject({ response_text: `a${response_text}`, cost_usd });
    expect(JSON.stringify(JSON.parse(line))).toBe(line);
  });
  await fc.assert(holds, { seed: 1, numRuns: 40 });
});

test("half of an emoji, as Bun 1.3 stores it, does not make the output invalid UTF-8", async () => {
  const [row] = await scoredRows(ndjsonColumns);
  const pieces = [...ndjsonPieces([{ ...row, opening: Buffer.from("61eda0bd", "hex") }])];
  expect(pieces.every((piece) => isUtf8(Buffer.from(piece)))).toBe(true);
});
