import type { Outcome } from "../providers/contract.ts";
import { estimateCost } from "../providers/prices.ts";
import { engineOf } from "../providers/registry.ts";
import { recentCosts } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import type { Provider } from "../types.ts";

export type CostMemory = {
  /** What the engine's calls have lately cost, newest last. */
  recent: number[];
  /** Stands in until `proven`, which takes the known cost of an answer. */
  estimate: number | null;
  proven: boolean;
  hasAnswered: boolean;
  /** In this sitting. */
  spent: number;
};

const remembered = 100;
// For an engine that will report its own cost, but has no list price to start from.
const cautiousGuess = 0.1;

export function recallCosts(store: Store | undefined, provider: Provider): CostMemory {
  const recent = store ? recentCosts(store, provider, remembered).reverse() : [];
  return {
    recent,
    estimate: estimateCost(provider),
    proven: recent.length > 0,
    hasAnswered: recent.length > 0,
    spent: 0,
  };
}

/** Whether the cost of this engine's calls will be known, which a budget needs. */
export function isPriced(provider: Provider): boolean {
  return estimateCost(provider) !== null || engineOf(provider).pricing.reported === true;
}

export function charge(memory: CostMemory, outcome: Outcome, cost: number | null): void {
  // What may have been billed without our knowing how much still has to count.
  memory.spent +=
    cost === null || (!outcome.ok && outcome.mayBeBilled) ? (cost ?? 0) + reserve(memory) : cost;
  memory.hasAnswered ||= outcome.ok;
  if (cost === null || (cost === 0 && !outcome.ok)) return;
  memory.recent = [...memory.recent.slice(1 - remembered), cost];
  memory.proven ||= outcome.ok;
}

type Buyer = { costs: CostMemory; inFlight: number };

/** Whether one more call of this engine fits, beside all that is spent and in flight. */
export function fits(buyer: Buyer, all: Buyer[], allowance: number | undefined): boolean {
  if (allowance === undefined) return true;
  // An estimate can be far off, so one real cost is learnt before calls go out side by side.
  if (!buyer.costs.hasAnswered && buyer.inFlight > 0) return false;
  const committed = all.reduce(
    (sum, { costs, inFlight }) => sum + costs.spent + inFlight * reserve(costs),
    0,
  );
  return committed + reserve(buyer.costs) <= allowance + 1e-9;
}

/** What to set aside for one call: the dearest of late. */
export function reserve({ recent, estimate, proven }: CostMemory): number {
  return Math.max(proven ? 0 : (estimate ?? cautiousGuess), ...recent);
}

/** What one call will probably cost. */
export function expectedCost({ recent, estimate }: CostMemory): number | null {
  return recent.length > 0 ? recent.reduce((sum, cost) => sum + cost) / recent.length : estimate;
}
