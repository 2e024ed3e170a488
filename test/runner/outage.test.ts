// In process, so that minutes of patience can be shrunk to moments.
import { expect, test } from "bun:test";
import { loadConfig } from "../../src/cli/project.ts";
import { carryOut, intend } from "../../src/runner/run.ts";
import { openStore } from "../../src/store/database.ts";
import { numbered, project } from "../support/project.ts";
import { engine, fault } from "../support/servers.ts";

const policy = { firstWaitMs: 5, longestWaitMs: 200, longestObeyedMs: 1000, patienceMs: 600 };

test.each([500, 429])(
  "an engine that answers %d to everything is given up on, and stays resumable",
  async (status) => {
    let isDown = true;
    await using server = engine(() => (isDown ? fault(status, "Down.", {}) : undefined));
    using here = project({ prompts: numbered(200) });
    using store = openStore(here.path("test.db"));
    const config = loadConfig(here.path("openllmrank.config.json"));
    const order = { store, environment: server.environment, policy };

    const failed = await carryOut(intend(store, config, { flags: {} }), order);
    expect(failed).toMatchObject({
      resumable: 200,
      engines: [{ stopped: { message: expect.stringContaining("kept failing") } }],
    });
    expect(server.asked.length).toBeLessThan(100);
    isDown = false;
    const resumed = await carryOut(intend(store, config, { flags: {}, resume: true }), order);
    expect(resumed).toMatchObject({ resumable: 0, failed: 0, engines: [{ answers: 200 }] });
  },
);

test("a short outage costs nothing", async () => {
  await using server = engine((_, index) =>
    index >= 20 && index < 50 ? fault(503, "Down.", {}) : undefined,
  );
  using here = project({ prompts: numbered(100) });
  using store = openStore(here.path("test.db"));
  const intent = intend(store, loadConfig(here.path("openllmrank.config.json")), { flags: {} });
  const result = await carryOut(intent, {
    store,
    environment: server.environment,
    policy: { ...policy, patienceMs: 60_000 },
  });
  expect(result.engines).toMatchObject([{ answers: 100, stopped: null }]);
});
