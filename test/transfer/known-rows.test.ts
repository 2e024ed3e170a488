import { expect, test } from "bun:test";
import { importInTurn, onDay } from "../support/imports.ts";
import { numbered } from "../support/project.ts";

const addedAfter = async (first, second) => (await importInTurn(first, second)).added;

test("a row is known however its quotes and spaces were saved, once for each time that it is stored", async () => {
  const again = onDay(1, { prompt: "“It’s ‘p’”", answer: " Cafe\u0301  a\n b" });
  expect(await addedAfter([onDay(1, { prompt: `"It's 'p'"`, answer: "Café a b" })], [again, again])).toBe(1);
});

test.each([
  { prompt: "q" },
  { answer: "Other" },
  { engine: "y" },
  { model: "n" },
  { country: "FR" },
  onDay(2),
  { run_id: "r" },
])("a row with %j is new", async (changes) => {
  const row = onDay(1, { model: "m", country: "DE" });
  expect(await addedAfter([row], [{ ...row, ...changes }])).toBe(1);
});

test("an undated file is a later version if it has four in five of the earlier one's rows", async () => {
  const rows = numbered(5).map((prompt) => ({ prompt }));
  expect(await importInTurn(rows, [...rows.slice(1), {}])).toMatchObject({ added: 1, warnings: [] });
  expect(await importInTurn(rows, [...rows.slice(2), rows[2], { ...rows[2], engine: "y" }])).toMatchObject({
    added: 5,
    warnings: [expect.stringMatching(/^4 rows also came in an earlier file/)],
  });
});

test("in a later version, a long answer is known even under another engine's name", async () => {
  const renamed = (length) =>
    addedAfter([{ answer: "x".repeat(length) }], [{ answer: "x".repeat(length), engine: "y" }]);
  expect([await renamed(201), await renamed(200)]).toEqual([0, 1]);
});
