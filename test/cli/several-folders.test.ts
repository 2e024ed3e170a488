// `--dir`, `env_file` and `report --all`.

import { expect, test } from "bun:test";
import { addMonths, monthOf } from "../../src/core/months.ts";
import { blocksOf } from "../support/docs.ts";
import { baseConfig, daysAgo, ndjson } from "../support/project.ts";
import { engine } from "../support/servers.ts";
import { terminalIn } from "../support/terminal.ts";

const addClient = (here, folder, changes = {}) =>
  here.write(`${folder}/openllmrank.config.json`, JSON.stringify({ ...baseConfig, ...changes }));

async function addAnswer(here, folder, ts) {
  const row = { ts, prompt_text: "best CRM", provider: "openai", response_text: "Quillbase", cost_usd: 0.5 };
  here.write(`${folder}/rows.ndjson`, ndjson([row]));
  return here.type(`import rows.ndjson --dir "${folder}"`);
}

test("the starting folder's .env does not reach another folder, and the shell does", async () => {
  using here = terminalIn(null);
  addClient(here, "a");
  here.write(".env", "OPENAI_API_KEY=sk-parent\n");
  expect((await here.cli("check", "--dir", "a")).stdout).toContain("OPENAI_API_KEY is not set");
  here.write("a/.env", "MINE=sk-own\nOPENAI_API_KEY=$MINE\n");
  expect((await here.cli("check", "--dir", "a")).stderr).toContain("OPENAI_API_KEY comes from a/.env.");
  expect((await here.shell("OPENAI_API_KEY=sk-shell openllmrank check --dir a")).stdout).toContain(
    "from the shell is used",
  );
});

test("init creates the folder, other commands do not, and a printed command works where the user stands", async () => {
  using here = terminalIn(null);
  expect((await here.type("check --dir new")).stderr).toContain("--dir new is not a folder");
  expect((await here.type('init --dir "my clients/a"')).stderr).toContain(
    "Wrote my clients/a/openllmrank.config.json",
  );
  const { stderr } = await here.type('add ignore Brindle --dir "my clients/a"');
  expect(here.read("my clients/a/openllmrank.config.json")).toContain("Brindle");
  expect((await here.shell(/To undo: (.*)/.exec(stderr)[1])).code).toBe(0);
  expect(here.read("my clients/a/openllmrank.config.json")).not.toContain("Brindle");
});

test("env_file is named, counts as saved, loses to the folder's .env, and is never overwritten", async () => {
  using here = terminalIn(null);
  addClient(here, "a", { env_file: "../keys.env" });
  await addAnswer(here, "a", daysAgo(1));
  expect(await here.lines("run --dir a")).toEqual([
    expect.stringContaining("There is no file of keys at keys.env."),
    "exit 1",
  ]);
  expect((await here.type("report --dir a")).code).toBe(0);
  here.write("keys.env", "OPENAI_API_KEY=sk-shared\n");
  expect(await here.lines("check --dir a")).toContain("OPENAI_API_KEY comes from keys.env.");
  expect((await here.type("schedule --dir a")).stderr).not.toContain("OPENAI_API_KEY");
  expect((await here.type("report --dir a --output ../keys.env")).stderr).toContain("would overwrite");
  here.write("a/.env", "OPENAI_API_KEY=sk-own\n");
  expect((await here.lines("check --dir a")).filter((line) => line.includes("OPENAI_API_KEY"))).toEqual([
    "OPENAI_API_KEY comes from a/.env.",
  ]);
});

test("report --all goes on past a broken folder, and says what is wrong with each", async () => {
  using here = terminalIn(null);
  expect((await here.type("report --all")).stderr).toContain("up to 3 folders below");
  here.write("a/openllmrank.config.json", "{");
  for (const folder of ["b", "c/d/e", "late", "c/d/e/too-deep", ".hidden"]) addClient(here, folder);
  await addAnswer(here, "c/d/e", daysAgo(1));
  await addAnswer(here, "late", daysAgo(90));
  const { code, stdout } = await here.type("report --all --json");
  expect(code).toBe(1);
  expect(JSON.parse(stdout).brands).toMatchObject([
    { folder: "a", brand: null, visibility: null, error: expect.stringContaining("check --fix --dir a") },
    { folder: "b", brand: "Quillbase", error: expect.stringMatching(/no answers.*run --dir b$/) },
    { folder: "c/d/e", visibility: { rate: 1 }, cost_usd: 0.5, error: null },
    { folder: "late", visibility: { rate: 1 }, error: expect.stringContaining("no run since") },
  ]);
  expect((await here.type("report --all --output x.md")).code).toBe(2);
});

test("the manual's month with five clients runs as written", async () => {
  await using server = engine();
  using here = terminalIn(null);
  const clients = ["quillbase", "zorvex", "fernloop", "brindle", "tavora"];
  const month = addMonths(monthOf(daysAgo(0)), -1);
  here.write(
    "keys.env",
    Object.entries(server.environment)
      .map((entry) => `${entry.join("=")}\n`)
      .join(""),
  );
  for (const name of clients) {
    addClient(here, name, { brand: { name }, competitors: [], env_file: "../keys.env" });
    await addAnswer(here, name, `${month}-15T00:00:00Z`);
  }
  const { code, stdout } = await here.shell(`set -e\n${blocksOf("docs/scale.md")[0]}`);
  expect(code).toBe(0);
  const minutes = here.read("weekly.cron").match(/^\d+/gm);
  expect(new Set(minutes).size).toBe(5);
  expect(stdout).toMatch(/quillbase +quillbase +100%/);
  expect(clients.filter((name) => !here.has(`${name}/brief-${month}.html`))).toEqual([]);
});

test.each([
  [{}, "a/.env"],
  [{ env_file: "../keys.env" }, "keys.env"],
])("with %j, every message about a missing key names %s", async (settings, file) => {
  using here = terminalIn(null);
  here.write("keys.env", "");
  here.write("a/openllmrank.config.json", JSON.stringify({ ...baseConfig, ...settings }));
  here.write(
    "a/rows.csv",
    "prompt,answer,engine\nbest CRM,Zorvex or Quillbase. See https://crm.example/best,openai",
  );
  await here.type("import rows.csv --dir a");
  for (const words of ["run", "review --yes", "report --notify", "schedule"])
    expect((await here.type(`${words} --dir a`)).stderr).toContain(`=… in the file ${file}.`);
});

test("the table of all brands tells of a run that could not start, before it is overdue", async () => {
  using here = terminalIn(null);
  addClient(here, "a");
  await addAnswer(here, "a", daysAgo(1));
  expect((await here.type("run --dir a")).code).toBe(1);
  expect((await here.json("report --all")).brands[0].error).toMatch(
    /^The run of .* failed\. .*OPENAI_API_KEY/,
  );
});
