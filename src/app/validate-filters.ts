import { UsageError } from "../core/errors.ts";
import { matchesFilter } from "../core/filter.ts";
import { didYouMean } from "../core/format.ts";

/** Refuses a `--provider` or `--tag` that would select nothing, which is nearly always a typo. */
export function validateFilter(
  flag: "provider" | "tag",
  wanted: string[] | undefined,
  known: string[],
): void {
  const unknown = wanted?.find((choice) => !matchesFilter(known, [choice]));
  if (unknown === undefined) return;
  const hint =
    known.length > 0 ? didYouMean(unknown, [...new Set(known)]) : ' Give prompts "tags" in the config first.';
  throw new UsageError(`--${flag} "${unknown}" matches nothing here.${hint}`);
}
