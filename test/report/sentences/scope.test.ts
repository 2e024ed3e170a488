import { expect, test } from "bun:test";
import { alarm, costLine, methodNotes, scopeLine } from "../../../src/report/sentences/scope.ts";
import { renderSummary } from "../../../src/report/summary.ts";
import { batch, reportOn, weekly } from "../../support/batches.ts";
import { smallReport } from "../../support/reports.ts";

test("the cost line gives a price an answer only when every price is known", () => {
  const line = (...costs) =>
    costLine(reportOn(costs.map((cost_usd, day) => batch(day, "a", "Q Q", { call: { cost_usd } }))));
  expect(line(0.25)).toBe("This run cost $0.50, or $0.25 an answer.");
  expect(line(0.25, null)).toBe("These 2 runs cost $0.50, not counting 2 calls of unknown price.");
  expect(line(null)).toBe("The cost of these answers is not known.");
});

test("the report says where it asked from, and which engine could not be told", () => {
  const location = { country: "DE" };
  const report = reportOn([batch(0, "a", "Q", { location }), batch(0, "a", "Q", { provider: "google" })], {
    prompts: [{ text: "a", tags: [], location }],
  });
  expect(renderSummary(report)).toMatch(
    /asked from DE\n.*Gemini.* could not be given a location, so those answers are not specific to DE/s,
  );
});

test("the scope has the dates, counts, filter and places", () => {
  expect(scopeLine(smallReport())).toBe("1 Jan 2026 · 1 run · 1 prompt on ChatGPT API · 2 answers");
  const history = weekly("a", "1/2 1/2", { location: { city: "Reno", country: "US" } });
  expect(scopeLine(reportOn(history, { filters: { tags: ["x", "y"] } }))).toBe(
    "1 Jan to 8 Jan 2026 · 2 runs · 1 prompt tagged x or y on ChatGPT API, asked from Reno/US · 4 answers",
  );
});

test("the alarm is about the last run that got no answers", () => {
  const failing = (day, error_code) => batch(day, "a", "- -", { call: { error_code } });
  const history = [batch(0, "a", "Q"), failing(7, "auth"), failing(14, "quota")];
  expect(alarm(reportOn(history))).toBe(
    "The run of 15 Jan 2026 got no answers: 2 calls failed (out of credit). The figures here are from earlier runs.",
  );
  expect(alarm(reportOn(history, { client: true }))).toContain("2 calls failed. The");
  expect(alarm(reportOn([...history, failing(21, "no_overview")]))).toBeUndefined();
});

test("the method warns of apps and of APIs, each only where there is one", () => {
  const origins = (...apps) =>
    methodNotes({ count: "cited", providers: apps.map((app) => ({ app })) })[0].match(
      /^An app's|Answers from an API|false/g,
    );
  expect([origins("chatgpt"), origins(null), origins("chatgpt", null)]).toEqual([
    ["An app's"],
    ["Answers from an API"],
    ["An app's", "Answers from an API"],
  ]);
  expect(methodNotes({ count: "cited", providers: [{ provider: "serpapi", app: null }] })[0]).toMatch(
    /^An app's[^.]*\.$/,
  );
});

test("a failed call adds to the cost of each answer", () => {
  expect(costLine(reportOn([batch(0, "a", "Q !", { call: { cost_usd: 0.25 } })]))).toBe(
    "This run cost $0.50, or $0.50 an answer.",
  );
});
