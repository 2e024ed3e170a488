import { day, hour, week } from "../core/durations.ts";
import { UsageError } from "../core/errors.ts";
import { addMonths, monthOf } from "../core/months.ts";
import type { Period } from "../core/types.ts";
import { isoTime } from "../input/dates.ts";

/** The period of a report, unless another is asked for. */
export const usualSince = "7d";

const units: Record<string, number> = { h: hour, d: day, w: week };

/** A span in `--since` counts back from `--until`, and one in `--until` from now. */
export function readPeriod(flags: { since: string; until?: string }, now: Date): Period {
  const moment = (flag: string, value: string, from: number): string => {
    const [, amount, unit = ""] = /^(\d{1,6}(?:\.\d+)?)([hdw])$/.exec(value.toLowerCase()) ?? [];
    if (amount) return new Date(Math.max(0, from - Number(amount) * (units[unit] ?? 0))).toISOString();
    const time = /^\d{4}-/.test(value) ? isoTime(value) : undefined;
    if (typeof time !== "string")
      throw new UsageError(
        `--${flag} must be like 24h, 7d, 4w or 2026-11-02${flag === "since" ? ", or all" : ""}, not "${value}".`,
      );
    return flag === "until" && !value.includes(":") ? time.replace(/T.*/, "T23:59:59.999Z") : time;
  };
  const until = flags.until === undefined ? null : moment("until", flags.until, now.getTime());
  const since =
    flags.since.toLowerCase() === "all"
      ? null
      : moment("since", flags.since, until ? Date.parse(until) : now.getTime());
  if (since && until && since > until) throw new UsageError("--since is later than --until. Swap them.");
  return { since, until };
}

/** `--month`, or else `--since` and `--until`, which give the last week by default. */
export function readReportPeriod(
  flags: { month?: string; since?: string; until?: string },
  now: Date,
): Period {
  const { since, until } = flags;
  if (flags.month === undefined) return readPeriod({ since: since ?? usualSince, until }, now);
  if (since !== undefined || until !== undefined)
    throw new UsageError(`--month and --${since ? "since" : "until"} both choose the period. Keep one.`);
  const month =
    flags.month.toLowerCase() === "last" ? addMonths(monthOf(now.toISOString()), -1) : flags.month;
  if (!/^[12]\d{3}-(0[1-9]|1[0-2])$/.test(month))
    throw new UsageError(`--month must be like 2026-11, or last, not "${flags.month}".`);
  const end = Date.parse(addMonths(month, 1)) - 1;
  return { since: new Date(month).toISOString(), until: new Date(end).toISOString(), month };
}
