import { expect, test } from "bun:test";
import { estimateText, summaryText, watchRun } from "../../src/cli/run-output.ts";
import { stoppedClock } from "../support/clock.ts";
import { engineSummary } from "../support/summaries.ts";
import { captureOutput } from "../support/terminal.ts";

test("the summary tells waiting calls from those not asked, and known costs from unknown ones", () => {
  const text = summaryText([engineSummary], 5000).replace(/ +/g, " ");
  expect(text).toContain("Answers Failed Waiting Not asked Cost\n ChatGPT API openai m 9 1 3 7 $1.00");
  expect(text).toContain("9 of 20 calls answered in 5 s. Spent: $1.00, and up to $0.50");
  expect(summaryText([engineSummary, { ...engineSummary, cost_usd: null }], 0)).toContain("$1.00 or more");
});

test("an estimate warns only above the budget", () => {
  const text = (budget) => estimateText({ calls: 1, estimated_cost_usd: 2, engines: [] }, budget);
  expect([undefined, 2, 1.5].map((budget) => text(budget).includes("end early"))).toEqual([
    false,
    false,
    true,
  ]);
});

test("an estimate has a row for each engine and a total for several, with unknown prices named", () => {
  const api = {
    provider: "openai",
    model: "m",
    web_search: false,
    calls: 2,
    estimated_cost_usd: 0.5,
    basis: "history",
  };
  const app = {
    provider: "dataforseo",
    model: "gemini",
    web_search: true,
    calls: 10,
    estimated_cost_usd: null,
    basis: null,
  };
  expect(estimateText({ calls: 12, estimated_cost_usd: null, engines: [api, app] }, 1).split("\n")).toEqual([
    "  Engine       Asked as              Based on         Calls  Estimate",
    "  ChatGPT API  openai m (no search)  your past costs      2     $0.50",
    "  Gemini app   dataforseo gemini     no known price      10   unknown",
    "  Total                                                  12   unknown",
  ]);
  expect(
    estimateText({ calls: 2, estimated_cost_usd: 0.5, engines: [{ ...api, basis: "prices" }] }, -1).split(
      "\n",
    ),
  ).toEqual([
    "  Engine       Asked as              Based on     Calls  Estimate",
    "  ChatGPT API  openai m (no search)  list prices      2     $0.50",
    "The budget leaves $0.00, so the run will probably end early.",
  ]);
});

test("the summary has only the columns that it needs, and does not repeat why an engine stopped", () => {
  const failures = [
    { code: "auth", calls: 1, message: "Bad key." },
    { code: "refused", calls: 2, message: "No." },
  ];
  const stopped = {
    ...engineSummary,
    remaining: 0,
    waiting: 0,
    no_overview: 4,
    cost_usd: null,
    reserved_usd: 0,
    failures,
    stopped: { code: "auth" },
  };
  expect(summaryText([stopped], 90_000).split("\n")).toEqual([
    "  Engine       Asked as  Answers  Failed  No overview     Cost",
    "  ChatGPT API  openai m        9       1            4  unknown",
    "openai m: 2 failed (refused). No.",
    "9 of 20 calls answered in 2 min. Spent: unknown.",
  ]);
});

/** What is printed when the engines are in these states, four seconds apart. */
function watched(screen, ...states) {
  using printed = captureOutput(screen);
  using clock = stoppedClock();
  using display = watchRun();
  for (const engines of states) {
    clock.ms += 4000;
    display.onChange(engines);
  }
  return Bun.stripANSI(printed.stderr.replaceAll("\r", "\n")).split("\n").filter(Boolean);
}

test("the time left is the slowest running engine's, and a stop is announced once", () => {
  const running = (remaining) => ({ ...engineSummary, waiting: 0, remaining });
  const stopped = { ...running(19), stopped: { message: "Bad key." } };
  expect(
    watched({ columns: 99 }, [running(20)], [running(5), running(15), stopped], [stopped], [engineSummary]),
  ).toEqual([
    "░░░░░░░░░░░░░░░░ 9/20 answers · 1 failed · spent $1.00",
    "openai m stopped. Bad key.",
    "██████░░░░░░░░░░ 27/60 answers · 3 failed · spent $3.00 · 24 s left",
    "█░░░░░░░░░░░░░░░ 9/20 answers · 1 failed · spent $1.00 · 0 s left",
    "████████░░░░░░░░ 9/20 answers · 3 waiting · 1 failed · spent $1.00",
  ]);
});

test("a log hears of waiting jobs at growing intervals", () => {
  const allWaiting = [{ ...engineSummary, answers: 0, failed: 0, remaining: 20, waiting: 20 }];
  expect(watched({}, ...Array(8).fill(allWaiting))).toEqual(
    Array(3).fill("0/20 answers · 20 waiting · 0 failed · spent $1.00"),
  );
});
