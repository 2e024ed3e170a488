// What the calls of a run will probably cost.

import { roundCost } from "../core/cost.ts";
import { totalCost } from "../providers/prices.ts";
import { expectedCost, loadCosts } from "../runner/budget.ts";
import { countCalls, type EnginePlan } from "../runner/plan.ts";
import type { Store } from "../store/database.ts";

export type Estimate = {
  calls: number;
  /** Null when any engine's price is unknown. */
  estimated_cost_usd: number | null;
  engines: {
    provider: string;
    model: string;
    web_search: boolean;
    calls: number;
    estimated_cost_usd: number | null;
    basis: "history" | "prices" | null;
  }[];
};

export function estimateRun(store: Store | undefined, plans: EnginePlan[]): Estimate {
  const engines = plans.map(({ provider, calls }): Estimate["engines"][number] => {
    const costs = loadCosts(store, provider);
    const each = expectedCost(costs);
    return {
      provider: provider.id,
      model: provider.model,
      web_search: provider.web_search,
      calls: calls.length,
      estimated_cost_usd: each === null ? null : roundCost(each * calls.length),
      basis: costs.hasKnownCost ? "history" : each === null ? null : "prices",
    };
  });
  return {
    calls: countCalls(plans),
    estimated_cost_usd: totalCost(engines.map((engine) => engine.estimated_cost_usd)),
    engines,
  };
}
