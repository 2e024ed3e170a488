import { UsageError } from "../core/errors.ts";
import { unmatched } from "../core/filter.ts";
import { didYouMean } from "../core/format.ts";

const howToAdd = {
  provider: 'Add it to "providers" in the config first.',
  tag: 'Give prompts "tags" in the config first.',
  brand: "",
  country: 'Set a "location" in the config first.',
};

/** `choices` lets a front end list what is valid. */
export class FilterError extends UsageError {
  constructor(
    message: string,
    readonly filter: { name: string; given: string; choices: string[] },
  ) {
    super(message);
  }
}

/** Refuses a filter that would select nothing, which is nearly always a typo. */
export function validateFilter(
  flag: keyof typeof howToAdd,
  wanted: string[] | undefined,
  known: string[],
): void {
  const [unknown] = unmatched(known, wanted);
  if (unknown === undefined) return;
  const hint = known.length > 0 ? didYouMean(unknown, [...new Set(known)]) : ` ${howToAdd[flag]}`;
  throw new FilterError(`--${flag} "${unknown}" matches nothing here.${hint}`, {
    name: flag,
    given: unknown,
    choices: [...new Set(known)],
  });
}
