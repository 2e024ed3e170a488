// Flags that several commands share, and readers for their values.

import { UsageError } from "../core/errors.ts";
import { number } from "../core/format.ts";
import { defaultPaths } from "../core/next-command.ts";
import { countryCode, pageAddress } from "../input/parse-values.ts";

export const configFlag = {
  // `execute` acts on it, before the command starts.
  dir: { type: "string", valueHint: "FOLDER", description: "Act as if started in this folder" },
  config: {
    type: "string",
    valueHint: "FILE",
    default: defaultPaths.config,
    description: "The config",
  },
} as const;

const databaseFlag = {
  // `terminalProject` fills in the default, since it matters whether the flag was given.
  db: { type: "string", valueHint: "FILE", description: `The database (default: ${defaultPaths.db})` },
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

export function wholeNumber(flag: string, value: string | undefined, max: number): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= max) return Number(value);
  throw new UsageError(`--${flag} must be a whole number from 1 to ${number(max)}, not "${value}".`);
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

export function countryList(value: string | undefined): string[] | undefined {
  return commaList("country", value)?.map((typed) => {
    const code = countryCode(typed);
    if (typeof code === "string") return code;
    throw new UsageError(`--country: ${code.problem}`);
  });
}

/** Refuses flags that would do nothing here. `purpose` is what they are for. */
export function refuseFlags<Args>(args: Args, flags: (keyof Args & string)[], purpose: string): void {
  const given = flags.find((flag) => args[flag] !== undefined);
  if (given) throw new UsageError(`--${given} is for ${purpose}. Leave it out.`);
}
