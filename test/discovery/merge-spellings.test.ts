import { expect, test } from "bun:test";
import { collectCandidates } from "../../src/discovery/candidates.ts";
import { areListedTogether, mergeSpellings } from "../../src/discovery/merge-spellings.ts";
import { wordKeys } from "../../src/discovery/name-shape.ts";
import { vocabularyOf } from "../../src/discovery/ordinary-phrases.ts";
import { repeated } from "../support/answers.ts";

/** Each name is listed alone, in so many answers. `sites` gives the names' sites by key. */
function merged(listings, sites = {}) {
  const texts = Object.entries(listings).flatMap(([text, count]) => Array(count).fill(`- ${text}`));
  const companies = mergeSpellings(
    [...collectCandidates(texts).values()],
    vocabularyOf(["best tessa in Leeds"], []),
    ({ key }) => sites[key],
  );
  return companies.map(({ name, aliases }) => [name, ...aliases].join(" = "));
}

test.each([
  [{ Kestrix: 1, "Orvanta Cloud": 2, "Orvanta Mail": 2 }, ["Orvanta", "Kestrix"]],
  [{ "Orvanta Cloud": 8, "Orvanta Mail": 2 }, ["Orvanta Cloud = Orvanta Mail"]],
  [{ "Orvanta Cloud": 9, "Orvanta Mail": 1, "Orvanta X2": 2 }, ["Orvanta Cloud"]],
  [{ Orvanta: 2, "Orvanta Cloud": 8 }, ["Orvanta"]],
  [
    { Orvanta: 2, "Orvanta Cloud": 9, "Orvanta Mail": 2, "Orvanta Cloud Team": 20 },
    ["Orvanta Cloud = Orvanta"],
  ],
  [{ "Orvanta Pro": 3 }, ["Orvanta"]],
  [{ "Summit Pro": 3 }, ["Summit Pro"]],
  [{ "Summit Pro": 9, Summit: 1 }, ["Summit"]],
  [{ "Summit Outdoor 4": 3 }, ["Summit"]],
  [{ "Summit 4": 3 }, ["Summit 4"]],
  [{ "Summit\n- Summit Dental": 3 }, ["Summit", "Summit Dental"]],
  [{ "Summit\n- Summit Dental": 1, Summit: 2, "Summit Dental": 9 }, ["Summit"]],
  [{ "XQ Dental": 2, "XQ Smiles": 1 }, ["XQ Dental", "XQ Smiles"]],
  [{ "Tessa Dental": 2, "Tessa Smiles": 1 }, ["Tessa Dental", "Tessa Smiles"]],
  [{ "Orvanta (Kestrix)": 3, Kestrix: 2 }, ["Orvanta", "Kestrix"]],
  [{ "オルバンタ（Orvanta）": 2, Orvanta: 40 }, ["Orvanta = オルバンタ"]],
  [{ "オルバンタ（Orvanta）": 2, Orvanta: 41 }, ["Orvanta", "オルバンタ"]],
])("%j are the companies %j", (listings, companies) => {
  expect(merged(listings)).toEqual(companies);
});

test("names with one site are one company, and the site shows where its name ends", () => {
  expect(merged({ Kestrix: 3, "Grey Heron": 2 }, { kestrix: "a.com", greyheron: "a.com" })).toEqual([
    "Kestrix = Grey Heron",
  ]);
  const named = (name) => merged({ [name]: 2 }, { [wordKeys(name).join("")]: "orvanta.com" })[0];
  expect(["Orvanta Widgets", "Orvanta AI", "Orvanta Leeds"].map(named)).toEqual([
    "Orvanta",
    "Orvanta AI",
    "Orvanta Leeds",
  ]);
});

test("two names are listed together if that is so in over a third of the rarer one's lists", () => {
  const together = (shared) => {
    const texts = [
      ...repeated(shared, "- Orvanta\n- Tessaly"),
      ...repeated(3 - shared, "- Tessaly\n- Kestrix"),
      ...repeated(9, "- Orvanta\n- Kestrix"),
    ];
    const candidates = collectCandidates(texts);
    return areListedTogether(candidates.get("orvanta"), candidates.get("tessaly"));
  };
  expect([1, 2].map(together)).toEqual([false, true]);
});
