import type { Location } from "../core/types.ts";

/** Where most searches are in another language than the most spoken one, or Google's code is not the usual one. */
const countriesByLanguage = {
  en: "AS BT CC ER ET GH IN KE LK LS MT MV NA PG PH PK PW RW SC SS TK TO TV TZ UG VU WS ZW",
  fr: "BI CF HT MG ML NE SN",
  es: "PY",
  nl: "BQ CW",
  da: "GL",
  ru: "KG TJ TM",
  no: "BV NO SJ",
  "zh-CN": "CN",
  "zh-TW": "HK MO TW",
};

/** The location's language, else the one that its country searches in. */
export function searchLanguage(location: Location | null): string | undefined {
  const { language, country } = location ?? {};
  if (language || !country) return language;
  const [listed] = Object.entries(countriesByLanguage).find(([, all]) => all.includes(country)) ?? [];
  return listed ?? new Intl.Locale(`und-${country}`).maximize().language;
}
