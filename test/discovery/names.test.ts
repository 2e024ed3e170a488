import { expect, test } from "bun:test";
import { collectCandidates } from "../../src/discovery/candidates.ts";
import { ignoreList } from "../../src/discovery/ignore-list.ts";
import { asName, hasLegalForm, wordKeys } from "../../src/discovery/name-shape.ts";
import { vocabularyOf } from "../../src/discovery/ordinary-phrases.ts";
import { hostMatch, siteNamed } from "../../src/discovery/site-names.ts";

const vocabulary = vocabularyOf(["best plumbing company in Leeds", "plumbing in Leeds"], []);

test.each([
  ["orvanta.com", "Orvanta", 2],
  ["orvanta.ai", "Orvanta AI", 2],
  ["mossfinch.com", "Moss & Finch", 2],
  ["tryorvanta.com", "Orvanta", 1],
  ["orvantahq.com", "Orvanta", 1],
  ["orvantaleeds.com", "Orvanta Plumbing", 1],
  ["orvantaplumb.com", "Orvanta Plumbing", 1],
  ["orvantasucks.com", "Orvanta", 0],
  ["summit.com", "Summit Dental", 0],
  ["ab.com", "AB", 0],
])("%s as the site of %s is a match of strength %d", (host, name, strength) => {
  expect(hostMatch(host, wordKeys(name), vocabulary)).toBe(strength);
});

test("the best matching host gives the site, without a subdomain unless that is the name", () => {
  expect(siteNamed(["orvanta"], ["orvantahq.com", "blog.orvanta.com"], vocabulary)).toBe("orvanta.com");
  expect(siteNamed(["orvanta", "plumbing"], ["orvantaplumbing.builder.com"], vocabulary)).toBe(
    "orvantaplumbing.builder.com",
  );
});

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
])("the name in %j is %j", (phrase, name) => {
  expect(asName(phrase)).toBe(name);
});

test("a legal form that is also a word proves nothing", () => {
  expect(["Orvanta GmbH", "Orvanta Limited", "Orvanta"].map(hasLegalForm)).toEqual([true, false, false]);
});

test("an ignored name covers its longer forms and its site, and a site its subdomains", () => {
  const { hasName, hasHost } = ignoreList(["Orvanta", "Grey Heron", "lists.example"]);
  expect(["Orvanta Pro", "Orvantas", "Grey", "Grey Heron"].map(hasName)).toEqual([true, false, false, true]);
  expect(["orvanta.com", "a.lists.example", "other.example"].map(hasHost)).toEqual([true, true, false]);
});

test("a legal form counts if any listing of the name has it", () => {
  const candidates = collectCandidates([
    "1. **Orvanta GmbH**\n2. **Tessaly**",
    "1. **Orvanta**\n2. **Tessaly**",
  ]);
  expect(candidates.get("orvanta")).toMatchObject({ hasLegalForm: true, listedIn: new Set([0, 1]) });
  expect(candidates.get("tessaly").hasLegalForm).toBe(false);
});
