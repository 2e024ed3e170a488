import { expect, test } from "bun:test";
import { fits } from "../../src/mcp/fit-result.ts";
import {
  answerOf,
  fallbackNote,
  overviewOf,
  periodOf,
  promptRow,
  sourceRowsOf,
} from "../../src/mcp/results.ts";
import { repeated, reportOnAnswers, storedAnswers } from "../support/answers.ts";
import { batch, reportOn, times } from "../support/batches.ts";
import { smallReport } from "../support/reports.ts";
import { rounded } from "../support/rounded.ts";

const valid = { providers: ["openai"], tags: ["core"], countries: ["DE"] };
const moved = [
  batch(0, "lost", times(20, "Q"), { tags: ["core"] }),
  batch(7, "lost", `Q ${times(19, "Z")}`, { tags: ["core"] }),
];

test("the overview has the verdicts and the top of each list", () => {
  const example = { id: "a1-0" };
  const report = {
    ...reportOn(moved, {
      since: 9,
      milestones: ["2026-01-02", "2026-03-03"].map((date) => ({ date, label: `On ${date}`, tags: [] })),
    }),
    discovered: repeated(6, { name: "Orvanta", answers: 2, site: null }),
    about: {
      denials: 1,
      passages: repeated(3, { text: "Good", answers: 2, example }),
      prices: repeated(6, { price: "$5", answers: 3 }),
    },
  };
  const overview = overviewOf(report, valid);
  expect(overview.verdicts.map((verdict) => verdict.split(".")[0])).toEqual([
    "Visibility: 5%",
    "Since the previous run: Down 95 points in one run",
    "Leader: Zorvex",
  ]);
  expect(overview).toMatchObject({
    change: report.change,
    movers: report.movers,
    milestones: [
      {
        date: "2026-03-03",
        label: "On 2026-03-03",
        verdict: expect.stringMatching(/^No verdict\. This needs/),
      },
      {},
    ],
    brands: [{ name: "Zorvex", own: false, rate: 0.95 }, { own: true }, {}],
    providers: [{ name: "ChatGPT API", provider: "openai", model: "m", hits: 1, answers: 20 }],
    advice: report.advice.map(({ title }) => ({ title })),
    discovered: { length: 5 },
    about: { denials: 1, passages: repeated(2, { text: "Good", id: "a1-0" }), prices: { length: 5 } },
    notes: [fallbackNote],
    valid_filters: { provider: ["openai"], tag: ["core"], country: ["DE"] },
  });
  expect(periodOf(report)).toEqual({
    period: {
      first_run: report.window.last_run,
      last_run: report.window.last_run,
      runs: 1,
      answers: 20,
      note: fallbackNote,
    },
  });
  expect([overviewOf(smallReport(), valid).notes, periodOf(smallReport()).period.note]).toEqual([
    [],
    undefined,
  ]);
});

test("a prompt has its own interval and its rival's, its engines and its moves", () => {
  const report = reportOn([...moved, batch(7, "other", "Q")], { since: 7 });
  expect(rounded(report.prompts.map((row) => promptRow(row, report))[0])).toEqual({
    prompt: "lost",
    tags: ["core"],
    status: "losing",
    clear: false,
    stage: null,
    unreviewed: 0,
    verdict: "Zorvex is named in 19 of 20 answers, and you are in 1. That could still be chance.",
    rate: 0.05,
    low: 0,
    high: 0.36,
    hits: 1,
    answers: 20,
    leader: { name: "Zorvex", rate: 0.95, hits: 19, answers: 20, low: 0.64, high: 1 },
    recent: { hits: 21, answers: 40, leader: "Zorvex", leader_hits: 19 },
    engines: [{ name: "ChatGPT API", hits: 1, answers: 20 }],
    movers: [
      "Lost on ChatGPT API. Named in 1 of 20 answers (5%) in the run of 8 Jan 2026, and in 20 of 20 answers (100%) before. The next run will show whether it lasts.",
    ],
  });
  expect(promptRow(report.prompts[1], report).movers).toEqual([]);
});

test.each([
  ["a", times(9, "Z"), "A clear gap."],
  ["a", `Z ${times(19, "Q")}`, "A lead beyond the margins of error."],
  ["a", "Z Q Q", "A lead within the margins of error."],
  ["a", "Z Q", null],
  ["Is Quillbase good?", "Z", "It names the brand"],
])("the verdict on %j with %s", (prompt, answers, verdict) => {
  const report = reportOn([batch(0, prompt, answers)]);
  expect(promptRow([...report.prompts, ...report.echoes][0], report).verdict).toEqual(
    verdict && expect.stringContaining(verdict),
  );
});

test("with one prompt, its margins are the leaderboard's", () => {
  const report = reportOn([batch(0, "a", `${times(12, "Z")} ${times(8, "Q")}`)]);
  const [leader, own] = report.brands.map(({ low, high }) => ({ low, high }));
  expect(promptRow(report.prompts[0], report)).toMatchObject({ ...own, leader });
});

test("each list of sources is the report's, and outreach says what to do", () => {
  const report = reportOnAnswers([{ text: "Zorvex", sources: ["g2.com/a"] }]);
  expect([sourceRowsOf(report, "sites"), sourceRowsOf(report, "pages")]).toEqual([
    report.sources,
    report.pages,
  ]);
  expect(sourceRowsOf(report, "outreach")).toMatchObject([
    { action: "Get listed", pages: [{ url: "https://g2.com/a", answers: 1 }] },
  ]);
});

test("an answer has fifteen sources, cited ones first, and its text comes in whole pieces", () => {
  const text = `a${"😀".repeat(5000)}`;
  const sources = [
    { page: "read.example", cited: false },
    "t.co/x",
    { page: "a.example", title: "A" },
    `long.example/${"x".repeat(200)}`,
    ...repeated(12, "b.example"),
  ];
  const { history, answersOf } = storedAnswers([{ text: `Zorvex\x1b ${text}`, sources }]);
  const pieceFrom = (start) => answerOf("a0-0", answersOf(history[0])[0], start);
  const pieces = [pieceFrom(0)];
  while (pieces.at(-1).next_cursor) pieces.push(pieceFrom(Number(pieces.at(-1).next_cursor)));
  expect(pieces.map(({ quoted_text }) => quoted_text.toWellFormed()).join("")).toBe(`Zorvex ${text}`);
  expect(pieces.every(fits)).toBe(true);
  expect(pieces[0]).toMatchObject({
    prompt: "a",
    mentioned: ["Zorvex"],
    cited: [],
    total_sources: 16,
    sources: { length: 15 },
  });
  expect(pieces[0].sources.slice(0, 3).map(({ url, title }) => [url, title])).toEqual([
    [null, null],
    ["https://a.example", "A"],
    [null, null],
  ]);
});

test("the note on a fallback takes the place of the report's own, and the others stay", () => {
  expect(overviewOf(reportOn([batch(0, "a", "Q !")], { since: 9 }), valid).notes).toEqual([
    fallbackNote,
    "1 failed call is left out of every rate.",
  ]);
});

test("a prompt about another market is said to be so, as in the report", () => {
  const report = { ...reportOn([batch(0, "a", "Z")]), other_markets: ["a"] };
  expect(promptRow(report.prompts[0], report).verdict).toContain("another market");
});

test("a site whose answers all name the brand is not for outreach", () => {
  const report = reportOnAnswers([{ text: "Quillbase", sources: ["g2.com/a"] }]);
  expect([report.outreach.length, sourceRowsOf(report, "outreach")]).toEqual([1, []]);
});

test("an ad is not among an answer's sources", () => {
  const { history, answersOf } = storedAnswers([{ sources: ["quillbase.example/?oppref=1"] }]);
  expect(answerOf("a0-0", answersOf(history[0])[0], 0)).toMatchObject({ sources: [], total_sources: 0 });
});
