// In process, so that minutes of patience can be shrunk to moments.
import { expect, test } from "bun:test";
import { loadConfig } from "../../src/app/load-config.ts";
import { prepareRun } from "../../src/runner/prepare.ts";
import { executeRun } from "../../src/runner/run.ts";
import { openStore } from "../../src/store/database.ts";
import { numbered, project } from "../support/project.ts";
import { engine, fault } from "../support/servers.ts";

const policy = { firstWaitMs: 5, maxWaitMs: 200, maxRetryAfterMs: 1000, maxOutageMs: 600 };

test.each([500, 429])(
  "an engine that answers %d to everything is given up on, and stays resumable",
  async (status) => {
    let isDown = true;
    await using server = engine(() => (isDown ? fault(status, "Down.", {}) : undefined));
    using here = project({ prompts: numbered(200) });
    using store = openStore(here.path("test.db"));
    const config = await loadConfig(here.app);
    const order = { store, environment: server.environment, policy };

    const failed = await executeRun(prepareRun(store, config, { flags: {} }), order);
    expect(failed).toMatchObject({
      resumable: 200,
      engines: [{ stopped: { message: expect.stringContaining("kept failing") } }],
    });
    expect(server.asked.length).toBeLessThan(100);
    isDown = false;
    const resumed = await executeRun(prepareRun(store, config, { flags: {}, resume: true }), order);
    expect(resumed).toMatchObject({ resumable: 0, failed: 0, engines: [{ answers: 200 }] });
  },
);

test("a short outage costs nothing", async () => {
  await using server = engine((_, index) =>
    index >= 20 && index < 50 ? fault(503, "Down.", {}) : undefined,
  );
  using here = project({ prompts: numbered(100) });
  using store = openStore(here.path("test.db"));
  const prepared = prepareRun(store, await loadConfig(here.app), { flags: {} });
  const result = await executeRun(prepared, {
    store,
    environment: server.environment,
    policy: { ...policy, maxOutageMs: 60_000 },
  });
  expect(result.engines).toMatchObject([{ answers: 100, stopped: null }]);
});
