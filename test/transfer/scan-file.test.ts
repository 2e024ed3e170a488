import { expect, test } from "bun:test";
import { surveyRows } from "../../src/transfer/scan-file.ts";
import { repeated } from "../support/answers.ts";

const survey = (rows, choices = {}) =>
  surveyRows(
    () => rows.map((values) => ({ values })),
    choices,
    () => {},
  );

test("columns are read or unused, and empty ones and an export's scores are neither", async () => {
  const { read, unused } = await survey([
    { prompt: "a", notes: "x", empty: null },
    5,
    { question: "b", cited: "x" },
  ]);
  expect([read.get("prompt_text"), unused]).toEqual([
    ["prompt", "question"],
    ["notes", "cited"],
  ]);
  expect((await survey([{ sample_index: 0, cited: "x", notes: "x" }])).unused).toEqual(["notes"]);
});

test("the order of dates is known if the dates that show one agree", async () => {
  const orderOf = async (...dates) => (await survey(dates.map((date) => ({ date })))).dateOrder;
  expect([await orderOf("1/2/26", "1/13/26"), await orderOf("13/1/26", "1/13/26")]).toEqual([
    "month first",
    undefined,
  ]);
});

test.each([
  [["CA", "Global"], false],
  [[" TX ", "CA"], true],
  [["EU"], true],
])("the regions %j have state codes: %p", async (regions, hasStateCodes) => {
  for (const column of ["region", "location"])
    expect(await survey(regions.map((region) => ({ [column]: region })))).toMatchObject({ hasStateCodes });
});

test("run ids are unusable if nearly every row has its own, though a day has several prompts", async () => {
  const isUsable = async (count, rowAt = (_) => ({}), choices = {}) =>
    (
      await survey(
        repeated(count, (index) => ({
          run_id: index,
          prompt: `p${index}`,
          date: `2026-01-01T00:0${index % 9}`,
          ...rowAt(index),
        })),
        choices,
      )
    ).hasUsableRunIds;
  const ours = (index) => ({ prompt_text: `p${index}` });
  expect([
    await isUsable(3),
    await isUsable(10, ours),
    await isUsable(3, (index) => ({ prompt: "p", engine: `${index}` })),
  ]).toEqual([false, false, false]);
  expect([
    await isUsable(9, ours),
    await isUsable(10, (index) => ({ run_id: index % 9 })),
    await isUsable(3, (index) => ({ date: `2026-01-0${index + 1}` })),
    await isUsable(3, () => ({ sample_index: 0 })),
    await isUsable(3, undefined, { run_id: "run_id" }),
  ]).toEqual(Array(5).fill(true));
});
