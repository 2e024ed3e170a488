// Calendar months in UTC, written YYYY-MM.

export function monthOf(isoTime: string): string {
  return isoTime.slice(0, 7);
}

export function addMonths(month: string, count: number): string {
  const start = new Date(month);
  start.setUTCMonth(start.getUTCMonth() + count);
  return monthOf(start.toISOString());
}

/** "November 2026" */
export function monthName(month: string, withYear = true): string {
  const year = withYear ? "numeric" : undefined;
  return new Date(month).toLocaleDateString("en", { month: "long", year, timeZone: "UTC" });
}

/** "7 Sep 2026" */
export function shortDate(time: string | number, withYear = true): string {
  const [, dayOfMonth, month, year] = new Date(time).toUTCString().split(" ");
  return `${Number(dayOfMonth)} ${month}${withYear ? ` ${year}` : ""}`;
}

/** "7 Sep 2026 to 9 Sep 2026", or one day. Empty if an end is not known. */
export function dayRange({ first, last }: Partial<Record<"first" | "last", string | null>>): string {
  return first && last ? [...new Set([shortDate(first), shortDate(last)])].join(" to ") : "";
}
