import { expect, test } from "bun:test";
import { importInTurn, onDay } from "../support/imports.ts";

test("the result counts what was added, and a day is a run", async () => {
  const rows = [
    onDay(2, { sources: "a.com b.com" }),
    onDay(3, { engine: "y", sources: "c.com" }),
    onDay(1),
    onDay(2),
  ];
  expect(await importInTurn(rows)).toMatchObject({
    added: 4,
    known: 0,
    runs: 3,
    undated: 0,
    sources: 3,
    rowsWithSources: 2,
    warnings: [],
    extendsRuns: false,
    areNewRunsInARow: true,
    engines: new Map([
      ["x", 3],
      ["y", 1],
    ]),
    first: "2026-01-01T00:00:00.000Z",
    last: "2026-01-03T00:00:00.000Z",
    newRuns: ["import-2026-01-01", "import-2026-01-02", "import-2026-01-03"],
  });
});

test("it says whether its runs can be removed as a range, and whether it added to others", async () => {
  expect(await importInTurn([onDay(2)], [onDay(1), onDay(2), onDay(3)])).toMatchObject({
    known: 1,
    runs: 3,
    newRuns: { length: 2 },
    areNewRunsInARow: false,
    extendsRuns: false,
  });
  expect(await importInTurn([onDay(1)], [onDay(1, { prompt: "q" }), onDay(2), onDay(3)])).toMatchObject({
    areNewRunsInARow: true,
    extendsRuns: true,
  });
});

test("samples are numbered within a prompt and a run, unless the row has its number", async () => {
  const { calls } = await importInTurn([
    { run_id: "a" },
    { run_id: "a" },
    { run_id: "a", prompt: "q" },
    { run_id: "b" },
    { run_id: "b", sample_index: 7 },
  ]);
  expect(calls.map(({ run_id, sample_index }) => run_id + sample_index)).toEqual([
    "a0",
    "a1",
    "a0",
    "b0",
    "b7",
  ]);
});

test("an undated file is a run that is named after its content", async () => {
  const runOf = async (row) => (await importInTurn([row])).newRuns[0];
  const runs = [
    await runOf({}),
    await runOf({ prompt: " p", answer: "Zorvex " }),
    await runOf({ prompt: "q" }),
    await runOf({ answer: "Other" }),
  ];
  expect([runs[0] === runs[1], new Set(runs).size]).toEqual([true, 3]);
  expect(runs[0]).toMatch(/^import-[\da-f]{16}$/);
});

test("each doubt is one warning with its count", async () => {
  const rows = [
    { engine: undefined, platform: "x", answer: "", run_id: 1 },
    onDay(1, { run_id: 2, sources: "first words" }),
    onDay(1, { run_id: 3, prompt: "q", sources: "more words" }),
  ];
  const { warnings, newRuns } = await importInTurn(rows);
  expect([warnings, newRuns.length]).toEqual([
    [
      "Each row has a run_id of its own, so rows are put into runs by their day.",
      "1 row has no answer. Such rows are stored as failed calls, and are in no rate.",
      "1 row has no date, though others do. Such rows are dated today, as the newest run.",
      '2 cells of sources had no web address, such as "first words", and gave no source.',
    ],
    2,
  ]);
  expect((await importInTurn([{ error_code: "empty" }])).warnings).toEqual([]);
});

test("a run is pointed out if it holds the same rows without their dates or sources", async () => {
  const poorer = async (first, second) => (await importInTurn([first], [second])).poorerRuns.length;
  const sources = "a.com";
  expect([
    await poorer({}, onDay(1)),
    await poorer(onDay(1), onDay(1, { sources })),
    await poorer({}, {}),
    await poorer(onDay(1, { sources }), onDay(1, { sources })),
  ]).toEqual([1, 1, 0, 0]);
});

const keyed = { run_id: "r", sample_index: 0, prompt_id: "id", model: "m", country: "DE", answer: "a\nb" };

test.each([{ prompt: "q" }, { engine: "y" }, { model: "n" }, { web_search: false }, { country: "FR" }])(
  "a prompt id cannot be used again with %j",
  async (changes) => {
    await expect(importInTurn([keyed], [{ ...keyed, ...changes }])).rejects.toThrow(
      "file, line 1: prompt_id id is already used",
    );
  },
);

test("a row with its own key is known though it leaves things out, and refused with another answer", async () => {
  expect(
    await importInTurn([keyed], [{ ...keyed, prompt: "p ", model: null, country: null, answer: "a\r\nb " }]),
  ).toMatchObject({ added: 0, known: 1 });
  await expect(importInTurn([keyed], [{ ...keyed, answer: "other" }])).rejects.toThrow(
    "run r already has another answer as sample 0",
  );
});

test("an answer fills a failure's place, and a failure never an answer's", async () => {
  const failed = { ...keyed, answer: "", error_code: "refused" };
  expect(await importInTurn([failed], [keyed])).toMatchObject({ added: 1, calls: [{ error_code: null }] });
  expect(await importInTurn([keyed], [failed])).toMatchObject({ added: 0, calls: [{ error_code: null }] });
});

test("a prompt that is stored with either kind of quotes keeps its own", async () => {
  const stored = ["the “best” CRM", 'the "best" CRM'].map((prompt, index) =>
    onDay(1, { prompt, prompt_id: `id${index}` }),
  );
  const { calls } = await importInTurn(stored, [onDay(2, { prompt: "the “best” CRM" })]);
  expect(calls.at(-1).prompt_text).toBe("the “best” CRM");
});
