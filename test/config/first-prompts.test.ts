import { expect, test } from "bun:test";
import { readCompetitors } from "../../src/cli/init-questions.ts";
import { firstPrompts, readCategory } from "../../src/config/first-prompts.ts";
import { nearDuplicateKey, weakness } from "../../src/config/weak-prompts.ts";

test.each([
  ["CRM software for small businesses", "en", "What is the best CRM software for small businesses?"],
  ["an invoicing app", "en", "What is the best invoicing app?"],
  ["We sell running shoes.", "en", "What are the best running shoes?"],
  ["mattress", "en", "What is the best mattress?"],
  ["coffee made in Italy", "en", "What is the best coffee made in Italy?"],
  ["Wir verkaufen Laufschuhe", "de", "Laufschuhe: Welche Anbieter sind am besten?"],
  ["plumber in Leeds", "en", "Best plumber in Leeds"],
  ["Zahnarzt in Köln", "de", "Zahnarzt in Köln: Wen kannst du empfehlen?"],
  ["会計ソフト", "ja", "おすすめの会計ソフトを教えてください。"],
])("%s", (typed, language, first) => {
  const texts = firstPrompts({ ...readCategory(typed), language, rival: "Zorvex" }).map(({ text }) => text);
  expect(texts[0]).toBe(first);
  expect(
    texts.filter((text) => /\bfor\b.*\bfor a\b|undefined|[#@]/.test(text) || weakness(text, [], "Quillbase")),
  ).toEqual([]);
  expect(new Set(texts.map(nearDuplicateKey)).size).toBe(texts.length);
});

test("a legal form after a comma belongs to the name before it", () => {
  expect(readCompetitors("Acme, Inc. acme.example, Zorvex, LLC; Co Pilot,")).toEqual([
    { name: "Acme, Inc.", aliases: ["acme.example"] },
    { name: "Zorvex, LLC", aliases: [] },
    { name: "Co Pilot", aliases: [] },
  ]);
});
