import { expect, test } from "bun:test";
import { agreementText } from "../../src/report/sentences/agreement.ts";
import { changeFinding, changeFindings, milestoneFinding } from "../../src/report/sentences/change.ts";
import { coverageRemarks, describeSwitch, failureRemarks } from "../../src/report/sentences/engines.ts";
import { gridsOf } from "../../src/report/sentences/grids.ts";
import { describeSetChange } from "../../src/report/sentences/history.ts";
import { leaderFinding } from "../../src/report/sentences/leader.ts";
import { moverFinding, moverSources } from "../../src/report/sentences/movers.ts";
import { notesFor } from "../../src/report/sentences/notes.ts";
import { kindTable, siteCited } from "../../src/report/sentences/sources.ts";
import { shortList } from "../../src/report/sentences/words.ts";
import { batch, batches, reportOn, times } from "../support/batches.ts";

const base = reportOn([batch(0, "p", "QZ Z")]);
const change = (verdict, more = {}) => ({
  verdict,
  before: 0.2,
  after: 0.5,
  delta: 0.3,
  low: 0.104,
  high: 0.496,
  runs_before: 4,
  runs_after: 4,
  ...more,
});

test("an interval is rounded outwards, and a change of one run is said to be one", () => {
  const finding = (more) => changeFinding({ ...base, change: change("up", more) });
  expect(finding({}).detail).toContain("+10 to +50 points");
  expect(finding({}).headline).toBe("Up 30 points");
  expect(finding({ runs_after: 1 }).headline).toBe("Up 30 points in one run");
});

test("the trend leads, unless the latest run is a clear change", () => {
  const first = (verdict) =>
    changeFindings({ ...base, change: change(verdict), trend: change("up") })[0].label;
  expect([first("noise"), first("down")]).toEqual(["28-day trend", "Since the previous run"]);
});

test.each([
  ["up", "up", "Up 30 points"],
  ["up", "noise", "Up 30 points, but not clearly your doing"],
  ["noise", "up", "No clear change, but better than the other prompts"],
  ["noise", "down", "No clear change, but worse than the other prompts"],
])("a milestone that is %s, and %s against the others: %s", (own, net, headline) => {
  const milestone = {
    change: change(own),
    control: change("noise", { before: 0.1, after: 0.15 }),
    net: change(net),
    tags: ["a"],
    unknown_tags: [],
  };
  expect(milestoneFinding(milestone, base)).toMatchObject({
    headline,
    detail: expect.stringContaining("from 10% to 15%"),
  });
});

test.each([
  ["alike", "alike", "They agree"],
  ["alike", undefined, "They agree"],
  ["alike", "differ", "They differ on the sites"],
  ["differ", "alike", "They differ on whether you are named"],
  ["alike", "insufficient", "Too few"],
])("an app and its API that are %s on you and %s on sites: %s", (onYou, onSites, headline) => {
  const likeness = (verdict) =>
    verdict && { verdict, between: 0.1, app_with_itself: 0.2, api_with_itself: 0.3 };
  const side = (provider, app, rate) => ({ provider, app, rate, low: 0, high: 1 });
  const pair = {
    app: side("dataforseo", "chatgpt", 0.4),
    api: side("openai", null, 0.6),
    prompts: 3,
    visibility: likeness(onYou),
    sites: likeness(onSites),
  };
  const text = agreementText(pair, base);
  expect(text.headline).toStartWith(headline);
  expect(text.detail).toContain("40% (0–100%) in the app and 60%");
  expect(text.rows[0].slice(1)).toEqual(["10%", "20%", "30%"]);
});

test("a mover gives its new counts first, and its pages under the right label", () => {
  const mover = {
    direction: "down",
    provider: null,
    before: { hits: 8, answers: 10 },
    after: { hits: 1, answers: 10 },
    first_seen: "2026-03-02",
    runs_after: 2,
    sources_gained: [],
    sources_lost: ["a"],
  };
  expect(moverFinding(mover, base)).toEqual({
    headline: "Lost across engines",
    detail: "Named in 1 of 10 answers (10%) since about 2 Mar 2026, and in 8 of 10 answers (80%) before.",
  });
  expect(moverSources(mover)).toEqual([{ label: "Cited less since", pages: ["a"] }]);
});

test("changes of the set-up say whether they last, and which way a model went", () => {
  const said = (kind, lasting) => describeSetChange({ kind, lasting, what: "prompt", names: ["a"] });
  expect([said("added", true), said("added", false), said("removed", true), said("removed", false)]).toEqual(
    ["added", "asked again", "no longer asked", "not asked"].map((event) => `1 prompt was ${event}`),
  );
  const switched = (kind) =>
    describeSwitch({ kind, from: "old", to: "new", provider: "anthropic", app: null });
  expect(switched("configured")).toBe("Claude was switched from old to new");
  expect(switched("served")).toBe("Claude began answering with new in place of old");
});

test("a client is told how many calls failed, and not why", () => {
  const failures = [
    { code: "quota", calls: 2 },
    { code: "refused", calls: 1 },
  ];
  expect(failureRemarks(failures, true)).toEqual(["3 calls failed"]);
  expect(coverageRemarks({ failures, unsearched: 4, unknown_sources: 5, no_overview: 6 }, false)).toEqual([
    "2 calls failed (out of credit)",
    "1 call failed (refused)",
    "4 answered without a search",
    "5 with unknown sources",
    "6 with no overview",
  ]);
});

test("notes appear from their thresholds on", () => {
  const notes = (more) => notesFor({ ...base, ...more }).join(" ");
  const unsearched = (count) => notes({ coverage: { ...base.coverage, answers: 20, unsearched: count } });
  expect([unsearched(2), unsearched(3)]).toEqual([
    "",
    expect.stringContaining("3 answers were given from memory"),
  ]);
  const alias = (kind, answers, count = "mentioned") =>
    notes({ count, missing_aliases: [{ brand: "Zorvex", alias: "Zorvx", kind, answers }] });
  expect([alias("name", 2), alias("site", 3), alias("name", 3, "cited")]).toEqual(["", "", ""]);
  expect(alias("name", 3)).toContain("“Zorvx” for Zorvex");
  const withEmpty = (count) =>
    reportOn([...batches(0, count, "- -"), batch(0, "a", "Q -"), batch(0, "b", "Q -")]).notes.join();
  expect(withEmpty(1)).toBe("");
  expect(withEmpty(2)).toContain(
    "on 2 of 4 prompts, which lowers every rate. On the other 2, your visibility is 50%",
  );
});

test("an engine is called dropped after six days without it", () => {
  const other = { provider: "anthropic" };
  const notesOn = (last) =>
    reportOn([
      batch(0, "p", "Q"),
      batch(0, "p", "Q", other),
      batch(1, "p", "Q"),
      batch(last, "p", "Q"),
    ]).notes.join();
  expect(notesOn(5)).toBe("");
  expect(notesOn(7)).toContain("no answers from Claude since 2 Jan 2026");
});

test("a shared place is said to be shared", () => {
  expect(leaderFinding(reportOn([batch(0, "p", `${times(20, "Z")} ZQF`)])).detail).toContain(
    "Quillbase shares place 2 of 3",
  );
});

test("a grid is left out where it would repeat the headline", () => {
  const tagged = batch(0, "a", "Q", { tags: ["x"], location: { country: "DE" } });
  const titles = (history) => gridsOf(reportOn(history)).map(({ title }) => title);
  expect(titles([tagged])).toEqual([]);
  expect(titles([tagged, batch(0, "b", "Q")])).toEqual(["By topic"]);
  expect(titles([tagged, batch(0, "b", "Q", { tags: ["x"], location: { country: "FR" } })])).toEqual([
    "By country",
  ]);
});

test("kinds of source are shares of each engine's citations, given twenty of them", () => {
  const source_kinds = [
    { provider: "anthropic", app: null, citations: 20, kinds: { vendor: 15, directory: 5 } },
    { provider: "openai", app: null, citations: 19, kinds: { vendor: 19 } },
  ];
  expect(kindTable({ ...base, source_kinds })).toEqual({
    kinds: ["Vendor", "Directory"],
    rows: [{ engine: "Claude", citations: 20, shares: [0.75, 0.25] }],
  });
  expect(
    [
      [false, null],
      [true, null],
      [true, 0],
    ].map(([has_site, cited_rate]) => siteCited({ has_site, cited_rate })),
  ).toEqual(["no site", "unknown", "0%"]);
});

test("a list is cut only where that saves more than one item", () => {
  expect([shortList([..."abcd"]), shortList([..."abcde"])]).toEqual(["a, b, c and d", "a, b, c and 2 more"]);
});
