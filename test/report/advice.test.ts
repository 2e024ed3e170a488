import { expect, test } from "bun:test";
import { batch, batches, brands, reportOn, times } from "../support/batches.ts";
import { project, runRows } from "../support/project.ts";

const kinds = (history) => reportOn(history).advice.map(({ kind }) => kind);

test("failures come first when more than a tenth of the calls failed", () => {
  expect(kinds([batch(0, "a", `! ! ${times(9, "Z")}`)])[0]).toBe("failures");
  expect(kinds([batch(0, "a", `! ${times(9, "Z")}`)])).not.toContain("failures");
});

test("a clear gap is advised on, with the command that works on it", () => {
  expect(reportOn([batch(0, "lost", times(9, "Z")), batch(0, "won", "Q")]).advice[0]).toMatchObject({
    kind: "gap",
    title: "Publish an answer to “lost”",
    command: "suggest --prompt lost",
  });
});

test("a brand without a site is told to add one", () => {
  const history = batches(0, 2, "Q");
  const withoutSites = brands.map((brand) => ({ ...brand, aliases: [] }));
  expect(reportOn(history, { brands: withoutSites }).advice.map(({ kind }) => kind)).toContain("site");
  expect(kinds(history)).not.toContain("site");
});

test("notes say what was left out, and are absent when nothing was", () => {
  expect(reportOn(batches(0, 2, "Q Z")).notes).toEqual([]);
  expect(reportOn([batch(0, "a", "Q Z !", { call: { searched: false } })], { since: 5 }).notes).toEqual([
    expect.stringContaining("shows the latest one, of 1 Jan 2026"),
    "1 failed call is left out of every rate.",
    "2 answers were given from memory, without a web search.",
  ]);
});

test("a lead that could be chance gets no advice, and a sound set-up may get none at all", () => {
  expect(reportOn(batches(0, 25, "QZ QZ QZ QZ QZ QZ QZ Z")).advice).toEqual([]);
});

test("a small set-up is told so without a figure that makes no sense", () => {
  expect(reportOn(batches(0, 8, "Q")).advice).toMatchObject([
    { title: "Add prompts or samples", text: expect.not.stringContaining("100") },
  ]);
});

test("a recent loss comes first, and a prompt where you appear before one where you never do", () => {
  const history = [0, 7, 14, 21].flatMap((day) => [
    batch(day, "elsewhere", times(8, "Z")),
    batch(day, "behind", `QZ ${times(7, "Z")}`),
    batch(day, "lost", times(8, day < 14 ? "Q" : "-")),
  ]);
  expect(reportOn(history).advice).toMatchObject([
    { kind: "lost", title: "Find out why you lost “lost”", command: null },
    {
      kind: "gap",
      title: expect.stringContaining("behind"),
      text: expect.not.stringContaining("your market"),
    },
    { kind: "gap", text: expect.stringContaining("If this is not your market") },
    { kind: "sensitivity" },
  ]);
});

test("a page that is cited without your name, or read without being cited, is advised on as such", async () => {
  using here = project();
  const answers = (count, prompt, text, cited) =>
    runRows(1, Array(count).fill(prompt), text, {
      sources: [{ url: `https://quillbase.example/${prompt}`, cited }],
    });
  await here.store([
    ...answers(7, "a", "Zorvex", true),
    ...answers(1, "a", "Quillbase", true),
    ...answers(2, "a", "Zorvex", false),
    ...answers(3, "b", "Quillbase", false),
    ...answers(1, "b", "Quillbase", true),
  ]);
  expect((await here.report()).advice.slice(0, 2)).toMatchObject([
    {
      kind: "unnamed",
      text: expect.stringContaining("cited in 8 of 10 answers, yet 7 of those do not name you"),
    },
    { kind: "retrieved", text: expect.stringContaining("read it for 4 answers and cited it in 1.") },
  ]);
});
