/** Whether any of the values is wanted, in any letter case. With nothing wanted, everything matches. */
export function matchesFilter(values: string[], wanted: string[] | undefined): boolean {
  return (
    !wanted?.length ||
    values.some((value) => wanted.some((other) => other.toLowerCase() === value.toLowerCase()))
  );
}

/** Those of `wanted` that match nothing that is `known`. */
export function unmatched(known: string[], wanted: string[] = []): string[] {
  return wanted.filter((one) => !matchesFilter(known, [one]));
}
