// Did the user's work do it? The prompts that it was not for show what the engines did anyway.

import { mean, sum } from "../../core/counting.ts";
import { matchesFilter } from "../../core/filter.ts";
import { engineKey, isSamePrompt } from "../../core/series-id.ts";
import type { Batch, Milestone } from "../../core/types.ts";
import { countPrompts, groupByPrompt } from "../batches.ts";
import type { Noise } from "../noise.ts";
import type { AnalysisOptions } from "../options.ts";
import { tCritical } from "../statistics/distributions.ts";
import type { PairedCounts } from "../statistics/exact-tests.ts";
import { type Change, changeIn, type Pair, rateOn, toChange } from "./before-and-after.ts";
import { pairsAround } from "./between-periods.ts";
import { canDetectChange, compareRates, marginOf } from "./comparison.ts";

export type MilestoneResult = Milestone & {
  change: Change | null;
  /** The other prompts, on the same engines. Null if the milestone is for all prompts. */
  control: Change | null;
  /** The tagged prompts less the others. Its `before` and `after` are the gap between the two groups. */
  net: Change | null;
};

/** With fewer, the other prompts cannot show how unevenly an engine's own shift falls. */
const minControlPrompts = 5;

/** With neither tags nor prompts, a milestone is for every prompt. */
export function isMilestoneFor(
  { tags, prompts = [] }: Milestone,
  prompt: { text: string; tags: string[] },
): boolean {
  if (prompts.some((text) => isSamePrompt(text, prompt.text))) return true;
  return (tags.length > 0 || prompts.length === 0) && matchesFilter(prompt.tags, tags);
}

export function testMilestone(
  milestone: Milestone,
  history: Batch[],
  options: AnalysisOptions,
): MilestoneResult {
  const pairs = pairsAround(history, Date.parse(milestone.date), options);
  const isTagged = ({ series, runs }: Pair): boolean =>
    [...runs.before, ...runs.after].some(({ batch }) =>
      isMilestoneFor(milestone, { text: series.prompt_text, tags: batch.tags }),
    );
  const tagged = pairs.filter(isTagged);
  const others = onEnginesOf(
    tagged,
    pairs.filter((pair) => !isTagged(pair)),
  );
  return {
    ...milestone,
    change: compareRates(tagged, options.noise),
    control: compareRates(others, options.noise),
    net: others.length > 0 ? netChange(onEnginesOf(others, tagged), others, options.noise) : null,
  };
}

/** Whether the comparison with the other prompts bears out its prompts' own verdict. */
export function isBorneOut({ change, net }: Pick<MilestoneResult, "change" | "net">): boolean {
  return net !== null && net.verdict === change?.verdict;
}

function onEnginesOf(model: Pair[], pairs: Pair[]): Pair[] {
  const engines = new Set(model.map(({ series }) => engineKey(series)));
  return pairs.filter(({ series }) => engines.has(engineKey(series)));
}

function netChange(tagged: Pair[], others: Pair[], noise: Noise): Change {
  const gapOn = (side: keyof PairedCounts): number => rateOn(side, tagged) - rateOn(side, others);
  const [before, after] = [gapOn("before"), gapOn("after")];
  const margin = Math.max(
    marginOf(
      [
        { pairs: tagged, sign: 1 },
        { pairs: others, sign: -1 },
      ],
      noise,
    ),
    marginAmongPrompts(others, countPrompts(tagged)),
  );
  return toChange(tagged, {
    before,
    after,
    low: Math.max(-2, after - before - margin),
    high: Math.min(2, after - before + margin),
    canDetect: canDetectChange(tagged, noise, others),
  });
}

/** An engine's shift moves some prompts more than others, so any few prompts differ from the rest by this much. */
function marginAmongPrompts(others: Pair[], taggedPrompts: number): number {
  const changes = [...groupByPrompt(others).values()].map(changeIn);
  if (changes.length < minControlPrompts) return 0;
  const centre = mean(changes);
  const variance = sum(changes.map((change) => (change - centre) ** 2)) / (changes.length - 1);
  return tCritical(changes.length - 1) * Math.sqrt(variance * (1 / taggedPrompts + 1 / changes.length));
}
