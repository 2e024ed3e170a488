// Flags that several commands share, and readers for their values.
import { isoTime, pageAddress } from "../config/values.ts";
import { UsageError } from "../errors.ts";
import { didYouMean, number, shellWord } from "../format.ts";
import { hasTag } from "../series.ts";
import type { Period } from "../store/scores.ts";

export const configFlag = {
  config: {
    type: "string",
    valueHint: "FILE",
    default: "openllmrank.config.json",
    description: "The config",
  },
} as const;

const databaseFlag = {
  db: { type: "string", valueHint: "FILE", default: "data/openllmrank.db", description: "The database" },
} as const;

export const pathFlags = { ...configFlag, ...databaseFlag } as const;

export const filterFlags = {
  provider: { type: "string", valueHint: "ID,…", description: "Only these providers" },
  tag: { type: "string", valueHint: "TAG,…", description: "Only prompts with one of these tags" },
} as const;

export const untilFlag = {
  until: { type: "string", valueHint: "WHEN", description: "End of the period; a date includes that day" },
} as const;

export const sinceFlag = {
  type: "string",
  valueHint: "WHEN",
  description: "24h, 7d, 4w, a date or time in UTC, or all",
} as const;

export type Paths = { config: string; db: string };

/** A command for the user to type next, pointed at the same files as this one. */
export function nextCommand(paths: Partial<Paths>, words: string[]): string {
  const takesDatabase = !["add", "init", "audit"].includes(words[0] ?? "");
  const flags = (["config", "db"] as const).flatMap((flag) => {
    const path = paths[flag];
    return path && path !== pathFlags[flag].default && (flag === "config" || takesDatabase)
      ? [`--${flag}`, path]
      : [];
  });
  return ["openllmrank", ...words, ...flags].map(shellWord).join(" ");
}

export function wholeNumber(flag: string, value: string | undefined, most: number): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= most) return Number(value);
  throw new UsageError(`--${flag} must be a whole number from 1 to ${number(most)}, not "${value}".`);
}

export function dollarAmount(flag: string, value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (/^\$?(\d+\.?\d*|\.\d+)$/.test(value)) return Number(value.replace("$", ""));
  throw new UsageError(`--${flag} must be an amount of dollars, such as 2.50, not "${value}".`);
}

export function webAddress(value: string): string {
  const address = pageAddress(value.trim());
  if (typeof address === "string") return address;
  throw new UsageError(address.problem);
}

export function commaList(flag: string, value: string | undefined): string[] | undefined {
  const items = value
    ?.split(",")
    .map((item) => item.trim())
    .filter(Boolean);
  if (items?.length === 0) throw new UsageError(`--${flag} needs a value.`);
  return items;
}

/** Refuses a `--provider` or `--tag` that would select nothing, which is nearly always a typo. */
export function checkChoices(flag: "provider" | "tag", wanted: string[] | undefined, known: string[]): void {
  const unknown = wanted?.find((choice) => !hasTag(known, [choice]));
  if (unknown === undefined) return;
  const hint =
    known.length > 0 ? didYouMean(unknown, [...new Set(known)]) : ' Give prompts "tags" in the config first.';
  throw new UsageError(`--${flag} "${unknown}" matches nothing here.${hint}`);
}

const hours: Record<string, number> = { h: 1, d: 24, w: 168 };

/** A span in `--since` counts back from `--until`, and one in `--until` from now. */
export function readPeriod(flags: { since: string; until?: string }, now: Date): Period {
  const moment = (flag: string, value: string, from: number): string => {
    const [, amount, unit = ""] = /^(\d{1,6}(?:\.\d+)?)([hdw])$/.exec(value.toLowerCase()) ?? [];
    if (amount)
      return new Date(Math.max(0, from - Number(amount) * (hours[unit] ?? 0) * 3_600_000)).toISOString();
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
