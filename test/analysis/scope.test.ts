import { expect, test } from "bun:test";
import { inScope, windowOf } from "../../src/analysis/scope.ts";
import { batch, daysOf, dayTime } from "../support/batches.ts";
import { allTime } from "../support/project.ts";

const iso = (day) => new Date(dayTime(day)).toISOString();
const prompt = (text, tags, location = null) => ({ text, tags, location, page: null });

test("the config's prompts and all imported ones are in scope, with the config's current tags", () => {
  const imported = (one) => ({ ...one, run: { ...one.run, imported: true } });
  const stored = [
    batch(0, "kept", "Q", { tags: ["old"] }),
    batch(0, "Kept", "Q"),
    batch(0, "dropped", "Q"),
    imported(batch(0, "KEPT", "Q", { tags: ["theirs"] })),
    imported(batch(0, "other", "Q")),
  ];
  expect(
    inScope(stored, [prompt("kept", ["new"])]).map(({ series, tags }) => [series.prompt_text, tags]),
  ).toEqual([
    ["kept", ["new"]],
    ["KEPT", ["theirs", "new"]],
    ["other", []],
  ]);
});

test("a prompt asked in two countries has each country's own tags", () => {
  const [de, us] = [{ country: "DE" }, { country: "US" }];
  const scoped = inScope(
    [batch(0, "a", "Q", { location: de })],
    [prompt("a", ["us"], us), prompt("a", ["de"], de)],
  );
  expect(scoped[0].tags).toEqual(["de"]);
});

test("the window includes both ends, and its history reaches further back", () => {
  const window = windowOf(
    [0, 7, 14, 21].map((day) => batch(day, "a", "Q")),
    { since: iso(7), until: iso(14) },
    {},
  );
  expect([daysOf(window.batches), daysOf(window.history), window.isFallback]).toEqual([
    [7, 14],
    [0, 7, 14],
    false,
  ]);
});

test("a period without an answer falls back on the latest run that has one", () => {
  const window = windowOf(
    [batch(0, "a", "Q"), batch(7, "a", "Q"), batch(14, "a", "!")],
    { since: iso(10), until: null },
    {},
  );
  expect([daysOf(window.batches), daysOf(window.unanswered), window.isFallback]).toEqual([[7], [14], true]);
});

test("filters take any letter case, and one that matches nothing gives no window", () => {
  const all = [
    batch(0, "a", "Q", { tags: ["x"] }),
    batch(1, "a", "Q"),
    batch(2, "a", "Q", { provider: "xai" }),
  ];
  const filtered = (filters) => windowOf(all, allTime, filters);
  expect([
    daysOf(filtered({ tags: ["X"] }).history),
    daysOf(filtered({ providers: ["XAI"] }).history),
  ]).toEqual([[0], [2]]);
  expect(filtered({ tags: ["x"], providers: ["xai"] })).toBeUndefined();
});

test("a country that is dropped from a prompt leaves, and an engine that takes no location stays", () => {
  const [de, us] = [{ country: "DE" }, { country: "US" }];
  const stored = [
    batch(0, "a", "Q", { location: de }),
    batch(0, "a", "Q", { location: us }),
    batch(0, "a", "Q"),
    batch(0, "a", "Q", { provider: "google" }),
  ];
  expect(
    inScope(stored, [prompt("a", ["de"], de)]).map(({ series, tags }) => [
      series.provider,
      series.location,
      tags,
    ]),
  ).toEqual([
    ["openai", de, ["de"]],
    ["google", null, ["de"]],
  ]);
  expect(daysOf(windowOf(stored, allTime, { countries: ["us"] }).batches)).toEqual([0]);
});

test("a removed prompt leaves in any spelling, even if it was imported", () => {
  const stored = ["Gone", "kept"].map((text) => ({ ...batch(0, text, "Q"), run: { imported: true } }));
  expect(inScope(stored, [], ["gone"]).map(({ series }) => series.prompt_text)).toEqual(["kept"]);
});

test("an imported answer takes the tags of its own country, or else of the prompt without one", () => {
  const prompts = [prompt("a", ["de"], { country: "DE" }), prompt("a", ["any"])];
  const stored = ["DE", "FR"].map((country) => ({
    ...batch(0, "a", "Q", { location: { country } }),
    run: { imported: true },
  }));
  expect(inScope(stored, prompts).map(({ tags }) => tags)).toEqual([["de"], ["any"]]);
});

test("another prompt's or another run's location does not make a series a market of its own", () => {
  const location = { country: "DE" };
  const stored = [batch(0, "a", "Q"), batch(0, "b", "Q", { location }), batch(1, "a", "Q", { location })];
  expect(daysOf(inScope(stored, [prompt("a", [], location)]))).toEqual([0, 1]);
});

test("a removed prompt is out of scope in any letter case", () => {
  const one = batch(0, "Old CRM", "Q");
  expect(inScope([{ ...one, run: { ...one.run, imported: true } }], [], ["OLD crm"])).toEqual([]);
});
