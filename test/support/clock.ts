import { spyOn } from "bun:test";

/** Holds `performance.now()` at `ms` until it is disposed. */
export function stoppedClock() {
  const spy = spyOn(performance, "now").mockImplementation(() => clock.ms);
  const clock = { ms: 1000, [Symbol.dispose]: () => spy.mockRestore() };
  return clock;
}

/** Makes `Bun.sleep` return at once until it is disposed, and keeps the waits that were asked for. */
export function skippedSleeps() {
  const waits = [];
  const spy = spyOn(Bun, "sleep").mockImplementation(async (ms) => void waits.push(ms));
  return { waits, [Symbol.dispose]: () => spy.mockRestore() };
}
