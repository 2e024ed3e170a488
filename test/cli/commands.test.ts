// The main job, and the mistakes that people make on the way.
import { describe, expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { commands } from "../../src/cli/dispatch.ts";
import { corpus, readLines } from "../support/corpus.ts";
import { entry, numbered, project } from "../support/project.ts";
import { engine } from "../support/servers.ts";

test.skipIf(!Bun.which("jq"))("init, run, report and export | jq work from an empty folder", async () => {
  await using server = engine(() => "1. **HubSpot** – free.\n2. **Quillbase** – tidy.");
  using here = project(null, server.environment);
  expect((await here.cli("init", "--brand", "Quillbase", "--site", "quillbase.example")).code).toBe(0);
  const run = await here.cli("run");
  expect(run).toMatchObject({
    code: 0,
    stdout: "",
    stderr: expect.stringContaining("Next: openllmrank report"),
  });
  expect(run.stderr).not.toContain("\x1b");
  expect(server.asked).toHaveLength(60);
  expect((await here.cli("report")).stderr).toContain("Quillbase is named in 60 of 60 answers");
  expect(here.read("gap-report.md")).toContain("## Tied prompts (10)");
  expect((await here.shell("openllmrank export | jq -c .mentioned | sort -u")).stdout).toBe(
    '["HubSpot","Quillbase"]\n',
  );
});

test.skipIf(!corpus)(
  "real answers pass through both providers unchanged, and are scored as labelled",
  async () => {
    const answers = readLines(corpus, "answers/labelled.jsonl").filter(({ id }) =>
      id.startsWith("security-cameras"),
    );
    await using server = engine(({ prompt }) => answers.find(({ id }) => id === prompt).text);
    const [brand, ...competitors] = answers[0].brands;
    const providers = [
      { id: "openai", model: "gpt-6-luna" },
      { id: "anthropic", model: "claude-haiku-5-5" },
    ];
    using here = project(
      { brand, competitors, providers, prompts: answers.map(({ id }) => id) },
      server.environment,
    );
    await here.cli("run");
    const rows = await here.rows();
    expect(rows).toHaveLength(answers.length * 2);
    for (const row of rows) {
      const { text, mentioned } = answers.find(({ id }) => id === row.prompt_text);
      expect([row.response_text, row.mentioned.toSorted()]).toEqual([text, mentioned.toSorted()]);
    }
    expect((await here.json("report")).visibility.hits).toBe(
      2 * answers.filter(({ mentioned }) => mentioned.includes(brand.name)).length,
    );
  },
);

test("init keeps what is there", async () => {
  using here = project(null);
  here.write(".gitignore", "node_modules\r\n/.env");
  here.write(".env.example", "MINE=");
  await here.cli("init");
  expect([here.read(".gitignore"), here.read(".env.example")]).toEqual([
    "node_modules\r\n/.env\r\ndata/\r\n",
    "MINE=",
  ]);
  expect(JSON.parse(here.read("openllmrank.schema.json")).required).toEqual(["brand", "providers"]);
  here.write("openllmrank.config.json", "edited");
  expect((await here.cli("init")).code).toBe(1);
  expect(here.read("openllmrank.config.json")).toBe("edited");
  await here.cli("init", "--force");
  expect([
    here.read("openllmrank.config.json.bak"),
    JSON.parse(here.read("openllmrank.config.json")).prompts.length,
  ]).toEqual(["edited", 10]);
});

test.each([
  ["run --dryrun", "Did you mean --dry-run?"],
  ["run dry-run", "Did you mean --dry-run?"],
  ["run -dry-run", "Did you mean --dry-run?"],
  ["run --dry-run=false", "takes no value"],
  ["run --provider --dry-run", "needs a value"],
  ["run --budget 1 --budget 100", "twice"],
  ["run --budget -1", "amount of dollars"],
  ["run --samples 1e3", "whole number"],
  ["run --provider opnai", 'Did you mean "openai"?'],
  ["run --tag de", "matches nothing"],
  ["report --since yesterday", "24h, 7d"],
  ["report --count named", "mentioned, cited or either"],
  ["import", "FILE is missing"],
  ["rnu", 'Did you mean "run"?'],
])("%s is refused before anything happens", async (line, message) => {
  await using server = engine();
  using here = project({}, server.environment);
  expect(await here.cli(...line.split(" "))).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect([server.asked, here.has("data")]).toEqual([[], false]);
});

describe("what cannot start gets one message and exit code 1", () => {
  const oneMessage = (text) => ({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(new RegExp(`^[^\\n]*${text}[^\\n]*\\n$`)),
  });

  test("a missing key, before any request", async () => {
    await using server = engine();
    const providers = [
      { id: "openai", model: "gpt-6-luna" },
      { id: "anthropic", model: "claude-haiku-5-5" },
    ];
    using here = project({ providers }, { ...server.environment, ANTHROPIC_API_KEY: " " });
    expect(await here.cli("run")).toEqual(oneMessage("ANTHROPIC_API_KEY is not set"));
    expect(server.asked).toEqual([]);
  });

  test("a missing or invalid config", async () => {
    using here = project(null);
    expect(await here.cli("run")).toEqual(oneMessage("openllmrank init"));
    here.configure({ samples_per_prompt: "3" });
    expect(await here.cli("run")).toEqual(oneMessage("json:\\d+:3: error: samples_per_prompt must be a"));
    here.configure({ competitors: ["Zorvex", { name: "Zorv", aliases: ["zorvex"] }] });
    expect(await here.cli("run")).toEqual(oneMessage("both claim"));
    here.configure({ prompts: numbered(200), samples_per_prompt: 1000 });
    expect(await here.cli("run")).toEqual(oneMessage("over the limit of 100,000"));
  });

  test("no answers yet, though export only prints nothing", async () => {
    using here = project();
    expect(await here.cli("report")).toEqual(oneMessage("no answers"));
    expect(await here.cli("suggest")).toEqual(oneMessage("no answers"));
    expect(await here.cli("export")).toMatchObject({ code: 0, stdout: "" });
    expect(here.has("data")).toBe(false);
  });

  test("an output that would overwrite the database", async () => {
    using here = project();
    await here.store([{ response_text: "Zorvex" }]);
    expect(await here.cli("report", "--output", "./data/openllmrank.db")).toEqual(oneMessage("overwrite"));
  });
});

test.each(Object.keys(commands))("%s --help shows an example", async (name) => {
  using here = project(null);
  expect(await here.cli(name, "--help")).toEqual({
    code: 0,
    stderr: "",
    stdout: expect.stringContaining(`Examples\n  openllmrank ${name}`),
  });
  expect(readdirSync(here.folder)).toEqual([]);
});

test("the demo shows its one real shift, replaces itself, and leaves other folders alone", async () => {
  using here = project(null);
  await here.cli("demo");
  expect(await here.cli("demo")).toMatchObject({ code: 0, stderr: expect.stringContaining("simulated") });
  const report = JSON.parse((await here.shell("cd openllmrank-demo && openllmrank report --json")).stdout);
  expect(report).toMatchObject({
    change: { verdict: "noise" },
    trend: { verdict: "up" },
    milestones: [{ change: { verdict: "up" } }],
    discovered: [{ name: "Orvanta" }],
  });
  expect(report.history).toHaveLength(12);
  expect(here.read("openllmrank-demo/suggestions.md")).toContain("1 more claim was removed");
  here.write("mine/notes.txt", "mine");
  expect((await here.cli("demo", "mine")).code).toBe(1);
  expect(readdirSync(here.path("mine"))).toEqual(["notes.txt"]);
});

const node = Bun.which("node");
test.skipIf(!node || node.includes("bun-node"))("under Node it says that it needs Bun", () => {
  const { exitCode, stderr } = Bun.spawnSync([node, entry, "--help"]);
  expect([exitCode, stderr.toString()]).toEqual([1, expect.stringContaining("needs Bun")]);
});
