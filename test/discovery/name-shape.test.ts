import { expect, test } from "bun:test";
import { asName, hasLegalForm, isSlipOf, wordKeys } from "../../src/discovery/name-shape.ts";

test.each([
  ["🥇 **Orvanta™** – cheap", "Orvanta"],
  ["Try Orvanta (free)", "Orvanta"],
  ["Door to Door", "Door to Door"],
  ["pgquill", "pgquill"],
  ["pricing", undefined],
  ["Good for", undefined],
  ["Orvanta = Best", undefined],
  ["12 Mill Rd", undefined],
  ["Gold Certified Installer", undefined],
  ["おすすめの会社", undefined],
  ["`Orvanta`'s", "Orvanta"],
  ["Nadia's **Swim** School", "Nadia's Swim School"],
  ["Orvanta, Inc.", "Orvanta, Inc"],
  ["Orvanta $9 a month", "Orvanta"],
  ["Orvanta v2", "Orvanta v2"],
  ["Try Hard to Use Labs", "Hard to Use Labs"],
  ["Mill Road Dental", "Mill Road Dental"],
  ["e-orvanta", "e-orvanta"],
  ["A B C D E F G", "A B C D E F G"],
  ["A B C D E F G H", undefined],
  ["X", undefined],
  ["2026", undefined],
  ["Mill Road", undefined],
  ["200+ Reviews", undefined],
  ["of Orvanta", undefined],
  ["Orvanta is Good", undefined],
  ["あおぞら株式会社", "あおぞら株式会社"],
  ["オ".repeat(25), undefined],
])("the name in %j is %j", (phrase, name) => {
  expect(asName(phrase)).toBe(name);
});

test("a legal form that is also a word proves nothing", () => {
  expect(["Orvanta GmbH", "Orvanta Limited", "Orvanta"].map(hasLegalForm)).toEqual([true, false, false]);
});

test("a name's words are folded, without its article or legal forms", () => {
  expect(["The Grey-Héron Pty Ltd", "Orvanta.ai", "Off The Wall"].map(wordKeys)).toEqual([
    ["grey", "heron"],
    ["orvanta", "ai"],
    ["off", "the", "wall"],
  ]);
  expect(["Orvanta, CO", "Orvanta, Inc", "Orvanta ASA"].map(hasLegalForm)).toEqual([false, true, true]);
});

test.each([
  ["orvanto", "orvanta", true],
  ["quil base", "quillbase", true],
  ["zorvax", "zorvex", false],
  ["markets", "marketa", false],
  ["market to", "marketo", false],
])("whether %j is a slip of %j", (typed, name, isSlip) => {
  expect(isSlipOf(typed.split(" "), name)).toBe(isSlip);
});
