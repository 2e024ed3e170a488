import { expect, test } from "bun:test";
import { unstyled } from "../../../src/document/parts.ts";
import { answersView } from "../../../src/report/views/answers.ts";
import { viewContext } from "../../../src/report/views/context.ts";
import { reportHtml } from "../../../src/report/views/document.ts";
import { quotedAnswers } from "../../../src/report/views/rivals.ts";
import { repeated, storedAnswers } from "../../support/answers.ts";
import { brands, reportOn } from "../../support/batches.ts";

function reportAndInput(rows, tracked = brands) {
  const { history, ...lookups } = storedAnswers(rows, tracked);
  return [
    reportOn(history, lookups),
    { ...lookups, period: {}, prompts: [], window: { batches: history, history } },
  ];
}
const textOf = ({ body }) => unstyled(body.flat()[0].text);

/** An answer weighs as much as its text is long. */
function held(rows, bytes) {
  const [report, input] = reportAndInput(rows);
  const view = answersView(viewContext(report, input), { bytes, weigh: (entry) => textOf(entry).length });
  const entries = view.blocks[0].groups.flatMap((group) => group.entries);
  return { report, view, entries, texts: entries.map(textOf).sort() };
}

/** Each text is the prompt, the engine and the day. */
const rows = ["ax0", "ay1", "bx1", "ax5", "ax7"].map((text) => ({
  text,
  prompt: text[0],
  provider: text[1],
  day: Number(text[2]),
}));

test("each prompt gets an answer before any gets a second, and its engines take turns, newest first", () => {
  expect([6, 9, 12].map((bytes) => held(rows, bytes).texts)).toEqual([
    ["ax7", "bx1"],
    ["ax7", "ay1", "bx1"],
    ["ax5", "ax7", "ay1", "bx1"],
  ]);
});

test("the view says how many answers and which prompts it leaves out", () => {
  const { view } = held(rows, 3);
  expect([view.title, view.subtitle]).toEqual([
    "1 of the 5 answers",
    expect.stringContaining("leaves out 4."),
  ]);
  expect(unstyled(view.blocks[0].groups[1].title)).toContain("None of its answers fits");
  expect(held(rows, 15).view).toMatchObject({ title: "5 answers", subtitle: false });
});

test("a huge answer does not keep the others out", () => {
  expect(held([...rows, { text: "long ".repeat(50), day: 9 }], 20).texts).toHaveLength(5);
});

test("an answer that another view quotes comes first, and once", () => {
  const text = "Quillbase is a simple CRM that costs $18 a month for each user.";
  const all = [{ text }, ...rows];
  const { report, entries } = held(all, text.length);
  expect(new Set(quotedAnswers(report).map(({ id }) => id))).toEqual(new Set(entries.map(({ id }) => id)));
  expect([entries.length, held(all, 1000).entries.length]).toEqual([1, 6]);
});

test("up to 1,500 answers are all kept, and of more a sample", () => {
  expect([1500, 1501].map((count) => held(repeated(count, { text: "a" }), 1e9).texts.length)).toEqual([
    1500, 200,
  ]);
});

test("the file stays under 5 MB with long answers, many prompts and many brands", () => {
  const rivals = repeated(1100, (index) => ({ name: `Rival${index}x`, aliases: [], exclude: [] }));
  const many = repeated(310, (index) => ({
    prompt: `prompt ${index}`,
    text: `Rival${index}x. ${"<<< & ".repeat(900)}`,
  }));
  const [report, input] = reportAndInput(many, [...brands, ...rivals]);
  const html = reportHtml(report, { ...input, command: (words) => words.join(" ") });
  expect(Buffer.byteLength(html)).toBeWithin(4_500_000, 5_000_000);
  for (const words of ["of the 310 answers", "10 more prompts are left out", "more rows are left out"])
    expect(html.includes(words)).toBe(true);
});
