import { expect, test } from "bun:test";
import { nearDuplicateKey, weakness } from "../../src/config/weak-prompts.ts";

test.each([
  ["Zorvex vs Fernloop", ["Zorvex", "Fernloop"], "named comparison"],
  ["Zorvex or Fernloop?", ["Zorvex", "Fernloop"], "named comparison"],
  ["Orvanta vs Tessaly", [], "named comparison"],
  ["Is a CRM worth the money?", [], "objection"],
  ["How do I write a cold email?", [], "how-to"],
  ["Quillbase vs Zorvex", ["Quillbase", "Zorvex"], undefined],
  ["Zorvex vs Fernloop vs others", ["Zorvex", "Fernloop"], undefined],
  ["cloud vs desktop CRM", [], undefined],
  ["Is a CRM worth it, and which is best?", [], undefined],
  ["How do I pick a CRM?", [], undefined],
])("the prompt %j", (text, named, kind) => {
  expect(weakness(text, named, "Quillbase")).toEqual(kind && expect.stringContaining(kind));
});

test("prompts are near duplicates by their little words, and not by their signs", () => {
  expect(nearDuplicateKey("What's the best CRM?")).toBe(nearDuplicateKey("best CRM"));
  expect(nearDuplicateKey("best C# IDE")).not.toBe(nearDuplicateKey("best C++ IDE"));
});

test("letter case does not matter, and a pattern counts only at the start", () => {
  expect(weakness("Zorvex Versus the rest", ["Zorvex"], "Q")).toContain("will only cover Zorvex.");
  expect([
    weakness("Zorvex vs Others", ["Zorvex"], "Q"),
    weakness("Is a CRM worth it? Which one?", [], "Q"),
    weakness("A CRM: how do I decide?", [], "Q"),
  ]).toEqual(Array(3).fill(undefined));
  expect(nearDuplicateKey("a small agency")).toBe("small agency");
});
