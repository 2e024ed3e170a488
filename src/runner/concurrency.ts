// How many calls an engine gets at once, found the way TCP finds a link's capacity.

export type Concurrency = {
  inFlight: number;
  limit: number;
  maxLimit: number;
  /** The number in progress that was last refused. */
  refusedLimit: number | undefined;
  /** How many clean rounds it takes to try that number again. */
  roundsBeforeRetry: number;
  pausedUntil: number;
  pausedAt: number;
  /** Pauses in a row without a success between them. */
  pauses: number;
  /** When the latest 429s came, for a vendor that counts them. */
  refusedAt: number[];
};

const adaptive = { start: 4, maxLimit: 64 };

const maxRoundsBeforeRetry = 16;

export function createConcurrency(fixedLimit: number | undefined): Concurrency {
  const [limit, maxLimit] = [fixedLimit ?? adaptive.start, fixedLimit ?? adaptive.maxLimit];
  return {
    inFlight: 0,
    limit,
    maxLimit,
    refusedLimit: undefined,
    roundsBeforeRetry: 1,
    pausedUntil: 0,
    pausedAt: -1,
    pauses: 0,
    refusedAt: [],
  };
}

/** Doubles each round until refused, then grows slowly: one more call a round, and slower at the known limit. */
export function speedUp(concurrency: Concurrency): void {
  concurrency.pauses = 0;
  if (concurrency.refusedLimit !== undefined && concurrency.limit >= concurrency.refusedLimit + 2) {
    concurrency.refusedLimit = undefined;
    concurrency.roundsBeforeRetry = 1;
  }
  const rounds = concurrency.limit + 1 >= (concurrency.refusedLimit ?? 0) ? concurrency.roundsBeforeRetry : 1;
  concurrency.limit = Math.min(
    concurrency.maxLimit,
    concurrency.limit + (concurrency.refusedLimit === undefined ? 1 : 1 / (concurrency.limit * rounds)),
  );
}

/** After a 429. The calls still in progress are the ones that the engine accepted. */
export function slowDown(concurrency: Concurrency, startedAt: number): void {
  if (startedAt > concurrency.pausedAt)
    concurrency.roundsBeforeRetry = Math.min(maxRoundsBeforeRetry, concurrency.roundsBeforeRetry * 2);
  concurrency.limit = Math.max(1, Math.min(Math.floor(concurrency.limit), concurrency.inFlight));
  concurrency.refusedLimit = concurrency.limit + 1;
}

/** Holds back the whole engine. Calls that were already out when it last paused do not lengthen the wait. */
export function pause(
  concurrency: Concurrency,
  startedAt: number,
  now: number,
  waitAt: (step: number) => number,
): void {
  if (startedAt > concurrency.pausedAt) {
    concurrency.pauses++;
    concurrency.pausedAt = now;
  }
  concurrency.pausedUntil = Math.max(concurrency.pausedUntil, now + waitAt(concurrency.pauses));
}

const refusalMemoryMs = 5 * 60_000;

/** For a vendor that blocks an address after 25 refusals in five minutes: each doubles the wait, successes or not. */
export function pauseForLonger(concurrency: Concurrency, now: number, firstWaitMs: number): void {
  concurrency.refusedAt = [...concurrency.refusedAt.filter((at) => now - at < refusalMemoryMs), now];
  const wait = Math.min(refusalMemoryMs, firstWaitMs * 2 ** (concurrency.refusedAt.length + 1));
  concurrency.pausedUntil = Math.max(concurrency.pausedUntil, now + wait);
}
