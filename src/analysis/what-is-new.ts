// Whether a report holds anything that the one before it did not.

import { median } from "../core/counting.ts";
import { day, week } from "../core/durations.ts";
import { type Change, isClear } from "./change/before-and-after.ts";
import { type Comparisons, longerComparison } from "./change/between-periods.ts";
import type { Mover } from "./change/movers.ts";

type Verdicts = Comparisons & { change: Change | null; movers: Mover[] };

/** Runs start a little unevenly, so one is due just before its usual time. */
const dueShare = 0.95;
const recentGaps = 5;

/** A trend or a mover stays clear for weeks, and is news only in the first. */
export function hasNewVerdict(now: Verdicts, earlier: Verdicts | undefined): boolean {
  const [longer, before] = [longerComparison(now), earlier && longerComparison(earlier)];
  const isKnown = ({ prompt, direction }: Mover): boolean =>
    earlier?.movers.some((other) => other.prompt === prompt && other.direction === direction) ?? false;
  const isNewTrend =
    isClear(longer?.change ?? null) &&
    (longer?.kind === "month" || longer?.change.verdict !== before?.change?.verdict);
  return isClear(now.change) || isNewTrend || !now.movers.every(isKnown);
}

/** `starts` are the runs', oldest first. Without a rhythm of a day or more, runs are taken to be weekly. */
export function isRunOverdue(starts: number[], now: number): boolean {
  const gaps = starts.slice(1).map((start, index) => start - (starts[index] ?? 0));
  const usual = median(gaps.filter((gap) => gap >= dueShare * day).slice(-recentGaps));
  return now - (starts.at(-1) ?? now) > dueShare * (usual ?? week);
}
