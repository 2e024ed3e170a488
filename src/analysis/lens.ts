import { createScorer } from "../citations/score.ts";
import { remembered } from "../memo.ts";
import type { Brand, CountMode } from "../types.ts";
import type { Lens } from "./rates.ts";

export function lensFor(brands: Brand[], count: CountMode): Lens {
  const echoes = remembered(createScorer(brands).echoes);
  return { count, names: brands.map((brand) => brand.name), echoes };
}
