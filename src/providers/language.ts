import type { Location } from "../core/types.ts";

/** Where most searches are in another language than the most spoken one, or Google's code is not the usual one. */
const exceptions: Record<string, string> = {
  IN: "en",
  PK: "en",
  PH: "en",
  KE: "en",
  NO: "no",
  CN: "zh-CN",
  TW: "zh-TW",
  HK: "zh-TW",
};

/** The location's language, else its country's main one. */
export function languageOf(location: Location | null): string | undefined {
  const { language, country } = location ?? {};
  return (
    language ?? (country && (exceptions[country] ?? new Intl.Locale(`und-${country}`).maximize().language))
  );
}
