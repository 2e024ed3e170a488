import { expect, test } from "bun:test";
import { watchInterrupts } from "../../src/cli/interrupts.ts";
import { stoppedClock } from "../support/clock.ts";
import { captureOutput } from "../support/terminal.ts";

test("the first signal stops, and a second quits unless it is the same one passed on", async () => {
  using printed = captureOutput();
  using clock = stoppedClock();
  using interrupts = watchInterrupts();
  process.emit("SIGTERM", "SIGTERM");
  expect([interrupts.stop.reason, printed.stderr]).toEqual([143, expect.stringContaining("Stopping")]);
  clock.ms += 25;
  process.emit("SIGTERM", "SIGTERM");
  clock.ms += 1;
  process.emit("SIGINT", "SIGINT");
  expect(await interrupts.quit).toBe(130);
});

test("a closed terminal stops the run but never quits it, and nohup is respected", async () => {
  const listeners = () => ["SIGINT", "SIGHUP"].map((signal) => process.listenerCount(signal));
  const before = listeners();
  {
    using _log = captureOutput();
    using _interrupts = watchInterrupts();
    expect(listeners()).toEqual([before[0] + 1, before[1]]);
  }
  expect(listeners()).toEqual(before);
  using _terminal = captureOutput({ columns: 80 });
  using clock = stoppedClock();
  using interrupts = watchInterrupts();
  for (const signal of ["SIGHUP", "SIGHUP", "SIGTERM"]) {
    process.emit(signal, signal);
    clock.ms += 100;
  }
  expect([interrupts.stop.reason, await interrupts.quit]).toEqual([129, 143]);
});
