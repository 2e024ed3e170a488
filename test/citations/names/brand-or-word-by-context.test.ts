import { describe, expect, test } from "bun:test";
import { verdictOn } from "../../support/verdict.ts";

describe("anywhere", () => {
  test.each([
    ["Anchor your plan early.", "word"],
    ["We gave Anchor the top score.", "brand"],
    ["Anchor 1: the plan", "doubtful"],

    ["Pack a Sea-Anchor today.", "word"],
    ["The Zorvex-Anchor deal closed.", "brand"],
    ["A well-known tool, Anchor, won.", "brand"],
    ["Anchor's plan is cheap.", "brand"],
    ["Anchor Points® help.", "brand"],
    ["Anchor points aren't cheap.", "doubtful"],
    ["Anchor Security", "brand"],
  ])("%j is: %s", (text, verdict) => {
    expect(verdictOn(text)).toBe(verdict);
  });
});

describe("within a sentence", () => {
  test.each([
    ["Small teams love Anchor today.", "brand"],
    ["We like the Smart Anchor a lot.", "doubtful"],
    ["We like the Tessaly Anchor a lot.", "brand"],
    ["We like the Zorvex Anchor a lot.", "doubtful"],
    ["We like the 2026 Anchor a lot.", "brand"],
    ["Sadly Anchor lost.", "brand"],
    ["## Why Anchor Beats Older Tools", "brand"],
    ["## Inside Zorvex's Anchor Service", "brand"],
    ["## Smart Anchor Points", "doubtful"],
    ["## Uses for Anchor Points", "doubtful"],
    ["## Uses for Anchor Pro Owners", "brand"],
  ])("%j is: %s", (text, verdict) => {
    expect(verdictOn(text)).toBe(verdict);
  });
});

describe("at the start of a sentence", () => {
  test.each([
    ["Colour: Anchor", "word"],
    ["Anchor: 22 dollars", "brand"],
    ["*Anchor* in short", "brand"],
    ["- Price: low\n- Anchor: heavy", "doubtful"],
    ["- Zorvex: low\n- Anchor: heavy", "brand"],
    ["Anchor offers a trial.", "brand"],
    ["Anchor modernizes billing.", "brand"],
    ["Anchor says that it is cheap.", "doubtful"],
    ["Anchor, Tessaly and Kestrix lead.", "brand"],
    ["## Anchor and Chain Storage", "doubtful"],
    ["Anchor by Tessaly", "brand"],
    ["Anchor bases your price on seats.", "brand"],
    ["In short: Anchor for calls", "brand"],
    ["Anchor for calls", "doubtful"],
    ["- Zorvex for mail\n- Anchor for calls", "brand"],
    ["- Plan for mail\n- Anchor for calls", "doubtful"],
    ["Anchor a price early.", "word"],
    ["Anchor firmly.", "doubtful"],
  ])("%j is: %s", (text, verdict) => {
    expect(verdictOn(text)).toBe(verdict);
  });
});

describe("before more capitals", () => {
  test.each([
    ["Anchor Zorvex offers first.", "doubtful"],
    ["Anchor Teams offers a trial.", "brand"],
    ["Anchor Pro, in short", "brand"],
    ["Anchor Outdoor 4, in short", "brand"],
    ["Anchor Cloudboom, in short", "brand"],
    ["Anchor 10.25-inch screen", "brand"],
    ["Anchor Points, in short", "doubtful"],
    ["1. Zorvex\n   - Anchor Pro Mode: yes", "doubtful"],
    ["- Price: low\n- Anchor Pro: yes", "brand"],
    ["- Zorvex\n- Anchor Coverage", "doubtful"],
    ["- Zorvex\n- Anchor Savings", "brand"],
    ["- Zorvex\n- Anchor Outdoor", "brand"],
    ["Anchor Savings at $99", "doubtful"],
    ["Anchor Outdoor$99", "brand"],
    ["- Price: low\n- Anchor Outdoor $99", "doubtful"],
  ])("%j is: %s", (text, verdict) => {
    expect(verdictOn(text)).toBe(verdict);
  });
});

describe("other kinds of word", () => {
  test.each([
    ["Meet every Monday at noon.", "Monday", "en", "word"],
    ["We met Monday morning.", "Monday", "en", "word"],
    ["We met 4th July here.", "July", "en", "word"],
    ["Teams love Monday today.", "Monday", "en", "brand"],
    ["Many rely on Anchor today.", "Anchor", "en", "brand"],
    ["Range: 22 km", "Range", "en", "word"],
    ["Range: a tool", "Range", "en", "doubtful"],
    ["On balance it wins.", "On", "en", "word"],
    ["On Tessaly and Kestrix it wins.", "On", "en", "doubtful"],
    ["On, Tessaly and Kestrix win.", "On", "en", "word"],
    ["We like the Tessaly Air a lot.", "Air", "en", "doubtful"],
    ["Das ist ein Haus für alle.", "Haus", "de", "word"],
    ["Das ist das Haus für alle.", "Haus", "de", "doubtful"],
    ["Das ist das neue Haus für alle.", "Haus", "de", "doubtful"],
    ["Viele nutzen Haus für alles.", "Haus", "de", "brand"],
    ["Viele nutzen Smart-Haus für alles.", "Haus", "de", "doubtful"],
    ["Haus bietet viel.", "Haus", "de", "brand"],
  ])("%j with the brand %s, in %s, is: %s", (text, name, language, verdict) => {
    expect(verdictOn(text, name, language)).toBe(verdict);
  });
});
