import { spyOn } from "bun:test";

/** Holds `performance.now()` at `ms` until it is disposed. */
export function stoppedClock() {
  const spy = spyOn(performance, "now").mockImplementation(() => clock.ms);
  const clock = { ms: 1000, [Symbol.dispose]: () => spy.mockRestore() };
  return clock;
}
