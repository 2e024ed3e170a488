import { expect, test } from "bun:test";
import { startAttempts } from "../../src/runner/attempt.ts";
import { createCallWriter } from "../../src/runner/call-writer.ts";
import { makeCall } from "../../src/runner/make-call.ts";
import { retryPolicy } from "../../src/runner/retry.ts";
import { reserveOfRun } from "../../src/store/runs.ts";
import { queueOf, storeWithRun } from "../support/queues.ts";
import { engine } from "../support/servers.ts";

test("a timeout costs nothing that is known, and its price is set aside in the summary and the database", async () => {
  await using server = engine(() => new Promise(() => {}));
  using store = storeWithRun();
  const queue = queueOf({ timeout_seconds: 0.01, price: { input: 0, output: 0, search: 1 } });
  const context = {
    store,
    runId: store.runId,
    writer: createCallWriter(store),
    environment: server.environment,
    policy: retryPolicy,
    clock: () => new Date(),
  };
  await makeCall(queue, startAttempts(queue.calls[0]), context);
  expect([queue.summary.cost_usd, queue.summary.reserved_usd, reserveOfRun(store, store.runId)]).toEqual([
    0, 2, 2,
  ]);
});
