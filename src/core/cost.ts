/** Sums of prices have floating-point error, which would show in exports. */
export const costDigits = 10;

export function roundCost(amount: number, digits: number = costDigits): number {
  return Math.round(amount * 10 ** digits) / 10 ** digits;
}

/** The sum of many calls' costs. Null where nothing is known, which is not the same as free. */
export function knownTotal(cost: number, hasUnpriced: boolean): number | null {
  return cost === 0 && hasUnpriced ? null : roundCost(cost, 8);
}
