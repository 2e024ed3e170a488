import { expect, test } from "bun:test";
import { leadingCounts } from "../../../src/analysis/gaps.ts";
import { inAdviceOrder, statusOf } from "../../../src/report/sentences/prompts.ts";
import { batch, batches, reportOn, times } from "../../support/batches.ts";
import { project, runRows } from "../../support/project.ts";

const other = { url: "https://other.example/read", cited: false };
const ours = (cited) => ({ url: "https://quillbase.example/guide", cited });

async function adviceOn(sources, prompts = ["a"]) {
  using here = project();
  const asked = prompts.flatMap((prompt) => Array(9).fill(prompt));
  await here.store(runRows(1, asked, "Zorvex", { sources }));
  return (await here.report()).advice;
}

test.each([
  ["not found", [other], "gap", "Publish an answer to “a”"],
  ["read, not cited", [other, ours(false)], "retrieved", "Make /guide worth citing"],
  ["cited, not named", [ours(true)], "unnamed", "Put your name in the key sentences of /guide"],
])("where your site is %s, the advice follows", async (_, sources, kind, title) => {
  const [first] = await adviceOn(sources);
  expect(first).toMatchObject({ kind, title, prompts: ["a"] });
  expect(first.dismiss).toContain("add ignore a");
});

test("prompts that need the same work on one page are one item", async () => {
  const advice = await adviceOn([ours(true)], ["a", "b"]);
  expect(advice.filter(({ kind }) => kind === "unnamed")).toMatchObject([{ prompts: ["a", "b"] }]);
});

test("your most cited page is never told to become worth citing", async () => {
  using here = project();
  await here.store([
    ...runRows(1, Array(9).fill("a"), "Zorvex", { sources: [other, ours(false)] }),
    ...runRows(1, Array(6).fill("b"), "Quillbase", { sources: [ours(true)] }),
  ]);
  expect((await here.report()).advice[0].title).toBe("Improve /guide for “a”");
});

test("a prompt where you have a foothold comes first, in the advice and in the table", () => {
  const report = reportOn([batch(0, "cold", times(12, "Z")), batch(0, "warm", `QZ QZ QZ ${times(9, "Z")}`)]);
  expect(report.advice.slice(0, 2).map(({ prompts }) => prompts[0])).toEqual(["warm", "cold"]);
  expect(inAdviceOrder(report).map(({ prompt }) => prompt)).toEqual(["warm", "cold"]);
  expect(report.advice[1].text).toStartWith("Zorvex is named in 100% of answers, and you are in none.");
  expect(reportOn(batches(0, 5, times(12, "Z"))).advice.filter(({ kind }) => kind === "gap")).toHaveLength(3);
});

test("a first report says where to start, and that it is not certain", () => {
  expect(reportOn([batch(0, "a", "Z")]).advice[0]).toMatchObject({
    title: expect.stringMatching(/“a” \(not certain yet\)$/),
    text: expect.stringContaining("the only answer so far"),
  });
});

test("the commands take a prompt that starts with a dash or has two lines", () => {
  expect(reportOn([batch(0, "- best\nall-round CRM", times(9, "Z"))]).advice[0]).toMatchObject({
    command: "suggest --prompt  - best all-round CRM",
    dismiss: "add ignore  - best all-round CRM",
  });
});

const loss = [0, 7, 14, 21].map((day) => batch(day, "a", times(8, day < 14 ? "Q" : "Z")));
const withPage = [{ text: "a", tags: [], location: null, page: "https://quillbase.example/guide" }];
const milestone = (date, more = { prompts: ["a"] }) => [{ date, label: "Guide", tags: [], ...more }];

test("a loss takes the place of its gap, and an ignored prompt gives no advice", () => {
  expect(reportOn(loss).advice.map(({ title }) => title)).toEqual(["Win back “a”", "Add prompts or samples"]);
  expect(reportOn(loss, { ignore: ["a"] }).advice.map(({ kind }) => kind)).toEqual(["sensitivity"]);
});

test("a page that an audit found gone is to be restored, until a later audit finds it well", () => {
  const first = (problem) => {
    const finding = { page: "quillbase.example/guide", checked_at: "2026-01-23", status: 404, problem };
    return reportOn(loss, { prompts: withPage, findings: [finding] }).advice[0];
  };
  expect(first({ kind: "gone" })).toMatchObject({ title: "Restore /guide: it gives a 404", prompts: ["a"] });
  expect(first(null).kind).toBe("lost");
});

test("done work gives way to its progress, unless the prompt was lost afterwards", () => {
  const first = (milestones, prompts = []) => reportOn(loss, { milestones, prompts }).advice[0].title;
  expect(first(milestone("2026-01-19"))).toBe("Published, not cited yet: “a”");
  expect(first(milestone("2026-01-19", {}), withPage)).toBe("Published, not cited yet: /guide");
  expect(first(milestone("2026-01-19", {}))).toBe("Win back “a”");
  expect(first(milestone("2026-01-10"))).toBe("Win back “a”");
});

test("work on a site that engines already cite is not called uncited before the next run", () => {
  const { advice } = reportOn([batch(0, "a", times(8, "Zq"))], { milestones: milestone("2026-01-02") });
  expect(advice[0].title).toBe("Published, no result yet: “a”");
});

test("done work gives its result once it is cited, and its advice again after eight weeks", () => {
  const first = (day, answers) =>
    reportOn([batch(0, "a", times(8, "Z")), batch(day, "a", answers)], {
      milestones: milestone("2026-01-03"),
    }).advice[0];
  expect(first(7, "Qq Qq Z")).toMatchObject({
    title: "Published and cited: “a”",
    text: "Since 3 Jan you are named in 2 of 3 answers. Before, it was none of 8 answers.",
  });
  expect(first(63, times(8, "Z")).kind).toBe("gap");
});

test("a clear gap that a small window does not show is given with the runs that do", () => {
  const report = reportOn([batch(0, "a", times(18, "Z")), batch(7, "a", "QZ QZ")], { since: 7 });
  const { text } = report.advice.find(({ kind }) => kind === "gap" || kind === "lost");
  expect(text).toStartWith("Over the latest runs, Zorvex is named in 100% of answers, and you are in 10%.");
});

test("a prompt that has just risen gets no work", () => {
  const rise = [0, 7, 14, 21].map((day) => batch(day, "a", times(8, day < 14 ? "Z" : "QZ")));
  const { movers, advice } = reportOn(rise);
  expect(movers).toMatchObject([{ direction: "up" }]);
  expect(advice.filter(({ kind }) => kind === "gap")).toEqual([]);
});

test("single answers make one item, which asks you to read before you work", () => {
  const { advice } = reportOn([batch(0, "a", "Z"), batch(0, "b", "F")]);
  expect(advice.filter(({ kind }) => kind === "gap")).toMatchObject([
    { title: "See why you are left out of “a” and 1 more prompt (not certain yet)", command: "show a" },
  ]);
});

test("a window too small to tell takes an uncertain gap from the latest runs", () => {
  const history = [batch(0, "a", "Z Z QZ Q Z QZ"), batch(7, "a", "QZ QZ")];
  expect(reportOn(history, { since: 7, client: true }).advice[0]).toMatchObject({
    title: expect.stringContaining("not certain yet"),
    text: expect.stringContaining("Over the latest runs, Zorvex"),
  });
});

test("an item, the table and the prompt's page name one rival", () => {
  const { prompts, advice } = reportOn([
    batch(0, "a", times(30, "F")),
    batch(60, "a", `F ${times(11, "Z")}`),
  ]);
  const [row] = prompts;
  expect(row.recent.leader).not.toBe(row.leader.name);
  expect([advice[0].facts.gap.rival, leadingCounts(row).leader]).toEqual([row.leader.name, row.leader.name]);
});

test("a home page loses a tie with another page", async () => {
  const sources = [{ url: "https://quillbase.example/", cited: true }, ours(true)];
  expect((await adviceOn(sources))[0].title).toBe("Put your name in the key sentences of /guide");
});

test("a window too small to prove a page takes the best one from the latest runs", () => {
  const evidenceOf = () => ({ pages: [["quillbase.example/guide", 3, 0]], sites: [], queries: [] });
  const history = [0, 7].map((day) => batch(day, "a", times(3, "Qq")));
  expect(reportOn(history, { since: 7, client: true, evidenceOf }).advice).toMatchObject([
    { title: "Keep /guide up to date", text: expect.stringContaining("6 answers of the latest runs") },
  ]);
});

test("a port is no part of a page's short name", async () => {
  const [first] = await adviceOn([{ url: "https://quillbase.example:8443/guide", cited: true }]);
  expect(first.title).toBe("Put your name in the key sentences of /guide");
});

const inApp = (model, answersOn) =>
  [0, 7, 14, 21].map((day) => batch(day, "a", answersOn(day), { provider: "dataforseo", model }));

test("a rise in one app does not end the work on another app of the same vendor", () => {
  const { movers, advice } = reportOn([
    ...inApp("chatgpt", (day) => times(8, day < 14 ? "Z" : "QZ")),
    ...inApp("gemini", () => times(8, "Z")),
  ]);
  expect(movers).toMatchObject([{ direction: "up", app: "chatgpt" }]);
  expect(advice[0]).toMatchObject({ kind: "gap", prompts: ["a"] });
});

test("a prompt that rose on one engine and fell less on another is lost, in its status as in its advice", () => {
  const report = reportOn([
    ...inApp("chatgpt", (day) => times(12, day < 14 ? "Z" : "QZ")),
    ...inApp("gemini", (day) => (day < 14 ? `Z ${times(11, "QZ")}` : times(12, "Z"))),
  ]);
  expect(report.movers.map(({ direction }) => direction)).toEqual(["up", "down"]);
  expect([statusOf(report.prompts[0], report).text, report.advice[0].kind]).toEqual(["Lost 15 Jan", "lost"]);
});

test("an engine that was added after the work is no part of its result", () => {
  const history = [
    batch(0, "a", "Z Z Z"),
    batch(7, "a", "Zq Z Z"),
    batch(7, "a", "Q Q Q", { provider: "xai" }),
  ];
  expect(reportOn(history, { milestones: milestone("2026-01-03") }).advice[0].text).toBe(
    "Since 3 Jan you are named in none of 3 answers. Before, it was none of 3 answers.",
  );
});

test("finished work is not judged on answers that hide their sources", () => {
  const hidden = (day) => batch(day, "a", "Z Z Z", { provider: "xai", web_search: false });
  const history = [batch(0, "a", "Z Z Z"), hidden(0), batch(7, "a", "q q q"), hidden(7)];
  const { advice } = reportOn(history, { milestones: milestone("2026-01-03"), count: "cited" });
  expect(advice.find(({ kind }) => kind === "done").text).toStartWith(
    "Since 3 Jan you are cited in 3 of 3 answers.",
  );
});

test("a lost page is named as yours, also when engines use another page of yours more", async () => {
  using here = project();
  const read = { url: "https://quillbase.example/about", cited: false };
  const answer = (week, sample_index) => {
    const isBefore = week > 3;
    const sources = [read, other, ...(isBefore && sample_index > 0 ? [ours(true)] : [])];
    return runRows(week * 7 + 1, ["a"], isBefore ? "Quillbase" : "Zorvex", { sources, sample_index });
  };
  const eight = [7, 6, 5, 4, 3, 2, 1, 0];
  await here.store(eight.flatMap((week) => eight.flatMap((sample) => answer(week, sample))));
  expect((await here.report()).advice[0]).toMatchObject({
    kind: "lost",
    url: "https://quillbase.example/guide",
  });
});

test("one page is one task, however the config spells it", async () => {
  const pages = { a: "https://quillbase.example/dental", b: "https://www.quillbase.example/dental/" };
  using here = project({ prompts: Object.entries(pages).map(([text, page]) => ({ text, page })) });
  await here.store(
    runRows(1, [...Array(9).fill("a"), ...Array(9).fill("b")], "Zorvex", { sources: [other] }),
  );
  expect((await here.report()).advice[0]).toMatchObject({ prompts: ["a", "b"], url: pages.a });
});

test("imported failures cannot be retried, so that is no advice", async () => {
  using here = project();
  await here.store([{ response_text: "Zorvex" }, { response_text: "", error_code: "rate_limit" }]);
  const { coverage, advice } = await here.report();
  expect([coverage.failed, advice.filter(({ kind }) => kind === "failures")]).toEqual([1, []]);
});
