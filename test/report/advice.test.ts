import { expect, test } from "bun:test";
import { batch, batches, brands, reportOn, times } from "../support/batches.ts";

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
