import { createScorer } from "../citations/score-answer.ts";
import { memoize } from "../core/memoize.ts";
import type { Brand, CountMode } from "../core/types.ts";

/** How batches are read: what counts as a hit, and which brands a prompt itself names. */
export type AnalysisOptions = { count: CountMode; names: string[]; brandsInPrompt(prompt: string): number[] };

export function analysisOptions(brands: Brand[], count: CountMode): AnalysisOptions {
  const brandsInPrompt = memoize(createScorer(brands).brandsInPrompt);
  return { count, names: brands.map((brand) => brand.name), brandsInPrompt };
}
