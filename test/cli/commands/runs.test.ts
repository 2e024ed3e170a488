import { expect, test } from "bun:test";
import { numbered, tenCents } from "../../support/project.ts";
import { engine, fault } from "../../support/servers.ts";
import { terminalIn } from "../../support/terminal.ts";
import { vendors } from "../../support/vendors.ts";

test("each run has its state, counts and cost, newest first", async () => {
  await using api = engine(({ prompt }) => (prompt === "prompt 2" ? fault(422) : undefined));
  using server = vendors({ isReady: () => false });
  using here = terminalIn(
    { providers: tenCents, prompts: numbered(3) },
    { ...server.environment, ...api.environment },
  );
  expect(await here.lines("runs")).toEqual(["There are no runs in data/openllmrank.db yet."]);
  await here.store([
    { run_id: "old\nrun", ts: "2026-03-02T06:17:59Z", response_text: "Zorvex", cost_usd: 0 },
    { ts: "2026-03-01", response_text: "Zorvex" },
  ]);
  await here.run();
  await here.run({ budget: 0.1 });
  here.configure({ providers: [{ id: "dataforseo", model: "chatgpt" }] });
  await here.run({ waits: { maxJobWaitMs: 0 } });
  const [heading, ...rows] = await here.lines("runs");
  expect([
    heading,
    rows.pop().split(" ").at(-1),
    rows.pop(),
    ...rows.map((row) => row.split(" ").slice(3).join(" ")),
  ]).toEqual([
    "Run Started (UTC) State Answers Failed Cost",
    "unknown",
    "old run 2026-03-02 06:17 imported 1 0 $0.00",
    "1 waiting 0 0 $0.0012",
    "unfinished 1 0 $0.10",
    "finished 2 1 $0.20",
  ]);
});
