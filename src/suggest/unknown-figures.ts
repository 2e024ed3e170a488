// A figure that a model wrote is shown only if it was given that figure.

import { sign, signAfter } from "../analysis/about/find-prices.ts";

const doubt = "to confirm";

/** Marks a figure as not yet a fact. */
export function toConfirm(figure: string): string {
  return `[${figure} ${doubt}]`;
}

export function needsConfirming(text: string): boolean {
  return text.includes(` ${doubt}]`);
}

export const blank: string = toConfirm("figure");

// In "2026 USD 49", the currency is the second figure's.
const currencyAfter = String.raw`(?! ?${sign}\p{Nd})(?:${signAfter}| ?\p{Sc})`;
// Digits that end a name, as in "B2B", are no figure.
const figure = new RegExp(
  String.raw`(?:(?<before>${sign})|(?<![\p{sc=Latin}\p{Nd}]))(?<digits>\p{Nd}+(?:[.,]\p{Nd}+)*)(?<after> ?%|(?:[kKM]|[万千만천])?${currencyAfter}|[kKM]\b)?`,
  "gu",
);

const signs: [RegExp, string][] = [
  [/eur(os?)?/, "€"],
  [/usd|dollars/, "$"],
  [/gbp/, "£"],
  [/[円元]/, "¥"],
  [/원/, "₩"],
];

/** "$1,200.00" and "1200 USD" are the same figure. "$14", "14%" and "14" are not. */
function partsOf({ before = "", digits = "", after = "" }: Record<string, string | undefined> = {}): {
  value: string;
  unit: string;
} {
  const written = (before.replace(/[A-Z]+\$/, "$") + after)
    .normalize("NFKC")
    .replace(/\s/g, "")
    .toLowerCase();
  const unit = signs.reduce((text, [name, short]) => text.replace(name, short), written);
  return {
    value: digits.normalize("NFKC").replace(/[.,](?=\d{3}(?!\d))|[.,]00?$/g, ""),
    // "$5k USD" is "5k $".
    unit: [...new Set(unit)].sort().join(""),
  };
}

/** `unit` is a currency, "%", "k" or "m", or else empty. */
export type WrittenFigure = { text: string; unit: string };

/** Gives a function that replaces each figure that is in none of the `sources`. */
export function figureBlanker(
  sources: string[],
  replacement: (unknown: WrittenFigure) => string = () => blank,
): (text: string) => string {
  const known = new Set(
    [...sources.join("\n").matchAll(figure)].map(({ groups }) => JSON.stringify(partsOf(groups))),
  );
  return (text) =>
    text.replace(figure, (found, before, digits, after) => {
      const parts = partsOf({ before, digits, after });
      return known.has(JSON.stringify(parts)) ? found : replacement({ text: found, unit: parts.unit });
    });
}
