import { expect, test } from "bun:test";
import { openRows } from "../../src/transfer/read-rows.ts";
import { ndjson, project } from "../support/project.ts";

/** Each row as its place and its prompt, then the warnings; or else the error. */
async function rowsIn(content, name = "file") {
  using here = project(null);
  here.write("file", typeof content === "string" ? content : JSON.stringify(content, null, 1));
  const warnings = [];
  try {
    const rows = await openRows({ path: here.path("file"), name }, {}, (warning) => warnings.push(warning));
    return [
      ...(await Array.fromAsync(rows())).map(({ where, values }) => `${where} ${values?.prompt}`),
      ...warnings,
    ];
  } catch (error) {
    return error.message;
  }
}
const [a, b] = [{ prompt: "a", more: 1 }, { prompt: "b" }];

test.each([
  ["lines", `\n${ndjson([a])} \n${ndjson([b])}`, ["line 2 a", "line 4 b"]],
  ["one line", JSON.stringify(a), ["line 1 a"]],
  [
    "a first line too long to see whole",
    ndjson([{ note: "[", ...a, answer: "x".repeat(200_000), list: [] }, b]),
    ["line 1 a", "line 2 b"],
  ],
  ["nothing", "", []],
  ["a list", [a, b], ["row 1 a", "row 2 b"]],
  ["one object", { ...a, sources: [{}] }, ["row 1 a"]],
  ["a list within one line", JSON.stringify({ rows: [a] }), ["row 1 a"]],
  ["a list within one long line", JSON.stringify({ rows: [a], more: "x".repeat(200_000) }), ["row 1 a"]],
  ["a list without prompts", { tags: [1, 2, 3], rows: [{}, {}] }, ["row 1 undefined", "row 2 undefined"]],
  [
    "several lists",
    { x: [{}, {}, {}], y: [a], data: { rows: [null, b] } },
    ["row 1 undefined", "row 2 b", 'Only the list "data.rows" is read, and not "y".'],
  ],
  ["a table", "prompt,x\n'=a,1\n ,2", ["line 2 =a", "line 3 undefined"]],
])("the rows of %s", async (_, content, rows) => {
  expect(await rowsIn(content)).toEqual(rows);
});

test("what cannot be read is named with its line", async () => {
  expect([
    await rowsIn(`${ndjson([a])}{`),
    await rowsIn(`{ "a": \n${ndjson([a])}`),
    await rowsIn('[{ "prompt"'),
    await rowsIn("a,b"),
    await rowsIn("a,b", "a.JSONL"),
  ]).toEqual([
    "file, line 2: not valid JSON. Each line must be one whole JSON object.",
    "file, line 1: not valid JSON. Each line must be one whole JSON object.",
    "file, line 1: not valid JSON, or cut short. Export it again.",
    'file has no column of prompts. Its columns are "a" and "b". Name it with --column prompt=HEADER.',
    "a.JSONL, line 1: not valid JSON. Each line must be one whole JSON object.",
  ]);
});
