// The real command against a faulty engine.

import { Database } from "bun:sqlite";
import { describe, expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { example } from "../../../src/config/starter.ts";
import { seededRandom } from "../../../src/core/random.ts";
import { numbered, project, tenCents, until } from "../../support/project.ts";
import { engine, fault, secret, serve } from "../../support/servers.ts";
import { converse, terminalIn } from "../../support/terminal.ts";

const openai = { id: "openai", model: "gpt-6-luna" };
const both = [openai, { id: "anthropic", model: "claude-haiku-5-5" }];
const keys = (rows) => rows.map((row) => `${row.run_id} ${row.prompt_id} ${row.sample_index}`);

test("a wait beyond the bound stops the engine, which stays resumable", async () => {
  await using server = engine((_, index) =>
    index === 0 ? fault(429, "Later.", { "retry-after": "86400" }) : undefined,
  );
  using here = terminalIn({ prompts: numbered(3), concurrency_per_provider: 1 }, server.environment);
  expect(await here.type("run")).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("wait of 24 hours"),
  });
  expect(await here.json("run --resume")).toMatchObject({ status: "finished", answers: 3 });
});

test("one bad prompt fails alone; --strict minds, and --retry-failed buys only it", async () => {
  let isBroken = true;
  await using server = engine(({ prompt }) => (isBroken && prompt === "prompt 1" ? fault(422) : undefined));
  using here = terminalIn({ prompts: numbered(4) }, server.environment);
  expect((await here.type("run --strict")).code).toBe(3);
  expect(await here.type("run")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("--retry-failed"),
  });
  isBroken = false;
  const before = server.asked.length;
  expect(await here.json("run --retry-failed")).toMatchObject({ answers: 1 });
  expect(server.asked.slice(before)).toMatchObject([{ prompt: "prompt 1" }]);
  expect((await here.rows()).filter((row) => row.error_code)).toHaveLength(1);
});

test("a fixed ceiling holds for a provider across its models, and samples come in rounds", async () => {
  await using server = engine(() => Bun.sleep(30));
  using here = terminalIn(
    { prompts: numbered(6), providers: [openai, { ...openai, model: "gpt-6.1-sol" }] },
    server.environment,
  );
  await here.type("run --concurrency 2 --samples 3");
  expect([server.peak, server.asked.length]).toEqual([2, 36]);
  expect(new Set(server.asked.slice(0, 12).map(({ prompt }) => prompt)).size).toBe(6);
});

test.each([
  ["auth", fault.bind(null, 401), "ANTHROPIC_API_KEY"],
  ["quota", fault.bind(null, 400, "Your credit balance is too low."), "out of credit"],
  ["model", fault.bind(null, 404), '"claude-typo"'],
])("%s stops that engine alone, and a resume picks up the mended config", async (code, refuse, remedy) => {
  await using server = engine(({ model }) => (model === "claude-typo" ? refuse() : undefined));
  const config = { prompts: numbered(6), concurrency_per_provider: 1 };
  using here = terminalIn(
    { ...config, providers: [openai, { id: "anthropic", model: "claude-typo" }] },
    server.environment,
  );
  expect(await here.type("run")).toMatchObject({ code: 3, stderr: expect.stringContaining(remedy) });
  expect((await here.rows()).map((row) => row.error_code).sort()).toEqual(
    [code, ...Array(6).fill(null)].sort(),
  );
  here.configure({ ...config, providers: both });
  expect(await here.json("run --resume")).toMatchObject({
    status: "finished",
    answers: 6,
    engines: [{ provider: "anthropic" }],
  });
});

describe("money", () => {
  test("a dry run needs no key, writes nothing, and learns from past costs", async () => {
    await using server = engine();
    using here = terminalIn({ prompts: numbered(4), providers: tenCents });
    expect(await here.json("run --dry-run")).toMatchObject({
      calls: 4,
      estimated_cost_usd: 0.8,
      engines: [{ basis: "prices" }],
    });
    expect(here.has("data")).toBe(false);
    Object.assign(here.environment, server.environment);
    await here.type("run");
    expect(await here.json("run --dry-run")).toMatchObject({
      estimated_cost_usd: 0.4,
      engines: [{ basis: "history" }],
    });
    expect(server.asked).toHaveLength(4);
  });

  test("a budget is used up but never passed, and earlier spend counts on a resume", async () => {
    await using server = engine(() => Bun.sleep(20));
    using here = terminalIn(
      { prompts: numbered(20), providers: tenCents, budget_usd: 0.75 },
      server.environment,
    );
    expect(await here.type("run")).toMatchObject({
      code: 3,
      stderr: expect.stringContaining("--resume --budget"),
    });
    expect(server.asked).toHaveLength(7);
    expect(await here.json("run --resume")).toMatchObject({ status: "short", answers: 0 });
    expect(await here.json("run --resume --budget 2")).toMatchObject({
      status: "finished",
      answers: 13,
      cost_usd: 1.3,
    });
  });

  test("paid failures and their retries count against the budget, and keep their cost", async () => {
    await using server = engine(() => " ");
    using here = terminalIn({ prompts: numbered(9), providers: tenCents }, server.environment);
    expect((await here.type("run --budget 0.5")).code).toBe(3);
    const cost = (await here.rows()).reduce((sum, row) => sum + row.cost_usd, 0);
    expect(cost).toBeCloseTo(server.asked.length * 0.1);
    expect(cost).toBeWithin(0.1, 0.501);
  });

  test("an engine whose every paid call fails is stopped early", async () => {
    const cut = { status: "incomplete", output: [], usage: { input_tokens: 9000, output_tokens: 16 } };
    await using server = engine(() => Response.json(cut));
    using here = terminalIn({ prompts: numbered(100) }, server.environment);
    expect(await here.type("run")).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/in a row.*max_output_tokens/),
    });
    expect(server.asked.length).toBeLessThan(15);
  });

  test.each([
    [
      "missing usage",
      () =>
        Response.json({ output: [{ type: "message", content: [{ type: "output_text", text: "Zorvex" }] }] }),
    ],
    ["timeouts", () => new Promise(() => {})],
  ])("%s cannot slip past the budget", async (_, respond) => {
    await using server = engine(respond);
    using here = terminalIn(
      { prompts: numbered(9), providers: [{ ...tenCents[0], timeout_seconds: 1 }], budget_usd: 0.5 },
      server.environment,
    );
    expect((await here.type("run")).code).toBe(3);
    expect(server.asked).toHaveLength(2);
    expect((await here.rows()).filter((row) => !row.error_code && row.cost_usd !== null)).toEqual([]);
  });

  test("--tag on a resume narrows the run, and never widens it", async () => {
    await using server = engine();
    const prompts = numbered(6).map((text, index) => ({ text, tags: [index % 2 ? "de" : "us"] }));
    using here = terminalIn({ prompts, providers: tenCents }, server.environment);
    await here.type("run --tag de --budget 0.2");
    expect(await here.json("run --resume --tag us --budget 9")).toMatchObject({
      status: "idle",
    });
    expect(await here.json("run --resume --budget 9")).toMatchObject({
      status: "finished",
      answers: 1,
    });
  });

  test("an unknown price is null, and refuses a budget", async () => {
    await using server = engine();
    using here = terminalIn({ providers: [{ id: "openai", model: "unlisted" }] }, server.environment);
    expect(await here.type("run --budget 5")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('"price"'),
    });
    expect(server.asked).toEqual([]);
    await here.type("run");
    expect(await here.rows()).toMatchObject([{ cost_usd: null }]);
  });

  test("with nothing to resume or retry, nothing is bought", async () => {
    await using server = engine();
    using here = terminalIn({}, server.environment);
    const idle = { code: 0, stderr: expect.stringContaining("No API calls were made") };
    expect(await here.type("run --resume")).toMatchObject(idle);
    await here.type("run");
    here.configure({ prompts: numbered(3) });
    await here.store([{ response_text: "", error_code: "transient" }]);
    expect(await here.type("run --resume")).toMatchObject(idle);
    expect(await here.type("run --retry-failed")).toMatchObject(idle);
    expect(server.asked).toHaveLength(1);
  });
});

describe("stopping", () => {
  /** A run whose first two calls are answered, and whose next two are held. */
  async function heldRun(...flags) {
    const gate = Promise.withResolvers();
    const server = engine((_, index) => (index < 2 ? undefined : gate.promise));
    const prompts = [...numbered(4).map((text) => ({ text, tags: ["a"] })), "untagged"];
    const here = terminalIn({ prompts, concurrency_per_provider: 2 }, server.environment);
    const running = here.start("run", ...flags);
    await until(() => server.asked.length === 4);
    const close = async () => {
      running.child.kill("SIGKILL");
      await server[Symbol.asyncDispose]();
      here[Symbol.dispose]();
    };
    return { server, here, ...running, release: () => gate.resolve(), [Symbol.asyncDispose]: close };
  }

  test.each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ])("%s stores the answers in progress, and a resume keeps the run's flags", async (signal, code) => {
    await using run = await heldRun("--tag", "a", "--samples", "2");
    run.child.kill(signal);
    await Bun.sleep(300);
    run.release();
    expect((await run.done).code).toBe(code);
    expect(await run.here.rows()).toHaveLength(4);
    expect(await run.here.type("run --resume")).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/started \d+ s ago/),
    });
    expect(run.server.asked).toHaveLength(8);
  });

  test("a second signal quits at once", async () => {
    await using run = await heldRun();
    run.child.kill("SIGINT");
    await Bun.sleep(300);
    run.child.kill("SIGINT");
    expect((await run.done).code).toBe(130);
    expect(await run.here.rows()).toHaveLength(2);
  });

  test("a live run blocks a second but not a report, and a killed one blocks nothing", async () => {
    await using run = await heldRun();
    expect(await run.here.type("run")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("already using"),
    });
    expect((await run.here.json("report")).coverage.answers).toBe(2);
    run.child.kill("SIGKILL");
    await run.done;
    run.release();
    expect(await run.here.json("run --resume")).toMatchObject({ status: "finished", answers: 3 });
  });

  test("when the database refuses a write, buying stops and the paid answers are rescued", async () => {
    await using run = await heldRun();
    using database = new Database(run.here.path("data/openllmrank.db"));
    database.run("CREATE TRIGGER broken BEFORE INSERT ON calls BEGIN SELECT RAISE(ABORT, 'no space'); END");
    run.release();
    expect(await run.done).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("2 paid calls went to a file"),
    });
    expect(run.server.asked).toHaveLength(4);
    database.run("DROP TRIGGER broken");
    const rescued = readdirSync(run.here.path("data")).find((name) => name.startsWith("unsaved"));
    await run.here.type(`import data/${rescued}`);
    expect(await run.here.json("run --resume")).toMatchObject({ status: "finished", answers: 1 });
  });

  test.concurrent.each([1, 2])(
    "random faults and kills end with every call stored once (seed %d)",
    async (seed) => {
      const random = seededRandom(seed);
      let [running, kills, served] = [undefined, 0, 0];
      await using server = engine(async (_, index) => {
        const roll = random();
        if (index % 13 === 12 && kills++ < 4) running.child.kill(roll < 0.6 ? "SIGKILL" : "SIGTERM");
        await Bun.sleep(roll * 20);
        if (roll < 0.2)
          return [fault(500), fault(429), new Response("{", { headers: { "retry-after": "0" } })][index % 3];
        return `Answer ${served++}`;
      });
      using here = project(
        { prompts: numbered(10), providers: both, samples_per_prompt: 3, concurrency_per_provider: 3 },
        server.environment,
      );
      running = here.start("run");
      while ((await running.done).code !== 0) running = here.start("run", "--resume");
      await here.run({ retryFailed: true });
      const rows = await here.rows();
      expect(kills).toBeGreaterThanOrEqual(4);
      expect([
        rows.length,
        new Set(keys(rows)).size,
        new Set(rows.map((row) => row.response_text)).size,
      ]).toEqual([60, 60, 60]);
      expect(rows.filter((row) => row.error_code)).toEqual([]);
      expect(served).toBeLessThanOrEqual(60 + 4 * 6);
    },
  );
});

test("keys reach neither the database nor the terminal, even when echoed", async () => {
  using server = serve(({ url }) =>
    url.pathname.endsWith("/responses")
      ? Response.json({
          output: [
            {
              type: "message",
              content: [{ type: "output_text", text: `Your key is ${secret}` }],
              encrypted_content: "opaque",
            },
          ],
        })
      : fault(401, `Bad key ${secret} in ${url}`),
  );
  using here = project({ providers: [...both, { id: "serpapi", model: "ai-mode" }] }, server.environment);
  const { stdout, stderr } = await here.cli("run", "--json");
  using database = new Database(here.path("data/openllmrank.db"));
  const bodies = database
    .query("SELECT zstd FROM bodies")
    .values()
    .map(([body]) => Bun.zstdDecompressSync(body).toString());
  const files = readdirSync(here.path("data")).map((name) =>
    readFileSync(here.path(`data/${name}`), "latin1"),
  );
  expect(bodies).toEqual([expect.stringContaining("Your key is [key hidden]")]);
  expect([stdout, stderr, ...bodies, ...files].join()).not.toMatch(/0123456789|opaque/);
});

test("search off is a series of its own; Google starts that way, and notices come once", async () => {
  using server = serve(() => fault(422));
  const providers = [
    openai,
    { ...openai, web_search: false },
    { id: "google", model: "gemini-3.1-flash-lite" },
    { id: "xai", model: "grok-3" },
  ];
  using here = terminalIn(
    { providers, prompts: numbered(2), location: { country: "de" } },
    server.environment,
  );
  const { stderr } = await here.type("run");
  for (const notice of [
    /Google's standard terms/g,
    /xai cannot take a location/g,
    /grok-3 was shut down on/g,
  ])
    expect(stderr.match(notice)).toHaveLength(1);
  const rows = await here.rows();
  expect(new Set(rows.map((row) => row.prompt_id)).size).toBe(8);
  const asked = new Set(rows.map((row) => `${row.provider} ${row.web_search} ${row.location?.country}`));
  expect(asked).toEqual(
    new Set(["openai true DE", "openai false undefined", "google false undefined", "xai true undefined"]),
  );
  expect(await here.json("run --dry-run --provider XAI --provider google")).toMatchObject({
    calls: 4,
  });
});

describe("what is printed", () => {
  test("a dry run shows the estimate for its flags, as text or JSON", async () => {
    using here = terminalIn({
      providers: [...tenCents, { id: "xai", model: "m" }],
      prompts: [{ text: "a", tags: ["t"] }, "b"],
    });
    const line = "run --dry-run --provider openai --tag t --samples 3";
    expect(await here.lines(`${line} --budget 0.5`)).toEqual([
      "Engine Asked as Based on Calls Estimate",
      "ChatGPT API openai gpt-6-luna list prices 3 $0.60",
      "The budget leaves $0.50, so the run will probably end early.",
      "This was a dry run. No API calls were made.",
    ]);
    expect([await here.json(`${line} --budget 0`), await here.json(line)]).toMatchObject([
      { dry_run: true, calls: 3, budget_usd: 0 },
      { budget_usd: null },
    ]);
    expect(await here.lines("run --dry-run --resume")).toEqual([
      "Nothing to resume: there is no run yet. No API calls were made.",
      "Next: openllmrank run",
    ]);
  });

  test("a run ends with its table, warnings, hint and the next step", async () => {
    await using server = engine();
    using here = terminalIn({ providers: tenCents, prompts: numbered(3) }, server.environment);
    const linesOf = async (line) =>
      (await here.lines(line))
        .filter((text) => !/^\d+\/\d+ answers/.test(text))
        .map((text) => text.replace(/ in .*s\. /, " in a moment. "));
    expect(await linesOf("run --resume")).toEqual([
      "Nothing to resume: there is no run yet. No API calls were made.",
      "Next: openllmrank run",
    ]);
    expect(await linesOf("run --budget 0.2 --db a.db")).toEqual([
      "Making 3 calls to 1 engine, for about $0.60, within a budget of $0.20.",
      "Engine Asked as Answers Failed Not asked Cost",
      "ChatGPT API openai gpt-6-luna 2 0 1 $0.20",
      "2 of 3 calls answered in a moment. Spent: $0.20.",
      "warning: The budget of $0.20 ended the run: the next call could cost $0.10.",
      "To make the 1 remaining call: openllmrank run --resume --budget 0.33 --db a.db",
      "First, find your real rivals in the answers: openllmrank review --db a.db",
      "Next: openllmrank report --html --db a.db",
      "exit 3",
    ]);
  });
});

test.skipIf(!Bun.Terminal)("in a terminal, a first run on the examples waits for a yes", async () => {
  await using server = engine();
  using here = project({ prompts: example.prompts }, server.environment);
  expect([await converse(here, ["run"], { "Pay for 10 calls": "" }), server.asked]).toEqual([1, []]);
});

test("a dry run of a resume is held against what is left of the budget", async () => {
  await using server = engine();
  using here = terminalIn({ providers: tenCents, prompts: numbered(3) }, server.environment);
  await here.run({ budget: 0.25 });
  expect(await here.lines("run --dry-run --resume")).toContain(
    "The budget leaves $0.05, so the run will probably end early.",
  );
});
