/** Whether any of the values is wanted, in any letter case. With nothing wanted, everything matches. */
export function matchesFilter(values: string[], wanted: string[] | undefined): boolean {
  return (
    !wanted?.length ||
    values.some((value) => wanted.some((other) => other.toLowerCase() === value.toLowerCase()))
  );
}
