// Which answers fit in the page.
import { sum } from "../../analysis/statistics/basics.ts";
import type { Batch, ScoredAnswer, Series } from "../../core/types.ts";

// Where most answers must be left out anyway, a sample serves as well as a full file, and opens faster.
const sample = { above: 1000, answers: 200 };

/**
 * Rendered answers by prompt, within `bytes`. In the order of `prompts`, each gets one answer before any gets
 * a second, and a prompt's engines take turns, newest first, so that they stand side by side.
 */
export function chooseExcerpts(
  prompts: string[],
  batches: Batch[],
  answersOf: (batch: Batch) => Iterable<ScoredAnswer>,
  render: (answer: ScoredAnswer, series: Series) => string,
  bytes: number,
): Map<string, string[]> {
  const byPrompt = Map.groupBy(batches.toReversed(), (batch) => batch.series.prompt_text);
  function* rendered(its: Batch[]): Generator<string> {
    for (const batch of its) for (const answer of answersOf(batch)) yield render(answer, batch.series);
  }
  const chosen = new Map(prompts.map((prompt) => [prompt, [] as string[]]));
  const queues = prompts.map((prompt) => {
    const bySeries = [...Map.groupBy(byPrompt.get(prompt) ?? [], (batch) => batch.series)];
    bySeries.sort(([first], [second]) => (first.provider < second.provider ? -1 : 1));
    return inTurns(bySeries.map(([, its]) => rendered(its))).map((html) => ({ prompt, html }));
  });
  const isSampled = sum(batches.map(({ tally }) => tally.answers)) > sample.above;
  let left = bytes;
  for (const { prompt, html } of inTurns(queues).take(isSampled ? sample.answers : sample.above)) {
    left -= Buffer.byteLength(html);
    if (left < 0) break;
    chosen.get(prompt)?.push(html);
  }
  return chosen;
}

/** One from each in turn, until all have run out. */
function* inTurns<Item>(sources: Iterator<Item>[]): Generator<Item> {
  for (const queue = [...sources]; queue.length > 0; ) {
    const source = queue.shift();
    const next = source?.next();
    if (!source || !next || next.done) continue;
    queue.push(source);
    yield next.value;
  }
}
