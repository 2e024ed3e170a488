// Each run's rates over one fixed set of prompts and engines. A line through raw rates would step when the set does.

import { engineIdOf } from "../core/series-id.ts";
import type { EngineId, Series } from "../core/types.ts";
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
 * Each run's results for one fixed set of questions. Where a run did not ask one, its previous result fills in, or
 * before it began its first. So a line moves only when answers do. Models are not told apart.
 */
export function onSameQuestions<Result extends { series: Series }>(
  runs: Result[][],
  set: { series: Series }[],
): Result[][] {
  const questions = questionsIn(set);
  const byQuestion = runs.map((results) => Map.groupBy(results, ({ series }) => questionKey(series)));
  const latest = new Map(
    [...questions].map((question) => [
      question,
      byQuestion.find((run) => run.has(question))?.get(question) ?? [],
    ]),
  );
  return byQuestion.map((run) => {
    const asked = [...run].filter(([question]) => questions.has(question));
    for (const [question, results] of asked) latest.set(question, results);
    // A run that shares nothing with the set would be all filling.
    return asked.length > 0 ? [...latest.values()].flat() : [];
  });
}

function questionsIn(results: { series: Series }[]): Set<string> {
  return new Set(results.map(({ series }) => questionKey(series)));
}

/** The set is the window's. */
export function likeForLike(
  runs: SeriesGroup[][],
  window: SeriesGroup[],
  options: AnalysisOptions,
): ComparableRates[] {
  const neutral = questionsIn(neutralOnly(window, options));
  return onSameQuestions(runs, withoutBranded(window, ownIndex, options)).map((filled) => {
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
