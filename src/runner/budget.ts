import { estimateCost } from "../providers/prices.ts";
import { engineOf } from "../providers/registry.ts";
import { recentCosts } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import type { Provider } from "../types.ts";

/** What an engine's calls have lately cost, newest last, and the guess that stands in until there are any. */
export type CostMemory = { recent: number[]; estimate: number | null; proven: boolean };

const remembered = 100;
// For an engine that will report its own cost, but has no list price to start from.
const cautiousGuess = 0.1;

export function recallCosts(store: Store | undefined, provider: Provider): CostMemory {
  const recent = store ? recentCosts(store, provider, remembered).reverse() : [];
  return { recent, estimate: estimateCost(provider), proven: recent.length > 0 };
}

/** Whether the cost of this engine's calls will be known, which a budget needs. */
export function isPriced(provider: Provider): boolean {
  return estimateCost(provider) !== null || engineOf(provider).pricing.reported === true;
}

export function remember(memory: CostMemory, cost: number, isAnswer: boolean): void {
  if (cost > 0 || isAnswer) memory.recent = [...memory.recent.slice(1 - remembered), cost];
  memory.proven ||= isAnswer;
}

/** What to set aside for one call: the dearest of late. */
export function reserve({ recent, estimate, proven }: CostMemory): number {
  return Math.max(proven ? 0 : (estimate ?? cautiousGuess), ...recent);
}

/** What one call will probably cost. */
export function expectedCost({ recent, estimate }: CostMemory): number | null {
  return recent.length > 0 ? recent.reduce((sum, cost) => sum + cost) / recent.length : estimate;
}
