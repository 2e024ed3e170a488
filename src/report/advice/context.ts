// What advice needs to know beside the report's figures.

import { countedByPrompt } from "../../analysis/answers-with-unknown-sources.ts";
import { recentBatches } from "../../analysis/batches.ts";
import { failuresOf } from "../../analysis/coverage.ts";
import { configuredPages, volumesOf } from "../../analysis/diagnosis.ts";
import { citationsOf, ownPageCounter, ownPageTest } from "../../analysis/own-pages.ts";
import { batchIds } from "../../analysis/stored-answers.ts";
import { median, sum } from "../../core/counting.ts";
import { once } from "../../core/memoize.ts";
import { promptKey } from "../../core/series-id.ts";
import type { Prompt } from "../../core/types.ts";
import { ignoreList } from "../../discovery/ignore-list.ts";
import type { ReportInput } from "../model.ts";
import type { AdviceContext } from "./types.ts";

const contexts = new WeakMap<ReportInput, AdviceContext>();

/** One for each input, since the report and its views both need what it adds up. */
export function adviceContext(input: ReportInput): AdviceContext {
  const context = contexts.get(input) ?? newContext(input);
  contexts.set(input, context);
  return context;
}

function newContext(input: ReportInput): AdviceContext {
  const { command, findings = [], prompts, window, evidenceOf } = input;
  const byPrompt = once(() => countedByPrompt(window.history, input.count));
  return {
    command,
    findings,
    isIgnored: ignoreList(input.ignore).hasPrompt,
    isOwnPage: ownPageTest(input.brands),
    canRetry() {
      if (input.period.until) return false;
      const latest = window.history.findLast(({ run }) => !run.imported)?.run;
      return failuresOf(window.history.filter(({ run }) => run === latest)).length > 0;
    },
    configuredPage: configuredPages(prompts),
    weightOf: volumeWeights(prompts),
    batchesOf: (prompt) => byPrompt().get(prompt) ?? [],
    recentPages: once(() => {
      const { batches } = recentBatches(window.history);
      return input.cached(["own pages", batchIds(batches)], () => ownPageCounter(input)(batches));
    }),
    citationsOf: (page, batches) => sum(batches.map((batch) => citationsOf(page, evidenceOf(batch)))),
  };
}

/** A prompt without a volume counts as a typical one. The root keeps one huge volume from hiding every other gap. */
function volumeWeights(prompts: Prompt[]): (prompt: string) => number {
  const volumes = volumesOf(prompts);
  const typical = median([...volumes.values()]) ?? 0;
  return (prompt) => Math.sqrt((1 + (volumes.get(promptKey(prompt)) ?? typical)) / (1 + typical));
}
