// Which of a prompt's answers show how it stands now, and which how it stood before a change.

import { engineIdOf, isSameEngine } from "../core/series-id.ts";
import type { Batch } from "../core/types.ts";
import { groupByPrompt, groupBySeries, lastTwoPeriods, timeOf } from "./batches.ts";
import { type Mover, moverOf } from "./change/movers.ts";

/** Without a change, `now` is the last 28 days and `before` is empty. */
export type PromptPeriods = { change: Mover | undefined; before: Batch[]; now: Batch[] };

/** A change on one engine is shown on that engine alone. */
export function promptPeriods(history: Batch[], movers: Mover[]): (prompt: string) => PromptPeriods {
  const { earlier, later } = lastTwoPeriods(history);
  const [earlierOf, laterOf] = [groupByPrompt(earlier), groupByPrompt(later)];
  return (prompt) => {
    const recent = laterOf.get(prompt) ?? [];
    const change = moverOf(prompt, movers);
    if (!change) return { change, before: [], now: recent };
    const { provider, app, first_seen } = change;
    const batches = [...(earlierOf.get(prompt) ?? []), ...recent].filter(
      ({ series }) => provider === null || isSameEngine({ provider, app }, engineIdOf(series)),
    );
    const { before = [], now = [] } = Object.groupBy(batches, (batch) =>
      timeOf(batch) < Date.parse(first_seen) ? "before" : "now",
    );
    const shared = onSameSeries(before, now);
    return { change, before: shared.before, now: shared.after };
  };
}

/** Each side without the series to which the other has no answer. */
export function onSameSeries(before: Batch[], after: Batch[]): { before: Batch[]; after: Batch[] } {
  const alsoIn = (batches: Batch[], others: Batch[]): Batch[] => {
    const answered = new Set(groupBySeries(others).map(({ series }) => series));
    return batches.filter(({ series }) => answered.has(series));
  };
  return { before: alsoIn(before, after), after: alsoIn(after, before) };
}
