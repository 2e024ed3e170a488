import { expect, test } from "bun:test";
import { notesFor } from "../../../src/report/sentences/notes.ts";
import { batch, batches, brands, reportOn } from "../../support/batches.ts";
import { smallReport } from "../../support/reports.ts";

test("notes say what was left out, and are absent when nothing was", () => {
  expect(reportOn(batches(0, 2, "Q Z")).notes).toEqual([]);
  expect(reportOn([batch(0, "a", "Q Z !", { call: { searched: false } })], { since: 5 }).notes).toEqual([
    expect.stringContaining("shows the latest one, of 1 Jan 2026"),
    "1 failed call is left out of every rate.",
    "2 answers were given from memory, without a web search.",
  ]);
});

const base = smallReport();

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

test("the last three switches of model within the window are noted", () => {
  const history = [0, 1, 2, 3, 4].map((day) => batch(day, "a", "Q", { call: { served_model: `v${day}` } }));
  expect(reportOn(history, { since: 4 }).notes).toEqual([
    "ChatGPT API began answering with v4 in place of v3 on 5 Jan 2026. A change here may be the engine's doing.",
  ]);
  expect(reportOn(history).notes.map((note) => /with (v\d)/.exec(note)[1])).toEqual(["v2", "v3", "v4"]);
});

test("only an engine that left for good, within the window, is called dropped", () => {
  const run = (day, ...others) => [
    batch(day, "a", "Q"),
    ...others.map((provider) => batch(day, "a", "Q", { provider })),
  ];
  const notes = (runs, since = 0) => reportOn(runs.flat(), { since }).notes;
  expect(notes([run(0), run(7, "xai"), run(14, "xai")])).toEqual([]);
  expect(notes([run(0, "xai"), run(7), run(14, "xai")])).toEqual([]);
  expect(notes([run(0, "xai"), run(7), run(14)], 7)).toEqual([]);
  expect(notes([batch(0, "b", "Q"), run(0), run(7), run(14)])).toEqual([]);
});

test("unknown sources are noted with their engines, and with what the count mode does about them", () => {
  const history = [batch(0, "a", "Q Q", { provider: "google", call: { sources: [] } }), batch(0, "a", "Q")];
  expect(reportOn(history).notes).toEqual([
    "The sources of 2 answers from Gemini API are unknown: none were given, or the links hide their sites. They are left out of citation rates.",
  ]);
  expect(reportOn(history, { count: "either" }).notes[0]).toEndWith(
    "They count by names alone, or not at all where other runs show sources.",
  );
});

test("empty prompts are no news if all are empty, or if there is no competitor", () => {
  expect(reportOn(batches(0, 3, "-")).notes).toEqual([]);
  const history = [...batches(0, 3, "-"), batch(0, "a", "Q")];
  expect([1, 2].map((count) => reportOn(history, { brands: brands.slice(0, count) }).notes.length)).toEqual([
    0, 1,
  ]);
});

test("unfinished runs are counted", () => {
  const one = batch(0, "a", "Q");
  expect(reportOn([{ ...one, run: { ...one.run, finished_at: null } }]).notes).toEqual([
    "1 run here did not finish, so some prompts may be missing.",
  ]);
});

test("visibility on the prompts that name any brand is a mean over series, as everywhere", () => {
  const history = [
    ...batches(0, 9, "- -"),
    batch(0, "a", "Q Q Q"),
    batch(0, "a", "Z", { provider: "xai" }),
    batch(0, "b", "Z"),
  ];
  expect(reportOn(history).notes.join()).toContain("On the other 2, your visibility is 33%");
});

test("the most important note comes first", () => {
  const report = reportOn([batch(0, "a", "Q !")], { since: 5, simulated: true });
  expect(report.notes.map((note) => note.slice(0, 13))).toEqual([
    "This is simul",
    "No run with a",
    "1 failed call",
  ]);
});
