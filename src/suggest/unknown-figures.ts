// A figure that a model wrote is shown only if it was given that figure.

/** Marks a figure as not yet a fact. */
export function toConfirm(figure: string): string {
  return `[${figure} to confirm]`;
}

export const blank: string = toConfirm("figure");

// Digits that end a name, as in "B2B", are no figure.
const figure =
  /(?<before>\p{Sc} ?)?(?<![\p{sc=Latin}\p{Nd}])(?<digits>\p{Nd}+(?:[.,]\p{Nd}+)*)(?<after>[kKM]\b| ?(?:%|\p{Sc}(?! ?\p{Nd})))?/gu;

/** "$1,200.00" and "1200 $" are the same figure. "$14", "14%" and "14" are not. */
function partsOf({ before = "", digits = "", after = "" }: Record<string, string | undefined> = {}): {
  value: string;
  unit: string;
} {
  return {
    value: digits.normalize("NFKC").replace(/[.,](?=\d{3}(?!\d))|[.,]00?$/g, ""),
    unit: (before + after).normalize("NFKC").replaceAll(" ", "").toLowerCase(),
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
