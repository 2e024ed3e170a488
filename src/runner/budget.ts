import { mean, sum } from "../core/counting.ts";
import type { Provider } from "../core/types.ts";
import type { Outcome } from "../providers/contract.ts";
import { estimateCost } from "../providers/prices.ts";
import { engineOf } from "../providers/registry.ts";
import { recentCosts } from "../store/calls.ts";
import type { Store } from "../store/database.ts";

export type EngineCosts = {
  /** What the engine's calls have lately cost, newest last. */
  recent: number[];
  /** Used until the cost of one answer is known. */
  estimate: number | null;
  hasKnownCost: boolean;
  hasAnswered: boolean;
  /** In this attempt at the run. */
  spent: number;
};

const costsKept = 100;
// For an engine that will report its own cost, but has no list price to start from.
const fallbackReserve = 0.1;

export function loadCosts(store: Store | undefined, provider: Provider): EngineCosts {
  const recent = store ? recentCosts(store, provider, costsKept).reverse() : [];
  return {
    recent,
    estimate: estimateCost(provider),
    hasKnownCost: recent.length > 0,
    hasAnswered: recent.length > 0,
    spent: 0,
  };
}

/** Whether the cost of this engine's calls will be known, which a budget needs. */
export function isPriced(provider: Provider): boolean {
  return estimateCost(provider) !== null || engineOf(provider).pricing.reported === true;
}

/** What to set aside for a request that may have been billed without our knowing. */
export function unseenCost(costs: EngineCosts, outcome: Outcome): number {
  return !outcome.ok && outcome.mayBeBilled ? reserve(costs) : 0;
}

export function charge(costs: EngineCosts, outcome: Outcome, cost: number | null): void {
  costs.spent += cost === null ? reserve(costs) : cost + unseenCost(costs, outcome);
  costs.hasAnswered ||= outcome.ok;
  if (cost === null || (cost === 0 && !outcome.ok)) return;
  learnCost(costs, cost);
  costs.hasKnownCost ||= outcome.ok;
}

export function learnCost(costs: EngineCosts, cost: number): void {
  costs.recent = [...costs.recent.slice(1 - costsKept), cost];
}

/** `unpaidJobs` are waiting, and will be billed on delivery. */
type Spender = { costs: EngineCosts; inFlight: number; unpaidJobs?: number };

/** Whether one more call of this engine fits, beside all that is spent and in progress. */
export function fitsBudget(spender: Spender, all: Spender[], remainingBudget: number | undefined): boolean {
  if (remainingBudget === undefined) return true;
  // An estimate can be far off, so one real cost is learned before calls are made in parallel.
  if (!spender.costs.hasAnswered && spender.inFlight > 0) return false;
  const committed = sum(
    all.map(({ costs, inFlight, unpaidJobs = 0 }) => costs.spent + (inFlight + unpaidJobs) * reserve(costs)),
  );
  return committed + reserve(spender.costs) <= remainingBudget + 1e-9;
}

/** What to set aside for one call: the most expensive recent one. */
export function reserve({ recent, estimate, hasKnownCost }: EngineCosts): number {
  return Math.max(hasKnownCost ? 0 : (estimate ?? fallbackReserve), ...recent);
}

/** What one call will probably cost. */
export function expectedCost({ recent, estimate }: EngineCosts): number | null {
  return recent.length > 0 ? mean(recent) : estimate;
}
