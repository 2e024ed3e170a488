// Dates as people type them.

import { day as dayMs } from "../core/durations.ts";
import { inOrder } from "../core/patterns.ts";
import type { ParsedValue } from "./parse-values.ts";

export type DateOrder = "day first" | "month first";

const months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const clock =
  /(?:T|,?\s+(?:at )?)(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*([ap]m)?\s*(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?)?$/i;

/** A moment in UTC. A time without a zone is UTC; a date that could be read two ways is refused. */
export function isoTime(text: string, order?: DateOrder): ParsedValue {
  const typed = text.trim().replace(/\s+/g, " ");
  const time = clock.exec(typed);
  const day = dayParts(typed.slice(0, time?.index), order);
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

type Day = { year: number; month: number; day: number };

/** At the start of a text. */
export const leadingDate: RegExp = /^(\d{4}|\d{1,2})([-/.年]) ?(\d{1,2})[-/.月] ?(\d{4}|\d{1,2})日?(?!\d)/;
const numericDay = inOrder([leadingDate, /\.?$/]);

/** The order that a date shows by having a number above 12. A column's other dates are then read the same way. */
export function orderShownBy(text: string): DateOrder | undefined {
  const [first = 0, , second = 0] =
    numericDay.exec(text.trim().replace(clock, ""))?.slice(1).map(Number) ?? [];
  if (first > 31) return undefined;
  return first > 12 ? "day first" : second > 12 ? "month first" : undefined;
}

/** A column that shows both orders has none. */
export function agreedOrder(shown: Iterable<DateOrder | undefined>): DateOrder | undefined {
  const [order, ...others] = [...new Set(shown)].filter(Boolean);
  return others.length === 0 ? order : undefined;
}

function dayParts(typed: string, order: DateOrder | undefined): Day | "ambiguous" | undefined {
  const text = typed
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i, "")
    .replace(/(?<=\d)(st|nd|rd|th)\b/i, "");
  const fullYear = (year: number): number => (year < 100 ? 2000 + year : year);
  const numeric = numericDay.exec(text.replace(/^(20\d\d)(\d\d)(\d\d)$/, "$1-$2-$3"));
  if (numeric) {
    const [first = 0, , second = 0, third = 0] = numeric.slice(1).map(Number);
    if (first > 999) return { year: first, month: second, day: third };
    // "26-11-23" could also start with the year.
    if (third < 100 && numeric[2] === "-") return "ambiguous";
    const known =
      orderShownBy(text) ?? order ?? (numeric[2] === "." || first === second ? "day first" : undefined);
    if (!known) return "ambiguous";
    const [day, month] = known === "day first" ? [first, second] : [second, first];
    return { year: fullYear(third), month, day };
  }
  const worded =
    /^(?:(\d{1,2})\.?[ /-]([a-z]{3,9})\.?|([a-z]{3,9})\.?[ -](\d{1,2})),?[ /-](\d{4}|\d\d)$/i.exec(text);
  const month = months.indexOf((worded?.[2] ?? worded?.[3] ?? "").slice(0, 3).toLowerCase()) + 1;
  return worded && month > 0
    ? { year: fullYear(Number(worded[5])), month, day: Number(worded[1] ?? worded[4]) }
    : undefined;
}

/** A spreadsheet counts days from `dayZero`. Its times are fractions of a day, and can be a millisecond off. */
export function timeOfSerial(days: number, dayZero: number = Date.UTC(1899, 11, 30)): number {
  return dayZero + Math.round((days * dayMs) / 1000) * 1000;
}

/** A count since 1970 of seconds, milliseconds, microseconds or nanoseconds. Its size tells which. */
export function timeOfCount(count: number): number {
  return Math.round(
    count < 1e11 ? count * 1000 : count < 1e14 ? count : count < 1e17 ? count / 1e3 : count / 1e6,
  );
}

/** A date that a program wrote as a number: a spreadsheet's count of days, or a count since 1970. */
export function timeOfNumber(text: string): string | undefined {
  const value = /^\d+([.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : 0;
  const readings = [timeOfSerial(value), timeOfCount(value)];
  const time = readings.find((ms) => ms > Date.UTC(2015, 0) && ms < Date.now() + 3650 * dayMs);
  return time === undefined ? undefined : new Date(time).toISOString();
}

/** A table's cell, in which a date can also be a number. */
export function timeOfCell(text: string, order?: DateOrder): ParsedValue {
  return timeOfNumber(text.trim()) ?? isoTime(text, order);
}
