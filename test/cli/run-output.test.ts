import { expect, test } from "bun:test";
import { followUp } from "../../src/app/run-messages.ts";
import { commaList, dollarAmount, wholeNumber } from "../../src/cli/flags.ts";
import { estimateText, summaryText } from "../../src/cli/run-output.ts";

const engine = {
  provider: "openai",
  model: "m",
  web_search: true,
  planned: 20,
  answers: 9,
  failed: 1,
  no_overview: 0,
  remaining: 10,
  waiting: 3,
  cost_usd: 1,
  reserved_usd: 0.5,
  failures: [],
  stopped: null,
};

test("the summary tells waiting calls from those not asked, and known costs from unknown ones", () => {
  const text = summaryText([engine], 5000).replace(/ +/g, " ");
  expect(text).toContain("Answers Failed Waiting Not asked Cost\n ChatGPT API openai m 9 1 3 7 $1.00");
  expect(text).toContain("9 of 20 calls answered in 5 s. Spent: $1.00, and up to $0.50");
  expect(summaryText([engine, { ...engine, cost_usd: null }], 0)).toContain("$1.00 or more");
});

test("an estimate warns only above the budget", () => {
  const text = (budget) => estimateText({ calls: 1, estimated_cost_usd: 2, engines: [] }, budget);
  expect([undefined, 2, 1.5].map((budget) => text(budget).includes("end early"))).toEqual([
    false,
    false,
    true,
  ]);
});

test("the hint counts waiting and remaining calls apart, with a budget for all that was and will be spent", () => {
  const result = {
    engines: [engine],
    nextCallReserve: 0.25,
    enginesWithoutAnswers: [],
    resumable: 10,
    failed: 1,
  };
  const prepared = { budget: 4, spentBefore: 2, reservedBefore: 4 };
  expect(followUp({}, result, prepared).hint).toBe(
    "To collect the 3 waiting jobs and make the 7 remaining calls: openllmrank run --resume --budget 11.00",
  );
});

test("flags are read up to their limits", () => {
  expect([
    wholeNumber("n", "1", 5),
    wholeNumber("n", "5", 5),
    dollarAmount("b", "$.5"),
    commaList("t", "a, b,"),
  ]).toEqual([1, 5, 0.5, ["a", "b"]]);
  for (const value of ["0", "6", "1.5"]) expect(() => wholeNumber("n", value, 5)).toThrow("from 1 to 5");
});
