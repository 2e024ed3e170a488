// Each run's rates over one fixed set of prompts and engines. A line through raw rates would step when the set does.

import { engineIdOf } from "../core/series-id.ts";
import type { EngineId } from "../core/types.ts";
import type { SeriesGroup } from "./batches.ts";
import { questionKey } from "./change/current-series.ts";
import type { AnalysisOptions } from "./options.ts";
import { neutralOnly, ownIndex, plainRate, plainRates, withoutBranded } from "./rates.ts";

export type ComparableRates = {
  own: number | null;
  brands: (number | null)[];
  providers: Map<EngineId, number | null>;
};

/**
 * The set is the window's. Where a run did not ask one of its series, that series' previous result fills in, or
 * before it began its first. So the line moves only when answers do. Models are not told apart.
 */
export function likeForLike(
  runs: SeriesGroup[][],
  window: SeriesGroup[],
  options: AnalysisOptions,
): ComparableRates[] {
  const questionsIn = (groups: SeriesGroup[]): Set<string> =>
    new Set(groups.map(({ series }) => questionKey(series)));
  const [counted, neutral] = [
    questionsIn(withoutBranded(window, ownIndex, options)),
    questionsIn(neutralOnly(window, options)),
  ];
  const byQuestion = runs.map((groups) => Map.groupBy(groups, ({ series }) => questionKey(series)));
  const latest = new Map(
    [...counted].map((question) => [
      question,
      byQuestion.find((run) => run.has(question))?.get(question) ?? [],
    ]),
  );

  return byQuestion.map((run) => {
    const asked = [...run].filter(([question]) => counted.has(question));
    for (const [question, groups] of asked) latest.set(question, groups);
    // A run that shares nothing with the window would be all filling.
    const filled = asked.length > 0 ? [...latest.values()].flat() : [];
    const neutralRate = plainRates(
      filled.filter(({ series }) => neutral.has(questionKey(series))),
      options,
    );
    const byProvider = [...Map.groupBy(filled, ({ series }) => engineIdOf(series))];
    return {
      own: plainRate(filled, ownIndex, options),
      brands: options.names.map((_, brand) => neutralRate(brand)),
      providers: new Map(
        byProvider.map(([provider, groups]) => [provider, plainRate(groups, ownIndex, options)]),
      ),
    };
  });
}
