import { expect, test } from "bun:test";
import {
  detectLanguage,
  isEnglish,
  isEverydayEnglish,
  isWordIn,
  rankIn,
} from "../../../src/citations/language/detect-language.ts";

test.each([
  ["Pick the tool that fits your team and budget.", "en"],
  ["Zorvex", "en"],
  ["| cheap plans | simple reports | quick setup | de facto standard |", "en"],
  ["Das ist die beste Wahl für kleine Teams.", "de"],
  ["Die Wahl ist The Best and Only für das Team, nicht mehr.", "de"],
  ["LE CHOIX DES PETITES ÉQUIPES EST DANS LA LISTE.", "fr"],
  ["Es la mejor opción para los equipos pequeños.", "es"],
  ["To jest najlepszy wybór dla małych firm.", "pl"],
  ["Зорвекс Орванта Zorvex", "ru"],
  ["Це найкращий вибір для малих команд, і він не дорогий.", "uk"],
  ["Zorvexは中小企業向けです。", "other"],
  ["Zorvex is a good CRM (中文).", "en"],
  ["Options A, E, O, Y", "en"],
])("%s is in %s", (prose, language) => {
  expect(detectLanguage(prose)).toBe(language);
});

test("rare English is English but not everyday, and other languages rank their words", () => {
  expect(
    ["Anchor", "Colour", "Color", "Abacus", "Yeoman", "Orvanta"].map((word) => [
      isEverydayEnglish(word),
      isEnglish(word),
    ]),
  ).toEqual([
    [true, true],
    [true, true],
    [true, true],
    [true, true],
    [false, true],
    [false, false],
  ]);
  expect(rankIn("de", "Und")).toBeLessThan(rankIn("de", "Haus"));
  expect(["Haus", "Orvanta"].map((word) => isWordIn("de", word))).toEqual([true, false]);
});
