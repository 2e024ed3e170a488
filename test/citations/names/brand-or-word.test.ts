import { describe, expect, test } from "bun:test";
import { verdictOn } from "../../support/verdict.ts";

describe("letter case", () => {
  test.each([
    ["Try orvanta today.", "Orvanta", "en", "brand"],
    ["Essayez orvanta demain.", "Orvanta", "fr", "doubtful"],
    ["Essayez orvanta demain.", "orvanta", "fr", "brand"],
    ["Essayez quillbase demain.", "QuillBase", "fr", "brand"],
    ["Попробуйте orvanta завтра.", "Orvanta", "ru", "brand"],
    ["これは anchor です", "anchor", "other", "brand"],
    ["Drop the anchor here.", "Anchor", "en", "word"],
    ["Drop the anchor here.", "anchor", "en", "word"],
    ["Use the xq here.", "XQ", "en", "doubtful"],
    ["- **anchor**: cheap\n- **Zorvex**: dear", "Anchor", "en", "brand"],
    ["- anchor: cheap\n- Zorvex: dear", "Anchor", "en", "word"],
    ["- anchor: cheap\n- Zorvex: dear", "anchor", "en", "brand"],
    ["We like anchor CRM here.", "anchor", "en", "brand"],
    ["We like anchor CRM here.", "Anchor", "en", "word"],
    ["We like **anchor** here.", "anchor", "en", "brand"],
    ["So. anchor offers a trial.", "anchor", "en", "brand"],
    ["An anchor offers a hold.", "anchor", "en", "word"],
    ["Take rope, anchor here.", "anchor", "en", "doubtful"],
    ["Take anchor and rope.", "anchor", "en", "doubtful"],
    ["AnChor firmly.", "Anchor", "en", "brand"],
    ["We like ANCHOR here.", "Anchor", "en", "brand"],
    ["DROP ANCHOR here.", "Anchor", "en", "doubtful"],
    ["We ANCHOR NOW.", "Anchor", "en", "doubtful"],
    ["We like ANCHOR CRM.", "Anchor", "en", "brand"],
    ["TRY ORVANTA NOW.", "Orvanta", "en", "brand"],
    ["We like BOX here.", "Box", "en", "doubtful"],
    ["We like BOX here.", "BOX", "en", "brand"],
    ["- BOX\n- Zorvex", "Box", "en", "brand"],
    ["Bill offers a trial.", "BILL", "en", "doubtful"],
    ["**Bill** offers a trial.", "BILL", "en", "brand"],
    ["We like Bill here.", "BILL", "en", "brand"],
    ["Das ist ein Quellblick für alle.", "QuellBlick", "de", "doubtful"],
    ["Das ist ein Quellblick für alle.", "Quellblick", "de", "brand"],
    ["Wir nutzen Quellblick für alle.", "QuellBlick", "de", "brand"],
  ])("%j with the brand %s, in %s, is: %s", (text, name, language, verdict) => {
    expect(verdictOn(text, name, language)).toBe(verdict);
  });
});

describe("several words", () => {
  test.each([
    ["Grey Heron won.", "Grey Heron", "en", "brand"],
    ["Grey heron live here.", "Grey Heron", "en", "doubtful"],
    ["A grey heron lives here.", "Grey Heron", "en", "word"],
    ["Grey heron won.", "Grey heron", "en", "brand"],
    ["Orvanta cloud won.", "Orvanta Cloud", "en", "brand"],
    ["Orvanta cloud gagne.", "Orvanta Cloud", "fr", "doubtful"],
    ["Bank of Trust won.", "Bank Of Trust", "en", "brand"],
    ["We like Quill Base here.", "QuillBase", "en", "brand"],
    ["We like the quill base here.", "QuillBase", "en", "word"],
    ["We like orva nta here.", "OrvaNta", "en", "brand"],
    ["We like Quill Base here.", "Quillbase", "en", "brand"],
    ["Quill base matters.", "Quillbase", "en", "doubtful"],
    ["## Clean Your Quill Base Often", "Quillbase", "en", "doubtful"],
  ])("%j with the brand %s, in %s, is: %s", (text, name, language, verdict) => {
    expect(verdictOn(text, name, language)).toBe(verdict);
  });
});

describe("joined to another word", () => {
  test.each([
    ["We like AnchorPoint here.", "Anchor", "en", "doubtful"],
    ["We like SafeAnchor here.", "Anchor", "en", "doubtful"],
    ["We like OrvantaPoint here.", "Orvanta", "en", "brand"],
    ["We like ZorvexAnchor", "Anchor", "en", "brand"],
    ["AnchorWhy we like it", "Anchor", "en", "brand"],
    ["AnchorPros: cheap", "Anchor", "en", "brand"],
    ["We like AnchorWhy not", "Anchor", "en", "doubtful"],
    ["Best OverallAnchorCheap and quick", "Anchor", "en", "brand"],
    ["Best OverallBoxCheap and quick", "Box", "en", "doubtful"],
    ["Approx. WeightAnchor Trail", "Anchor", "en", "brand"],
    ["Approx. WeightAnchor Price", "Anchor", "en", "doubtful"],
    ["Approx. LetterAnchor Trail", "Anchor", "en", "doubtful"],
  ])("%j with the brand %s, in %s, is: %s", (text, name, language, verdict) => {
    expect(verdictOn(text, name, language)).toBe(verdict);
  });
});

describe("without capitals", () => {
  test.each([
    ["We like 360 here.", "360", "en", "doubtful"],
    ["We like 360 Secure here.", "360", "en", "brand"],
    ["We like **360** here.", "360", "en", "brand"],
    ["360: a tool", "360", "en", "brand"],
    ["It costs $360 Monthly.", "360", "en", "word"],
    ["We like 3 60 Secure.", "360", "en", "word"],
    ["这是 问题 吗", "问题", "other", "doubtful"],
    ["这是「问题」吗", "问题", "other", "brand"],
    ["これはオルバンタです", "オルバンタ", "other", "brand"],
  ])("%j with the brand %s, in %s, is: %s", (text, name, language, verdict) => {
    expect(verdictOn(text, name, language)).toBe(verdict);
  });
});
