import { expect, test } from "bun:test";
import { changeFinding } from "../../src/report/sentences/change.ts";
import { engineName } from "../../src/report/sentences/engines.ts";
import { gapEvidence, leaderFinding } from "../../src/report/sentences/leader.ts";
import { costLine } from "../../src/report/sentences/scope.ts";
import { visibilityFinding } from "../../src/report/sentences/visibility.ts";
import { renderSummary } from "../../src/report/summary.ts";

import { batch, batches, reportOn, times } from "../support/batches.ts";

test("a change names the earlier rate first, and its direction", () => {
  const { headline, detail } = changeFinding(
    reportOn([...batches(0, 8, "Q Q Q -"), ...batches(7, 8, "Q - - -")]),
  );
  expect(headline).toBe("Down 50 points in one run");
  expect(detail).toStartWith("75% in the previous run, and 25% in the latest.");
  expect(detail).toEndWith("The next run will show whether it lasts.");
  expect(detail).toMatch(/−\d+ to −\d+ points/);
});

test("the leader's sentence gives your rank", () => {
  const finding = (answers) => leaderFinding(reportOn(batches(0, 20, answers)));
  expect(finding("ZFQ ZF Z -")).toMatchObject({
    headline: "Zorvex",
    detail: expect.stringContaining("number 3 of 3, at 25%"),
  });
  expect(finding("ZQ ZQ Z -").detail).toContain("number 2 of 3, at 50%");
  expect(finding("QF Q Q -")).toMatchObject({
    headline: "Quillbase",
    detail: expect.stringContaining("Next is Fernloop, at 25%"),
  });
  expect(finding("Z Z Z -").detail).toContain("shares place 2 of 3, at 0%");
  expect(finding("Q Z -")).toEqual({
    headline: "Too close to call",
    detail: "These answers cannot separate Quillbase (33%) and Zorvex (33%).",
  });
  expect(finding("- -").headline).toBe("Nobody");
});

test("visibility gives its counts, or says why there is none", () => {
  expect(visibilityFinding(reportOn(batches(0, 5, "Q - - -")))).toMatchObject({
    headline: "25%",
    detail: expect.stringMatching(/^Quillbase is named in 5 of 20 answers\. The 95% interval is \d+–\d+%/),
  });
  expect(visibilityFinding(reportOn([batch(0, "Is Quillbase good?", "Q")])).headline).toBe("Not measured");
});

test("a gap's evidence has the rival's count first, and says when it may be chance", () => {
  const evidence = (answers) => gapEvidence(reportOn([batch(0, "a", answers)]).prompts[0], "mentioned");
  expect(evidence("ZQ Z -")).toBe(
    "Zorvex is named in 2 of 3 answers, and you in 1. That could still be chance.",
  );
  expect(evidence(`QZ ${times(8, "Z")}`)).toBe(
    "Zorvex is named in 9 of 9 answers over the last 28 days, and you in 1.",
  );
});

test("the cost line gives a price an answer only when every price is known", () => {
  const line = (...costs) =>
    costLine(reportOn(costs.map((cost_usd, day) => batch(day, "a", "Q Q", { call: { cost_usd } }))));
  expect(line(0.25)).toBe("This run cost $0.50, or $0.25 an answer.");
  expect(line(0.25, null)).toBe("These 2 runs cost $0.50, not counting 2 calls of unknown price.");
  expect(line(null)).toBe("The cost of these answers is not known.");
});

test("an engine's name has only the details that tell it from the others", () => {
  const asked = { provider: "xai", model: "a", web_search: true, location: { country: "DE" } };
  expect(engineName(asked, [asked])).toBe("Grok");
  expect(engineName(asked, [{ ...asked, model: "b", location: null }])).toBe("Grok (a, DE)");
  expect(engineName({ ...asked, web_search: false }, [])).toBe("Grok (no search)");
});

test("the summary counts losing prompts and clear gaps", () => {
  const report = reportOn([batch(0, "a", times(9, "Z")), batch(0, "b", "Z"), batch(0, "c", "Q")]);
  expect(renderSummary(report)).toContain("a competitor leads on 2 of 3 prompts, clearly on 1.");
});

test("no clear change says how large a one could have been missed, within what is possible", () => {
  const finding = (answers) =>
    changeFinding(reportOn([...batches(0, 10, answers), ...batches(7, 10, answers)]));
  expect(finding("Q -")).toEqual({
    headline: "No clear change",
    detail:
      "50% in the previous run, and 50% in the latest. A fall of up to 15 points or a rise of up to 15 points could have been missed.",
  });
  expect(finding("- -").detail).toEndWith("latest. A rise of up to 15 points could have been missed.");
});

test("where engines have unequal numbers of answers, each engine's counts are given in place of totals", () => {
  const report = reportOn([
    batch(0, "a", "Q Q -", { provider: "one" }),
    batch(0, "a", "Z", { provider: "two" }),
  ]);
  expect(visibilityFinding(report)).toMatchObject({
    headline: "33%",
    detail: expect.stringContaining("2 of 3 on one and 0 of 1 on two"),
  });
  expect(gapEvidence(report.prompts[0], "mentioned")).toContain(
    "on one, 0 of 3 against your 2; on two, 1 of 1 against your 0",
  );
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
