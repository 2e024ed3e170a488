import { expect, test } from "bun:test";
import { promptAdvice } from "../../src/report/advice/prompts.ts";
import {
  aliasAdvice,
  emptyPromptAdvice,
  failureAdvice,
  rivalAdvice,
  sensitivityAdvice,
  siteAdvice,
} from "../../src/report/advice/setup.ts";
import { outreachAdvice, retrievedAdvice } from "../../src/report/advice/sources.ts";
import { worthApproaching } from "../../src/report/sentences/sources.ts";
import { batch, batches, dayTime, reportOn, times } from "../support/batches.ts";

const context = (citing = {}) => ({
  command: (words) => words.join(" "),
  citing: new Map(Object.entries(citing)),
});
const base = reportOn([batch(0, "lost", times(12, "Z")), batch(0, "won", times(12, "Q"))]);
const titles = (drafts) => drafts.map(({ title }) => title);

test.each([
  [{ answers: 12, cited: 4, unnamed: 4 }, "Get named, not only cited, for"],
  [{ answers: 6, cited: 3, unnamed: 3 }, "Close the gap on"],
  [{ answers: 20, cited: 5, unnamed: 5 }, "Close the gap on"],
  [{ answers: 4, cited: 0, unnamed: 0 }, "Publish an answer to"],
  [{ answers: 3, cited: 0, unnamed: 0 }, "Close the gap on"],
])("with citations %j the advice is: %s", (lost, title) => {
  expect(titles(promptAdvice(base, context({ lost })))).toEqual([`${title} “lost”`]);
});

test("only a prompt without any trace of the brand is doubted, and three prompts are the most", () => {
  const text = (cited) =>
    promptAdvice(base, context({ lost: { answers: 12, cited, unnamed: cited } }))[0].text;
  expect(text(0)).toContain("No page of yours is cited. If this is not your market");
  expect(text(1)).not.toMatch(/No page|market/);
  expect(promptAdvice(reportOn(batches(0, 5, times(12, "Z"))), context())).toHaveLength(3);
});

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
  expect(titles(drafts)).toEqual(["Get listed on a", "Get listed on b"]);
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

test("a rival needs three answers and one in twenty, and those near your own prompts come first", () => {
  const rival = (name, answers) => ({ name, answers, site: `${name}.example`, aliases: ["Alias"] });
  const figures = { ...base, discovered: [rival("a", 5), rival("b", 3), rival("c", 2)] };
  expect(rivalAdvice(figures, context()).map(({ command }) => command)).toEqual([
    "add competitor a Alias a.example",
    "add competitor b Alias b.example",
  ]);
  expect(rivalAdvice({ ...figures, visibility: { answers: 100 } }, context())).toHaveLength(1);
  expect(titles(rivalAdvice({ ...figures, discovered_nearby: [rival("near", 3)] }, context()))).toEqual([
    "Consider tracking near",
  ]);
});

test("a missing name comes before a missing site, and a rare one is left out", () => {
  const missing_aliases = [
    { brand: "Quillbase", alias: "quillbase.example", kind: "site", answers: 9 },
    { brand: "Zorvex", alias: "Zorvx", kind: "name", answers: 3 },
    { brand: "Fernloop", alias: "Fern", kind: "name", answers: 2 },
  ];
  expect(aliasAdvice({ ...base, missing_aliases }, context()).map(({ command }) => command)).toEqual([
    "add alias Zorvex Zorvx",
    "add alias Quillbase quillbase.example",
  ]);
  const brands = [
    { own: true, has_site: false },
    { own: false, has_site: true },
  ];
  expect(siteAdvice({ ...base, brands, missing_aliases })).toBeUndefined();
  expect(siteAdvice({ ...base, brands, missing_aliases: missing_aliases.slice(1) }).kind).toBe("site");
});

test("set-up advice waits for its evidence", () => {
  const empty = (answers, more = {}) =>
    emptyPromptAdvice({ ...reportOn([batch(0, "p", times(answers, "-"))]), ...more })?.kind;
  expect([empty(5), empty(6), empty(6, { count: "cited" }), empty(6, { brands: [{}] })]).toEqual([
    undefined,
    "empty",
    undefined,
    undefined,
  ]);
  const failures = (failed) =>
    failureAdvice({ ...base, coverage: { failed, answers: 18 } }, context())?.command;
  expect([failures(2), failures(3)]).toEqual([undefined, "run --retry-failed"]);
  const sensitivity = (detectable_change) => sensitivityAdvice({ ...base, detectable_change })?.kind;
  expect([0.35, 0.36, null].map(sensitivity)).toEqual([undefined, "sensitivity", "sensitivity"]);
});
