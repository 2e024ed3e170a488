// Which answers fit in the page.
import type { Batch, ScoredAnswer, Series } from "../../types.ts";

export type Excerpts = Map<string, string[]>;

/**
 * Rendered answers by prompt, within `budget` bytes. Every series gets its newest answer before any gets a
 * second, in the order of `prompts`.
 */
export function chooseExcerpts(
  prompts: string[],
  batches: Batch[],
  answersOf: (batch: Batch) => ScoredAnswer[],
  render: (answer: ScoredAnswer, series: Series) => string,
  budget: number,
): Excerpts {
  const byPrompt = Map.groupBy(batches.toReversed(), (batch) => batch.series.prompt_text);
  function* newestFirst(its: Batch[]): Generator<ScoredAnswer> {
    for (const batch of its) yield* answersOf(batch);
  }
  const queues = prompts.flatMap((prompt) =>
    [...Map.groupBy(byPrompt.get(prompt) ?? [], (batch) => batch.series)]
      .sort(([first], [second]) => (first.provider < second.provider ? -1 : 1))
      .map(([series, its]) => ({ series, answers: newestFirst(its), chosen: [] as string[] })),
  );
  let left = budget;
  for (let live = queues; live.length > 0 && left > 0; ) {
    live = live.filter(({ series, answers, chosen }) => {
      const next = left > 0 ? answers.next() : undefined;
      if (!next || next.done) return false;
      const html = render(next.value, series);
      left -= Buffer.byteLength(html);
      if (left > 0) chosen.push(html);
      return true;
    });
  }
  const grouped = Map.groupBy(queues, ({ series }) => series.prompt_text);
  // In turns, so that the engines stand side by side.
  const inTurns = (lists: string[][]): string[] =>
    lists
      .flatMap((list) => [...list.entries()])
      .sort(([first], [second]) => first - second)
      .map(([, html]) => html);
  return new Map([...grouped].map(([prompt, its]) => [prompt, inTurns(its.map(({ chosen }) => chosen))]));
}
