import { expect, test } from "bun:test";
import { retryPolicy } from "../../src/runner/retry.ts";
import { scheduleCalls } from "../../src/runner/scheduler.ts";
import { callStates } from "../../src/store/calls.ts";
import { numbered } from "../support/project.ts";
import { plannedCall, pricedProvider, storeWithRun } from "../support/queues.ts";
import { engine, fault } from "../support/servers.ts";
import { vendors } from "../support/vendors.ts";

const planOf = (changes, count) => {
  const provider = { ...pricedProvider, price: { input: 0, output: 0, search: 1 }, ...changes };
  return { provider, calls: numbered(count).map((prompt) => plannedCall(prompt, provider)), jobs: [] };
};

async function schedule(server, plans, options = {}) {
  using store = storeWithRun();
  const outcome = await scheduleCalls({
    store,
    runId: store.runId,
    plans,
    environment: server.environment,
    ...options,
  });
  return { ...outcome, stored: callStates(store, store.runId) };
}

test("a provider's models share a fixed limit and a tight budget evenly", async () => {
  await using server = engine();
  const plans = [planOf({ model: "a", max_searches: 1 }, 9), planOf({ model: "b", max_searches: 1 }, 9)];
  const { engines } = await schedule(server, plans, { concurrency: 1, remainingBudget: 4 });
  expect([server.peak, ...engines.map(({ answers }) => answers)]).toEqual([1, 2, 2]);
});

test("the budget that is asked for is the cheapest engine's", async () => {
  await using server = engine();
  const plans = [planOf({ model: "a", max_searches: 2 }, 1), planOf({ model: "b", max_searches: 1 }, 1)];
  expect((await schedule(server, plans, { remainingBudget: 0.5 })).nextCallReserve).toBe(1);
});

test.each([
  ["was paid for", () => " ", ["transient"]],
  ["was free", () => fault(500, "Down.", {}), []],
])("a stop during the wait for a retry stores the call only if it %s", async (_, respond, codes) => {
  await using server = engine(respond);
  const stop = new AbortController();
  const onChange = () => server.asked.length > 0 && setTimeout(() => stop.abort());
  const { stored } = await schedule(server, [planOf({}, 1)], {
    stop: stop.signal,
    onChange,
    policy: { ...retryPolicy, firstWaitMs: 1e9, maxWaitMs: 1e9 },
  });
  expect(stored.map(({ error_code }) => error_code)).toEqual(codes);
});

test.each([
  [undefined, 4],
  [99, 4],
  [2, 2],
])("with a concurrency of %p, Bright Data gets %d requests at once", async (concurrency, expected) => {
  const stop = new AbortController();
  using server = vendors({ intercept: () => stop.abort() });
  await schedule(server, [planOf({ id: "brightdata", model: "chatgpt" }, 9)], {
    concurrency,
    stop: stop.signal,
  });
  expect(server.jobs).toHaveLength(expected);
});

test("a stop between attempts stores a call whose cost is unknown, and not one that was free", async () => {
  const storedAfter = async (response) => {
    const controller = new AbortController();
    await using server = engine(() => controller.abort() ?? response);
    return (await schedule(server, [planOf({}, 1)], { stop: controller.signal })).stored.length;
  };
  expect([
    await storedAfter(
      Response.json({ output: [{ type: "message", content: [{ type: "output_text", text: " " }] }] }),
    ),
    await storedAfter(fault(500)),
  ]).toEqual([1, 0]);
});
