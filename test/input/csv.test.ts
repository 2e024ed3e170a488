import { expect, test } from "bun:test";
import { csvTable, openingOf } from "../../src/input/csv.ts";
import { promptColumns } from "../support/configs.ts";

async function rowsOf(text) {
  async function* pieces() {
    yield text;
  }
  const rows = await Array.fromAsync(csvTable(pieces, text, promptColumns, "file").rows());
  return rows.map(({ line, cells }) => [line, ...Object.values(cells)]);
}

test.each([
  [
    'prompt;tags\n"\na\nb";x\nc;y',
    [
      [2, "\na\nb", "x"],
      [5, "c", "y"],
    ],
  ],
  ['prompt, tags\na 5" screen, "x, y"', [[2, 'a 5" screen', "x, y"]]],
  ["tags\tprompt\n\t a", [[2, "", " a"]]],
  ["tags\tprompt\n\ta", [[2, "", "a"]]],
  ["prompt\na, b; c", [[2, "a, b; c"]]],
  ["Prompt\nprompt|tags\na|x", [[3, "a", "x"]]],
  ['tags;prompt\nx;"a\nprompt,b,c\n"', [[2, "x", "a\nprompt,b,c\n"]]],
])("the rows of %j", async (text, rows) => {
  expect(await rowsOf(text)).toEqual(rows);
});

test("a quote that is never closed is named with its line", async () => {
  await expect(rowsOf('prompt,tags\n"a,b\nc')).rejects.toThrow(
    "file, at or before line 3: a quote is opened and never closed.",
  );
});

test("the opening ends after the piece that passes 20,000 characters", async () => {
  expect(await openingOf(Array(9).fill("x".repeat(10_000)))).toHaveLength(30_000);
});
