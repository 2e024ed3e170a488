// Which of a prompt's answers show how it stands now, and which how it stood before a change.

import { engineIdOf, isSameEngine } from "../core/series-id.ts";
import type { Batch } from "../core/types.ts";
import { groupByPrompt, lastTwoPeriods, timeOf } from "./batches.ts";
import type { Mover } from "./change/movers.ts";

/** Without a change, `now` is the last 28 days and `before` is empty. */
export type PromptPeriods = { change: Mover | undefined; before: Batch[]; now: Batch[] };

/** A loss matters more than a gain. A change on one engine is shown on that engine alone. */
export function promptPeriods(history: Batch[], movers: Mover[]): (prompt: string) => PromptPeriods {
  const { earlier, later } = lastTwoPeriods(history);
  const [earlierOf, laterOf] = [groupByPrompt(earlier), groupByPrompt(later)];
  return (prompt) => {
    const recent = laterOf.get(prompt) ?? [];
    const moves = movers.filter((mover) => mover.prompt === prompt);
    const change = moves.find(({ direction }) => direction === "down") ?? moves[0];
    if (!change) return { change, before: [], now: recent };
    const { provider, app, first_seen } = change;
    const batches = [...(earlierOf.get(prompt) ?? []), ...recent].filter(
      ({ series }) => provider === null || isSameEngine({ provider, app }, engineIdOf(series)),
    );
    const { before = [], now = [] } = Object.groupBy(batches, (batch) =>
      timeOf(batch) < Date.parse(first_seen) ? "before" : "now",
    );
    const [asked, stillAsked] = [before, now].map((its) => new Set(its.map(({ series }) => series)));
    return {
      change,
      before: before.filter(({ series }) => stillAsked?.has(series)),
      now: now.filter(({ series }) => asked?.has(series)),
    };
  };
}
