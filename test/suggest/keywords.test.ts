import { expect, test } from "bun:test";
import { languageOfPrompt, stem } from "../../src/suggest/keywords.ts";

test.each([
  ["CRM für Zahnärzte", "de"],
  ["meilleur CRM pour artisans", "fr"],
  ["CRM for Google", "en"],
  ["Zorvex alternatives", "en"],
  ["online marketing software", "en"],
  ["die casting suppliers", "en"],
  ["Zorvex vs Pawlix", "en"],
])("the few words of %j are in %s", (prompt, language) => {
  expect(languageOfPrompt(prompt)).toBe(language);
});

test.each([
  "price prices pricing priced",
  "manage managing management",
  "agency agencies agency's",
  "tax taxes",
  "café cafes",
  "lösung lösungen",
])("%s have one stem", (words) => {
  expect(new Set(words.split(" ").map(stem)).size).toBe(1);
});

test("compounds that only begin alike stay apart", () => {
  expect(stem("projektplanung")).not.toBe(stem("projektkosten"));
});
