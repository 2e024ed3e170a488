import { roundCost } from "../core/cost.ts";
import { sum } from "../core/counting.ts";
import { totalCost } from "../providers/prices.ts";
import type { EngineSummary } from "./engine-queue.ts";

export type Totals = Pick<
  EngineSummary,
  "planned" | "answers" | "failed" | "no_overview" | "remaining" | "waiting" | "cost_usd" | "reserved_usd"
>;

export function totalsOf(engines: EngineSummary[]): Totals {
  const add = (field: Exclude<keyof Totals, "cost_usd">): number =>
    sum(engines.map((engine) => engine[field]));
  return {
    planned: add("planned"),
    answers: add("answers"),
    failed: add("failed"),
    no_overview: add("no_overview"),
    remaining: add("remaining"),
    waiting: add("waiting"),
    cost_usd: totalCost(engines.map((engine) => engine.cost_usd)),
    reserved_usd: roundCost(add("reserved_usd")),
  };
}
