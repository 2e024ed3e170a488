// How many calls an engine gets at once, found the way TCP finds a link's capacity.

export type Pace = {
  inFlight: number;
  limit: number;
  ceiling: number;
  /** The number in flight that was last refused. */
  refusedAt: number | undefined;
  /** How many clean rounds it takes to try that number again. */
  caution: number;
  pausedUntil: number;
  pausedAt: number;
  /** Pauses in a row without a success between them. */
  pauses: number;
};

const adaptive = { start: 4, ceiling: 64 };

export function createPace(fixedCeiling: number | undefined): Pace {
  const [limit, ceiling] = [fixedCeiling ?? adaptive.start, fixedCeiling ?? adaptive.ceiling];
  return {
    inFlight: 0,
    limit,
    ceiling,
    refusedAt: undefined,
    caution: 1,
    pausedUntil: 0,
    pausedAt: -1,
    pauses: 0,
  };
}

/** Doubles each round until refused, then creeps: one more call a round, and slower at the known limit. */
export function speedUp(pace: Pace): void {
  pace.pauses = 0;
  if (pace.refusedAt !== undefined && pace.limit >= pace.refusedAt + 2)
    [pace.refusedAt, pace.caution] = [undefined, 1];
  const rounds = pace.limit + 1 >= (pace.refusedAt ?? 0) ? pace.caution : 1;
  pace.limit = Math.min(
    pace.ceiling,
    pace.limit + (pace.refusedAt === undefined ? 1 : 1 / (pace.limit * rounds)),
  );
}

/** After a 429. The calls still in flight are the ones that the engine accepted. */
export function slowDown(pace: Pace, startedAt: number): void {
  if (startedAt > pace.pausedAt) pace.caution = Math.min(16, pace.caution * 2);
  pace.limit = Math.max(1, Math.min(Math.floor(pace.limit), pace.inFlight));
  pace.refusedAt = pace.limit + 1;
}

/** Holds back the whole engine. Calls that were already out when it last paused do not lengthen the wait. */
export function pause(pace: Pace, startedAt: number, now: number, waitAt: (step: number) => number): void {
  if (startedAt > pace.pausedAt) [pace.pauses, pace.pausedAt] = [pace.pauses + 1, now];
  pace.pausedUntil = Math.max(pace.pausedUntil, now + waitAt(pace.pauses));
}
