import { createScorer } from "../citations/score.ts";
import type { Brand, CountMode } from "../types.ts";
import type { Lens } from "./rates.ts";

export function lensFor(brands: Brand[], count: CountMode): Lens {
  const scorer = createScorer(brands);
  const known = new Map<string, number[]>();
  const echoes = (prompt: string): number[] => {
    const found = known.get(prompt) ?? scorer.echoes(prompt);
    known.set(prompt, found);
    return found;
  };
  return { count, names: brands.map((brand) => brand.name), echoes };
}
