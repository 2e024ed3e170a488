import { expect, test } from "bun:test";
import { collectCandidates, usualSpelling } from "../../src/discovery/candidates.ts";

test("a legal form counts if any listing of the name has it", () => {
  const candidates = collectCandidates([
    "1. **Orvanta GmbH**\n2. **Tessaly**",
    "1. **Orvanta**\n2. **Tessaly**",
  ]);
  expect(candidates.get("orvanta")).toMatchObject({ hasLegalForm: true, listedIn: new Set([0, 1]) });
  expect(candidates.get("tessaly").hasLegalForm).toBe(false);
});

test("a name is usually spelled as most answers spell it, and is prominent only outside a sentence", () => {
  const candidate = collectCandidates([
    "- ORVANTA",
    "- Orvanta",
    "Use Tessaly and Orvanta.",
    "- OrVanta",
  ]).get("orvanta");
  expect([usualSpelling(candidate), [...candidate.prominentIn]]).toEqual(["Orvanta", [0, 1, 3]]);
});

test("a name that is twice in a list has that list once", () => {
  expect(collectCandidates(["- Orvanta\n- Tessaly\n- Orvanta"]).get("orvanta").lists).toHaveLength(1);
});
