import { expect, test } from "bun:test";
import { findAnswer, findAnswers, queryReport } from "../../src/app/query.ts";
import { allAnswers } from "../../src/app/select-answers.ts";
import { currentProject, daysAgo, runRows } from "../support/project.ts";

const selection = allAnswers(new Date());
const filler = "Lorem ipsum dolor. ".repeat(30);

async function withHistory() {
  const here = currentProject();
  await here.store([
    ...runRows(3, ["best CRM"], "Zorvex is the oldest.", { tags: ["a"], country: "DE" }),
    ...runRows(2, ["cheap CRM"], "Quillbase and Zorvex are cheap.", {
      provider: "xai",
      sources: ["https://zorvex.example/"],
    }),
    ...runRows(1, ["best CRM"], "Fernloop is the newest."),
    ...runRows(1, ["best CRM"], "Quillbase is the second sample."),
  ]);
  return here;
}
const search = (here, words, page = { start: 0, count: 9 }) => findAnswers(here.app, selection, words, page);

test("the report comes with the values that its filters can have, also outside the period", async () => {
  using here = await withHistory();
  const { report, valid } = await queryReport(here.app, {
    ...selection,
    period: { since: daysAgo(1.5), until: null },
  });
  expect([report.coverage.answers, valid]).toEqual([
    2,
    { providers: ["openai", "xai"], tags: ["a"], countries: ["DE"] },
  ]);
});

test.each([
  [{}, "newest sample cheap oldest"],
  [{ prompt: "CHEAP" }, "cheap"],
  [{ text: "IS THE" }, "newest sample oldest"],
  [{ brand: "zorvex" }, "cheap oldest"],
  [{ without_brand: "quillbase" }, "newest oldest"],
  [{ brand: "Zorvex", without_brand: "Quillbase" }, "oldest"],
])("%j finds %s", async (words, endings) => {
  using here = await withHistory();
  expect((await search(here, words)).rows.map(({ excerpt }) => /(\w+)\.$/.exec(excerpt)[1]).join(" ")).toBe(
    endings,
  );
});

test("a page of answers has the total of all, and ids that open the whole answer", async () => {
  using here = await withHistory();
  const { total, isFallback, rows } = await search(here, {}, { start: 1, count: 2 });
  expect([total, isFallback, rows]).toMatchObject([
    4,
    false,
    [{ mentioned: ["Quillbase"] }, { mentioned: ["Quillbase", "Zorvex"], cited: ["Zorvex"] }],
  ]);
  expect((await findAnswer(here.app, rows[0].id)).response_text).toBe("Quillbase is the second sample.");
  await expect(findAnswer(here.app, `${rows[0].id}9`)).rejects.toThrow("There is no answer");
});

test("an unknown brand or prompt is refused with the choices", async () => {
  using here = await withHistory();
  await expect(search(here, { without_brand: "Orvanta" })).rejects.toMatchObject({
    filter: { name: "brand", choices: ["Quillbase", "Zorvex", "Fernloop"] },
  });
  await expect(search(here, { prompt: "dear" })).rejects.toMatchObject({
    filter: { name: "prompt", given: "dear", choices: ["best CRM", "cheap CRM"] },
  });
});

test("an excerpt starts shortly before the words searched for, else at the passage on the brand", async () => {
  using here = currentProject();
  await here.store([
    {
      response_text: `${filler}A NEEDLE. ${filler}\n\nQuillbase suits small agencies with few staff.\n\nZorvex suits large firms with many offices.`,
    },
  ]);
  const excerptFor = async (words) => (await search(here, words)).rows[0].excerpt;
  const around = await excerptFor({ text: "needle" });
  expect([around[0], around.indexOf("NEEDLE"), around.length]).toEqual(["…", 101, 400]);
  expect([await excerptFor({}), await excerptFor({ brand: "Zorvex" })]).toEqual([
    "Quillbase suits small agencies with few staff.",
    "Zorvex suits large firms with many offices.",
  ]);
});

test("without a passage, an excerpt starts shortly before the brand's name, else at the opening", async () => {
  using here = currentProject();
  await here.store([{ response_text: `Fernloop\n\n${filler}\n\nQuillbase` }]);
  const excerpt = (await search(here, {})).rows[0].excerpt;
  expect([excerpt[0], excerpt.length, excerpt.slice(-9)]).toEqual(["…", 108, "Quillbase"]);
  here.configure({ brand: "Orvanta" });
  expect((await search(here, {})).rows[0].excerpt).toStartWith("Fernloop Lorem");
});
