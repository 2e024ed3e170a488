import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { blank, figureBlanker } from "../../src/suggest/unknown-figures.ts";

test.each([
  ["From $1,200.00", "1200 $ for B2B teams", "1200 $ for B2B teams"],
  ["14 days", "$14, 14% or 14k", "_, _ or _"],
  ["Rated 4.5", "45 or 4 or 4.5.", "_ or _ or 4.5."],
  ["月額３０円", "月額30円、50円", "月額30円、_"],
  ["14 days", "14 EUR, CHF 14, 14 kr, USD14 or 14万円", "_, _, _, _ or _"],
  [
    "49 EUR, US$5k in 2026",
    "€49, 49 euros, $5k USD, 2026 EUR 49, 49 GBP",
    "€49, 49 euros, $5k USD, 2026 EUR 49, _",
  ],
])("given %j, %j is shown as %j", (source, text, shown) => {
  expect(figureBlanker([source])(text).replaceAll(blank, "_")).toBe(shown);
});

test("a text is whole if it is its own source, and has no number left without one", async () => {
  const texts = fc.array(fc.constantFrom(..."0123 .,$%k円")).map((parts) => parts.join(""));
  await fc.assert(
    fc.property(texts, (text) => {
      expect(figureBlanker([text])(text)).toBe(text);
      expect(figureBlanker([])(text)).not.toMatch(/(?<![k\d])\d/);
    }),
    { seed: 1 },
  );
});

test("a price has a unit, however its currency is written", () => {
  const onlyPrices = figureBlanker([], ({ text, unit }) => (unit ? "_" : text));
  expect(onlyPrices("300 words: €49, 49 EUR, CHF 49, 49 zł, 4900円")).toBe("300 words: _, _, _, _, _");
});
