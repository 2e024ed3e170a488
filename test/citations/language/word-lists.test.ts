import { expect, test } from "bun:test";
import { commonWords } from "../../../src/citations/language/word-lists.ts";

test("each language has its own list", () => {
  const typical = {
    en: "the",
    de: "nicht",
    fr: "vous",
    es: "pero",
    pt: "você",
    it: "perché",
    nl: "niet",
    sv: "och",
    no: "ikke meg",
    da: "ikke mig",
    ca: "amb",
    ro: "este",
    id: "tidak",
    vi: "không",
    fi: "että",
    et: "kui",
    hu: "hogy",
    tr: "için",
    pl: "się",
    cs: "jsem",
    sk: "som sa",
    sl: "kaj",
    sr: "šta",
    lt: "aš",
    lv: "es ir",
    el: "και",
    ru: "что",
    uk: "що",
    zh: "的",
    ja: "の",
    ko: "내가",
    ar: "من",
    he: "לא",
    hi: "एक",
    th: "อะไร",
    bg: "ще",
  };
  const lists = commonWords();
  const hasAtTop = (language) =>
    new Set(typical[language].split(" ")).isSubsetOf(new Set(lists[language].split(/\s+/, 100)));
  expect(Object.keys(lists).filter((language) => !hasAtTop(language))).toEqual([]);
});
