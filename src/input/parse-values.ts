// Countries, languages and addresses as people type them. Each reader gives the plain form, or says why it cannot.

import { iso31661Alpha3ToAlpha2 } from "iso-3166/1-a3-to-1-a2.js";
import { z } from "zod";
import { countryName, twoLetterCodes } from "../core/countries.ts";
import { languageName } from "../core/format.ts";
import { webAddress } from "../core/host.ts";
import { memoize, once } from "../core/memoize.ts";

export type ParsedValue = string | { problem: string };

/** A value that `read` turns into its plain form, or else explains. */
export function textSchema(read: (text: string) => ParsedValue): z.ZodType<string> {
  return z
    .string()
    .trim()
    .min(1)
    .transform((text, context) => {
      const result = read(text);
      if (typeof result === "string") return result;
      context.addIssue({ code: "custom", message: result.problem });
      return z.NEVER;
    });
}

const otherNames: Record<string, string> = {
  UK: "GB",
  "GREAT BRITAIN": "GB",
  ENGLAND: "GB",
  "UNITED STATES OF AMERICA": "US",
  UAE: "AE",
  TURKEY: "TR",
  "CZECH REPUBLIC": "CZ",
  "HONG KONG": "HK",
  KOREA: "KR",
};

/** Codes by the country's name in English, and in its own language. */
const codesByName = once(() => {
  const names = Object.values(iso31661Alpha3ToAlpha2).flatMap((code) =>
    ["en", new Intl.Locale(`und-${code}`).maximize().language].map(
      (language) => [countryName(code, language)?.toUpperCase(), code] as const,
    ),
  );
  return new Map(names);
});

export const countryCode: (text: string) => ParsedValue = memoize((text) => {
  const typed = text.trim().toUpperCase().replaceAll(".", "").replace(/^THE /, "").replace(" AND ", " & ");
  const code = otherNames[typed] ?? iso31661Alpha3ToAlpha2[typed] ?? typed;
  const isCode = /^[A-Z]{2}$/.test(code) && countryName(code);
  return (
    (isCode ? code : codesByName().get(typed)) ?? {
      problem: `"${text}" is not a country. Use a two-letter code such as US, GB or DE.`,
    }
  );
}, 1000);

/** "de", "pt-BR", or a language's English name. */
export function languageCode(text: string): ParsedValue {
  const [, language = "", region] = /^([a-z]{2,3})(?:[-_]([a-z]{2}))?$/i.exec(text) ?? [];
  if (language && languageName(language))
    return language.toLowerCase() + (region ? `-${region.toUpperCase()}` : "");
  const named = twoLetterCodes.find((code) => languageName(code)?.toLowerCase() === text.toLowerCase());
  return (
    named?.toLowerCase() ?? { problem: `"${text}" is not a language. Use a code such as en, de or pt-BR.` }
  );
}

/** An address typed without a scheme is taken to be https. */
export function pageAddress(text: string): ParsedValue {
  const url = /^[a-z]+:\/\//i.test(text) ? text : `https://${text}`;
  const parsed = webAddress(url);
  return parsed && /[.:]/.test(parsed.host) && !text.startsWith("/")
    ? url
    : { problem: `"${text}" is not a web address. Write it like "https://example.com/pricing".` };
}

/** Undefined for anything but a clear yes or no. */
export function yesOrNo(text: string): boolean | undefined {
  if (/^(true|yes|y|on|1|x|✓|wahr|ja|vrai|oui|sí)$/i.test(text.trim())) return true;
  return /^(false|no|n|off|0|falsch|nein|faux|non)$/i.test(text.trim()) ? false : isActive(text);
}

/** Undefined for anything but a clear status. */
export function isActive(text: string): boolean | undefined {
  if (/^(active|enabled)$/i.test(text.trim())) return true;
  return /^(inactive|disabled|paused|archived)$/i.test(text.trim()) ? false : undefined;
}

/** The names are translated, but the form stays: capitals that hold a slash or end in "!" or "?". A hashtag has neither. */
const formulaError = /^(#[¡¿]?[\p{Lu}_./0]+[!?]|#\p{Lu}+\/\p{Lu}+|#NV|#GETTING_DATA|Err:\d{3})$/u;

/** What a spreadsheet leaves in a cell whose formula failed: "#N/A", "#REF!", "#WERT!" or "Err:502". */
export function isSpreadsheetError(text: string): boolean {
  return formulaError.test(text.trim());
}

/** What people and programs write in a cell to say that it has no value. */
export function isPlaceholder(text: string): boolean {
  return /^([-–—?]*|\[\]|n\/?a|none|null)$/i.test(text.trim()) || isSpreadsheetError(text);
}

/** For a country that was accepted unchecked: what is not known stays as it was written. */
export function countryCodeIfKnown(text: string): string {
  const code = countryCode(text);
  return typeof code === "string" ? code : text;
}
