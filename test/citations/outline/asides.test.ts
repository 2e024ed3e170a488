import { expect, test } from "bun:test";
import { createScorer, scoredSources } from "../../../src/citations/score-answer.ts";
import { about } from "../../support/answers.ts";
import { brands } from "../../support/batches.ts";

const scorer = createScorer(brands);
const ad = "### [Plan with Quillbase](https://quillbase.example/try?oppref=abc)";

test.each([
  // A list of sources, by its form
  [
    "작은 팀에 좋은 도구가 많습니다.\n정보출처\nquillbase.example, https://quillbase.example/\nZorvex, https://b.example/",
    "",
  ],
  [
    "Fernloop ni nzuri.\n\nVyanzo:\n1. Zorvex - https://a.example/blog/crm\n2. [Quillbase](https://b.example/2026/crm)\n\nAsante!",
    "Fernloop",
  ],
  [
    "Try one.\nTop picks:\n- Zorvex: https://zorvex.example\n- Quillbase: https://quillbase.example/en",
    "Zorvex Quillbase",
  ],
  [
    "Top picks:\n- Zorvex: https://zorvex.example/pricing\n- Quillbase: https://quillbase.example/pricing",
    "Zorvex Quillbase",
  ],
  [
    "One is enough.\n### Zorvex\nPricing: https://a.example/pricing\nReview: https://b.example/reviews",
    "Zorvex",
  ],
  [
    "Both suit you.\n\nStart here:\n1. Zorvex - https://www.zorvex.example/pricing\n2. [Quillbase](https://quillbase.example/features/)",
    "Zorvex Quillbase",
  ],
  // Pasted chips
  ["Call today. Zorvex +1 (555) 010 0199\nQuillbase +33 1 23 45 67 89", "Zorvex Quillbase"],
  ["Pick one for your size. Zorvex+1\nA trial helps. Zorvex\nAsk first. Zorvex+2Fernloop+2", ""],
  ["Quillbase ist gut. Zorvex Blog+12Fernloop\n安いです。Zorvex+1", "Quillbase"],
  ["A trial helps. Zorvex", "Zorvex"],
  ["It is cheap. Forbes+1\nWhich is best? Zorvex\n1. Fernloop", "Zorvex Fernloop"],
  // Ads
  [
    `Try Zorvex.\n${ad}\nQuillbase plans it all.\nSponsored by\n* Quillbase\nReport this ad\n- Fernloop`,
    "Zorvex Fernloop",
  ],
  [
    `${ad}\n\nPlane mit Quillbase\n\nGesponsert von\n\n* Quillbase\n\nAnzeige melden\n\nZorvex ist gut.`,
    "Zorvex",
  ],
  [`${ad}\n### Zorvex`, "Zorvex"],
  [
    "### [Quillbase](https://quillbase.example/)\nIt plans it all.\nBest for\n* Agencies\nFree trial",
    "Quillbase",
  ],
  // Widgets
  ['Try \ue200entity\ue202["company","Zorvex","a rival of Quillbase"]\ue201.', "Zorvex"],
  ['Try entity["company","Zorvex",0]. \ue200image_group\ue202{"query":["Quillbase"]}\ue201', "Zorvex"],
])("%j names %j", (text, names) => {
  expect(scorer.score(text).mentioned.join(" ")).toBe(names);
});

test("a list of sources is cited, and an ad is not", () => {
  const url = "https://quillbase.example/try?oppref=abc";
  const sources = [{ url, host: "quillbase.example", title: null, cited: true }];
  const text = `Many are good.\n${ad}\nAt quillbase.example/try.\nZorvex, https://zorvex.example/`;
  expect(scorer.score(text, sources).cited).toEqual(["Zorvex"]);
  expect(scoredSources({ response_text: text, sources }, []).map(({ host }) => host)).toEqual([
    "zorvex.example",
  ]);
});

test.each([
  [
    '- \ue200products\ue202{"selections":[["turn0product1","Quillbase Desk"]],"tags":["a","b"]}\ue201 suits small agencies.\ue200cite\ue202turn0search1\ue201',
    "Quillbase Desk suits small agencies.",
  ],
  [
    "- **Quillbase** has <b>quotes</b> &amp; bills. Forbes +1\nSources: G2, Zorvex",
    "Quillbase has quotes & bills.",
  ],
  [
    "### Quillbase\nIt suits agencies (Source: G2).\n정보출처\nG2, https://a.example/",
    "Quillbase · It suits agencies.",
  ],
])("only the words of %j are quoted", (text, quoted) => {
  expect(about([text]).passages[0].text).toBe(quoted);
});
