import { expect, test } from "bun:test";
import { githubSchedule } from "../../src/app/schedule.ts";
import { cronLine, githubWorkflow } from "../../src/automation/schedule.ts";
import { baseConfig, numbered, project } from "../support/project.ts";
import { engine, fault, serve } from "../support/servers.ts";
import { terminalIn } from "../support/terminal.ts";

test("the crontab line works in a bare environment, and a run that falls short still reports", async () => {
  await using server = engine((_, index) => (index < 2 ? undefined : fault(401)));
  using webhook = serve(() => new Response("ok"));
  using here = project(null);
  const folder = "Sam's 100% $HOME";
  const variables = { ...server.environment, OPENLLMRANK_WEBHOOK_URL: webhook.url };
  here.write(
    `${folder}/.env`,
    Object.entries(variables)
      .map((pair) => pair.join("="))
      .join("\n"),
  );
  here.write(`${folder}/openllmrank.config.json`, JSON.stringify({ ...baseConfig, prompts: numbered(3) }));
  const { stdout } = await here.shell("cd Sam* && openllmrank schedule");
  expect(stdout).not.toMatch(/(?<!\\)%/);

  // As cron does it: five fields of time, and then a command whose \% is a plain %.
  const command = /^(?:\S+ ){5}(.*)\n$/.exec(stdout)[1].replaceAll("\\%", "%");
  expect(await Bun.spawn(["env", "-i", "/bin/sh", "-c", command], { cwd: "/" }).exited).toBe(3);
  expect(here.read(`${folder}/data/openllmrank.log`)).toContain("The key was refused");
  expect([here.has(`${folder}/gap-report.html`), webhook.requests.length]).toEqual([true, 1]);
});

test("the workflow's steps run as written, and hand the database on even after a failure", async () => {
  await using server = engine();
  using here = terminalIn({}, { ...server.environment, GITHUB_STEP_SUMMARY: "summary.md" });
  const { steps } = Bun.YAML.parse((await here.type('schedule --for github --db "my data/a.db"')).stdout).jobs
    .track;
  const step = (name) => steps.find((one) => one.name === name);
  expect(Object.keys(step("Run").env)).toEqual(["OPENAI_API_KEY", "OPENAI_BASE_URL"]);
  expect((await here.shell(`set -e; ${step("Run").run}${step("Report").run}`)).code).toBe(0);
  expect([here.has("summary.md"), here.has("gap-report.html"), here.has("my data/a.db")]).toEqual([
    true,
    true,
    true,
  ]);
  expect(step("Keep the database")).toMatchObject({
    if: expect.stringContaining("always()"),
    with: { path: "my data/a.db*" },
  });
  expect(step("Restore the database").run).toContain('--name openllmrank-database --dir "my data"');
});

test("the workflow passes on an address that takes the place of the provider's", async () => {
  using here = project({}, { OPENAI_BASE_URL: "https://proxy.example/v1" });
  const { text, instructions } = await githubSchedule(here.app);
  expect(text).toMatch(/OPENAI_BASE_URL: .*secrets.OPENAI_BASE_URL/);
  expect(instructions).toContain("OPENAI_API_KEY and OPENAI_BASE_URL");
});

test("cron is given no bare percent sign, and a webhook only if there is one", () => {
  const line = (notifies) => cronLine({ config: "c.json", db: "d.db", notifies }, ["bun"], "/100%/50%");
  expect(line(false)).not.toMatch(/[^\\]%|--notify/);
  expect(line(true)).toContain("report --html --notify");
});

test("a webhook that only the shell knows is not put in the crontab line, since cron would not know it", async () => {
  using here = terminalIn({}, { OPENLLMRANK_WEBHOOK_URL: "http://127.0.0.1:9/hook" });
  const { stdout } = await here.type("schedule");
  expect(stdout).toContain("report --html --config");
});

test("both schedules run on Monday morning with the given paths, and the workflow gets its secrets", () => {
  const task = { config: "c.json", db: "data/my.db", notifies: true };
  expect(cronLine(task, ["/bin/bun", "main.js"], "/it's")).toBe(
    "17 6 * * 1 cd '/it'\\''s' && mkdir -p '/it'\\''s/data' && { date; '/bin/bun' 'main.js' run --config '/it'\\''s/c.json' --db '/it'\\''s/data/my.db'; ran=$?; '/bin/bun' 'main.js' report --html --notify --config '/it'\\''s/c.json' --db '/it'\\''s/data/my.db' && exit $ran; } >> '/it'\\''s/data/openllmrank.log' 2>&1\n",
  );
  const { on, jobs } = Bun.YAML.parse(githubWorkflow(task, ["A_KEY"]));
  expect([
    on.schedule,
    jobs.track.steps.flatMap((step) =>
      [step.if, ...Object.entries(step.env ?? {}).map((entry) => entry.join("="))]
        .filter(Boolean)
        .map((text) => text.replace(/\$\{\{ (.*) \}\}/, "$1")),
    ),
  ]).toEqual([
    [{ cron: "17 6 * * 1" }],
    [
      "SOURCE=vars.OPENLLMRANK_SOURCE",
      "GH_TOKEN=github.token",
      "A_KEY=secrets.A_KEY",
      "always() && steps.restore.outcome == 'success'",
      "OPENLLMRANK_WEBHOOK_URL=secrets.OPENLLMRANK_WEBHOOK_URL",
      "always() && steps.restore.outcome == 'success'",
      "always()",
    ],
  ]);
});

test.skipIf(!Bun.which("jq"))("the workflow restores the newest database that has not expired", () => {
  const [, filter] = /--jq '(.*)'/.exec(githubWorkflow({ config: "c.json", db: "d.db" }, []));
  const chosen = (...artifacts) =>
    Bun.spawnSync(["jq", filter], { stdin: Buffer.from(JSON.stringify({ artifacts })) }).stdout.toString();
  const made = (id, expired = false) => ({ created_at: `2026-01-0${id}`, expired, workflow_run: { id } });
  expect([chosen(made(1), made(3), made(4, true), made(2)), chosen()]).toEqual(["3\n", ""]);
});
