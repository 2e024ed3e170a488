import { expect, test } from "bun:test";
import { outreachAdvice, retrievedAdvice } from "../../../src/report/advice/sources.ts";
import { worthApproaching } from "../../../src/report/sentences/sources.ts";
import { batch, dayTime, reportOn, times } from "../../support/batches.ts";
import { titlesOf } from "../../support/reports.ts";

const base = reportOn([batch(0, "lost", times(12, "Z")), batch(0, "won", times(12, "Q"))]);

test("outreach is advised for two sites that were cited lately, in three answers without you", () => {
  const site = (host, gap_answers, day = 0) => ({
    host,
    kind: "directory",
    answers: 9,
    gap_answers,
    last_cited: new Date(dayTime(day)).toISOString(),
    pages: [],
  });
  const outreach = [
    site("old", 9, -29),
    site("rare", 2),
    site("a", 9, -27),
    site("b", 3),
    site("c", 3),
    site("fine", 0),
  ];
  const drafts = outreachAdvice({ ...base, outreach });
  expect(titlesOf(drafts)).toEqual(["Get listed on a", "Get listed on b"]);
  expect(drafts[0].text).toContain("9 answers, none of which names you");
  expect(drafts[1].text).toContain("9 answers, and 3 of them do not name you");
  expect(worthApproaching({ ...base, outreach })).toEqual(outreach.slice(0, -1));
});

test("a page must be read three times without a citation to be advised on", () => {
  const advice = (retrieved) =>
    retrievedAdvice({ ...base, retrieved_not_cited: [{ page: "p", retrieved, answers: 1 }] });
  expect(advice(2)).toBeUndefined();
  expect(advice(3).text).toContain("read it for 4 answers and cited it in 1.");
});

test("advice on a site or a page links to it and says what to do", () => {
  const url = "https://a.example/x";
  const outreach = [
    {
      host: "a.example",
      kind: "editorial",
      answers: 3,
      gap_answers: 3,
      last_cited: base.window.last_run,
      pages: [{ url }],
    },
  ];
  expect(outreachAdvice({ ...base, outreach })).toEqual([
    {
      kind: "outreach",
      title: "Pitch a.example",
      text: "It is cited in 3 answers, none of which names you. See whether its articles cover you, and offer the writers a reason to.",
      url: "https://a.example/x",
    },
  ]);
  expect(
    retrievedAdvice({
      ...base,
      retrieved_not_cited: [{ page: "a.example/x", url, retrieved: 3, answers: 0 }],
    }),
  ).toEqual({
    kind: "retrieved",
    title: "Make a.example/x worth citing",
    text: "Engines read it for 3 answers and cited it in none. They find it, so try stating facts and prices that they can quote.",
    url: "https://a.example/x",
  });
});

test("a site is stale when the latest run is 28 days past its last citation", () => {
  const outreach = [
    {
      host: "a",
      kind: "directory",
      answers: 9,
      gap_answers: 9,
      last_cited: base.window.first_run,
      pages: [],
    },
  ];
  const countAfter = (day) =>
    outreachAdvice({ outreach, window: { ...base.window, last_run: new Date(dayTime(day)).toISOString() } })
      .length;
  expect([27, 28].map(countAfter)).toEqual([1, 0]);
});
