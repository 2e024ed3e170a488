import { memoize } from "./memoize.ts";
import type { RefusedCountry } from "./types.ts";

const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

/** `Intl` cannot list its countries or languages, so every code is tried. */
export const twoLetterCodes: string[] = letters.flatMap((first) => letters.map((second) => first + second));

const namesIn = memoize(
  (language: string) => new Intl.DisplayNames(language, { type: "region", fallback: "none" }),
);

export function countryName(code: string, language = "en"): string | undefined {
  return namesIn(language).of(code);
}

export function countriesByProvider(refusals: RefusedCountry[]): { provider: string; countries: string[] }[] {
  return [...Map.groupBy(refusals, ({ provider }) => provider)].map(([provider, its]) => ({
    provider,
    countries: [...new Set(its.map(({ country }) => country))],
  }));
}
