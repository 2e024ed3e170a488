// Countries, languages and dates as people type them. Each reader gives the plain form, or says why it cannot.

import { z } from "zod";
import { languageName } from "../core/format.ts";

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

const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const twoLetterCodes = letters.flatMap((first) => letters.map((second) => first + second));

const regionName = (code: string): string | undefined =>
  new Intl.DisplayNames("en", { type: "region", fallback: "none" }).of(code);

export function countryCode(text: string): ParsedValue {
  const typed = text.toUpperCase();
  const code = { UK: "GB", USA: "US" }[typed] ?? typed;
  if (/^[A-Z]{2}$/.test(code) && regionName(code)) return code;
  const named = twoLetterCodes.find((candidate) => regionName(candidate)?.toUpperCase() === typed);
  // Retired codes, such as DD, share a name with the current one.
  const current = named && Intl.getCanonicalLocales(`und-${named}`)[0]?.slice(-2);
  return current ?? { problem: `"${text}" is not a country. Use a two-letter code such as US, GB or DE.` };
}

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

const months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const clock =
  /(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*([ap]m)?\s*(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;

/** A moment in UTC. A time without a zone is UTC; a date that could be read two ways is refused. */
export function isoTime(text: string): ParsedValue {
  const typed = text.trim();
  const time = clock.exec(typed);
  const day = dayParts(typed.slice(0, time?.index));
  if (day === "ambiguous") {
    return {
      problem: `"${typed}" could be day/month or month/day. Write dates year first, like 2026-03-04.`,
    };
  }
  const unreadable = {
    problem: `"${typed}" is not a date. Write it like 2026-03-04 or 2026-03-04T09:30:00Z.`,
  };
  if (!day) return unreadable;
  const [, hours = "0", minutes = "0", seconds = "0", half, zone = "Z"] = time ?? [];
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const [, sign, zoneHours = "0", zoneMinutes = "0"] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  const offset = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const midnight = new Date(Date.UTC(day.year, day.month - 1, day.day));
  const exists = midnight.getUTCMonth() === day.month - 1 && day.year >= 1970 && day.year < 9999;
  if (!exists || hour > 23 || Number(minutes) > 59 || Number(seconds) >= 61) return unreadable;
  const elapsed = (hour * 60 + Number(minutes) - offset) * 60_000 + Math.round(Number(seconds) * 1000);
  return new Date(midnight.getTime() + elapsed).toISOString();
}

export function isoDay(text: string): ParsedValue {
  const time = isoTime(text.trim().replace(clock, ""));
  return typeof time === "string" ? time.slice(0, 10) : time;
}

function dayParts(text: string): { year: number; month: number; day: number } | "ambiguous" | undefined {
  const numeric = /^(\d{4}|\d{1,2})[-/.] ?(\d{1,2})[-/.] ?(\d{4}|\d{1,2})$/.exec(text);
  if (numeric) {
    const [first = 0, second = 0, third = 0] = numeric.slice(1).map(Number);
    if (first > 999) return { year: first, month: second, day: third };
    if (third < 1000 || (first <= 12 && second <= 12 && first !== second)) return "ambiguous";
    return second > 12
      ? { year: third, month: first, day: second }
      : { year: third, month: second, day: first };
  }
  const worded = /^(?:(\d{1,2})[ -]([a-z]{3,9})\.?|([a-z]{3,9})\.? (\d{1,2})),?[ -](\d{4})$/i.exec(text);
  const month = months.indexOf((worded?.[2] ?? worded?.[3] ?? "").slice(0, 3).toLowerCase()) + 1;
  return worded && month > 0
    ? { year: Number(worded[5]), month, day: Number(worded[1] ?? worded[4]) }
    : undefined;
}

/** An address typed without a scheme is taken to be https. */
export function pageAddress(text: string): ParsedValue {
  const url = /^[a-z]+:\/\//i.test(text) ? text : `https://${text}`;
  const parsed = URL.parse(url);
  return parsed && /^https?:$/.test(parsed.protocol) && /[.:]/.test(parsed.host) && !text.startsWith("/")
    ? url
    : { problem: `"${text}" is not a web address. Write it like "https://example.com/pricing".` };
}
