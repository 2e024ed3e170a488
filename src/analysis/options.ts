import { createScorer } from "../citations/score-answer.ts";
import { sitesOf } from "../citations/sites/brand-sites.ts";
import { memoize } from "../core/memoize.ts";
import type { Brand, CountMode } from "../core/types.ts";

/** How batches are read: what counts as a hit, and which brands a prompt itself names. */
export type AnalysisOptions = {
  count: CountMode;
  names: string[];
  brandsInPrompt(prompt: string): number[];
  /** False for a brand without a site when citations are counted: its rate is unknown, not zero. */
  canCount(brand: number): boolean;
};

export function analysisOptions(brands: Brand[], count: CountMode): AnalysisOptions {
  const brandsInPrompt = memoize(createScorer(brands).brandsInPrompt);
  const countable = brands.map((brand) => count !== "cited" || sitesOf(brand).length > 0);
  return {
    canCount: (brand) => countable[brand] ?? false,
    count,
    names: brands.map((brand) => brand.name),
    brandsInPrompt,
  };
}
