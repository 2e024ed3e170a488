import { expect, test } from "bun:test";
import { attributeLabel, legalSuffix, listJoiner } from "../../../src/citations/language/word-classes.ts";

test.each(
  "Color Colours Finish Material Shape Status Style Flavor Flavour Scent Size Availability Coverage Difficulty".split(
    " ",
  ),
)("what follows %s: is a quality", (label) => {
  expect([`**${label}:** `, `${label} of `].map((text) => attributeLabel.test(text))).toEqual([true, false]);
});

test("a legal form is taken off a name, in any of its spellings", () => {
  const forms =
    "& Co.|Inc.|Incorporated|LLC|L.L.C.|LLP|ltd|Limited|PLC|Corp.|Corporation|Co|Pty|Pte|GmbH|AG|SE|KG|B.V.|BV|N.V.|NV|AB|AS|ASA|A/S|ApS|Oy|Oyj|S.A.|SA|S.A.S.|SAS|SARL|S.r.l.|Srl|S.p.A.|SpA|S.L.|SL|Ltda|K.K.|KK|A.Ş.|AŞ|s.r.o.|sp. z o.o.";
  const names = [
    ...forms.split("|").map((form) => `Zorvex, ${form}`),
    "ООО Zorvex",
    "株式会社Zorvex",
    "Zorvex주식회사",
  ];
  expect(names.filter((name) => name.replace(legalSuffix, "") !== "Zorvex")).toEqual([]);
  expect(["Zorvex Cobalt", "Zorvex Co Pilot", "ZorvexInc"].filter((name) => legalSuffix.test(name))).toEqual(
    [],
  );
});

test("a list is joined by commas and conjunctions, with emphasis or a remark before them", () => {
  const words =
    "and or nor vs vs. versus und oder en of och og eller ja tai et ou y e o i oraz lub a nebo ve veya и или та або".split(
      " ",
    );
  const joiners = [
    ...words.map((word) => ` ${word} `),
    ", AND ",
    "** (free plan), **",
    ...",;/+&、和或与とや",
    "와 ",
  ];
  expect(joiners.filter((joiner) => !listJoiner.test(joiner))).toEqual([]);
  expect([" ", " and then ", " then and ", ". "].filter((joiner) => listJoiner.test(joiner))).toEqual([]);
});
