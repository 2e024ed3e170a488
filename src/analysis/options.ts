import { scorerOf } from "../citations/score-answer.ts";
import { sitesOf } from "../citations/sites/brand-sites.ts";
import { memoize } from "../core/memoize.ts";
import type { Batch, Brand, CountMode, ScoredAnswer } from "../core/types.ts";
import { lastEightWeeks } from "./batches.ts";
import { estimateNoise, type Noise } from "./noise.ts";
import { ownIndex } from "./rates.ts";
import { brandsCountedIn } from "./stored-answers.ts";

/** How batches are read: what counts as a hit, which brands a prompt itself names, and how far answers repeat. */
export type AnalysisOptions = {
  count: CountMode;
  names: string[];
  noise: Noise;
  brandsInPrompt(prompt: string): number[];
  namesOwnBrand(prompt: string): boolean;
  /** It names no tracked brand. Only on such prompts do all brands have the same chance. */
  isNeutral(prompt: string): boolean;
  countsOwnBrand(answer: ScoredAnswer): boolean;
  /** False for a brand without a site when citations are counted: its rate is unknown, not zero. */
  canCount(brand: number): boolean;
};

export function analysisOptions(brands: Brand[], count: CountMode, history: Batch[] = []): AnalysisOptions {
  const brandsInPrompt = memoize(scorerOf(brands).brandsInPrompt);
  const namesOwnBrand = (prompt: string): boolean => brandsInPrompt(prompt).includes(ownIndex);
  const countable = brands.map((brand) => count !== "cited" || sitesOf(brand).length > 0);
  // Prompts that name the brand are in none of its figures, so they must not move its intervals either.
  const recent = lastEightWeeks(history).filter(({ series }) => !namesOwnBrand(series.prompt_text));
  return {
    canCount: (brand) => countable[brand] ?? false,
    count,
    noise: estimateNoise(recent, brands.length, count),
    names: brands.map((brand) => brand.name),
    brandsInPrompt,
    namesOwnBrand,
    countsOwnBrand: (answer) => brandsCountedIn(answer, count, brands).includes(brands[ownIndex]?.name ?? ""),
    isNeutral: (prompt) => brandsInPrompt(prompt).length === 0,
  };
}
