// Where no prompt has enough answers for a clear gap, a topic may, or all prompts together.

import type { Batch } from "../core/types.ts";
import { groupByPrompt } from "./batches.ts";
import { groupByTag } from "./breakdown.ts";
import { isLosing, type PromptRow } from "./gaps.ts";
import { type Lead, testLead } from "./lead-test.ts";
import type { AnalysisOptions } from "./options.ts";
import { benjaminiHochberg } from "./statistics/exact-tests.ts";

/** `tag` is null for all prompts together. `widest_prompt` is the one among them with the widest gap. */
export type PooledGap = Lead & { tag: string | null; prompts: number; widest_prompt: string };

/** Each of the two steps is one more chance of a false gap, so both are stricter than the prompts' own. */
const falseDiscoveryRate = 0.02;

/** The clear ones, surest first. `rows` are most urgent first, and `recent` is the last 28 days. */
export function pooledGaps(rows: PromptRow[], recent: Batch[], options: AnalysisOptions): PooledGap[] {
  if (rows.some(({ clear }) => clear)) return [];
  const neutral = rows.filter(({ prompt }) => options.isNeutral(prompt));
  const byPrompt = groupByPrompt(recent);
  const clearAmong = (pools: { tag: string | null; its: PromptRow[] }[]): PooledGap[] => {
    const tests = pools.map((pool) => {
      const batches = pool.its.flatMap(({ prompt }) => byPrompt.get(prompt) ?? []);
      return { ...pool, ...testLead(batches, [], options) };
    });
    return benjaminiHochberg(tests, falseDiscoveryRate).flatMap(({ tag, its, lead }) => {
      const widest = its.find(isLosing);
      return widest ? { tag, prompts: its.length, ...lead, widest_prompt: widest.prompt } : [];
    });
  };
  const topics = clearAmong(topicsOf(neutral));
  return topics.length > 0 ? topics : clearAmong([{ tag: null, its: neutral }]);
}

/** A tag on one prompt, or on all, is tested at another step. */
function topicsOf(rows: PromptRow[]): { tag: string; its: PromptRow[] }[] {
  return groupByTag(rows, ({ tags }) => tags).filter(({ its }) => its.length > 1 && its.length < rows.length);
}
