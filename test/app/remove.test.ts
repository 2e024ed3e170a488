import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { parse } from "jsonc-parser";
import { loadConfig } from "../../src/app/load-config.ts";
import { removeCompetitor, removePrompt } from "../../src/app/remove.ts";
import { removeRuns, storedRuns } from "../../src/app/runs.ts";
import { removeFrom } from "../../src/config/edit.ts";
import { baseConfig, parseLines, project, runRows } from "../support/project.ts";
import { engine, fault } from "../support/servers.ts";

const yes = async () => true;

test("a removed run comes back whole from its file", async () => {
  await using server = engine(({ prompt }) => (prompt === "refused" ? fault(422) : undefined));
  using here = project({ prompts: [{ text: "best CRM", tags: ["a"] }, "refused"] }, server.environment);
  await here.store(runRows(3, ["best CRM"], "Fernloop"));
  const { summary } = await here.run();
  const rows = await here.rows();
  expect(await here.json("runs")).toMatchObject({
    runs: [
      {
        run_id: summary.run_id,
        imported: false,
        finished: true,
        answers: 1,
        failed: 1,
        cost_usd: summary.cost_usd,
      },
      { run_id: "day 3", imported: true, answers: 1, failed: 0, cost_usd: null },
    ],
  });
  expect(await here.cli("remove", "run", summary.run_id)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--yes"),
  });
  const { stderr } = await here.cli("remove", "run", summary.run_id, "--yes");
  expect([(await here.rows()).length, (await here.report()).coverage.answers]).toEqual([1, 1]);
  expect((await here.shell(stderr.split("To undo: ")[1])).code).toBe(0);
  expect(new Set(await here.rows())).toEqual(new Set(rows));
});

test("a range removes the runs between its ends, and a wrong id or a no removes none", async () => {
  using here = project();
  await here.store([1, 2, 3, 4].flatMap((day) => runRows(day, ["a"], "Zorvex")));
  await expect(removeRuns(here.app, ["day 1", "day 9"], yes)).rejects.toThrow('no run "day 9"');
  expect(await removeRuns(here.app, ["day 1"], async () => false)).toBe("Nothing was removed.");
  expect(await removeRuns(here.app, ["day 4..day 2"], yes)).toStartWith("Removed 3 runs with 3 answers");
  expect((await storedRuns(here.app)).map(({ run_id }) => run_id)).toEqual(["day 1"]);
});

test("taking an item out of a list leaves the other items and every comment", async () => {
  const gap = fc.constantFrom("", " ", "\n  ", "\r\n", " /* a, b */ ", " // c, d\n  ");
  const item = fc.tuple(gap, fc.constantFrom('"x, y"', '{ "name": "z" }'), gap);
  const comments = (text) => text.match(/\/\*.*?\*\/|\/\/.*/g);
  const property = fc.property(
    fc.array(item, { minLength: 1, maxLength: 4 }),
    fc.nat(),
    fc.boolean(),
    (items, pick, hasTrailingComma) => {
      const text = `{ "list": [${items.map((parts) => parts.join("")).join(",")}${hasTrailingComma ? "," : ""}] }`;
      const [edited, errors] = [removeFrom(text, ["list", pick % items.length]), []];
      expect(parse(edited, errors, { allowTrailingComma: true }).list).toEqual(
        parse(text).list.toSpliced(pick % items.length, 1),
      );
      expect([errors, comments(edited)]).toEqual([[], comments(text)]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a competitor's line goes, and its neighbours' comments stay", async () => {
  using here = project(null);
  const config = (lines) =>
    JSON.stringify({ ...baseConfig, competitors: "@" }).replace('"@"', `[\n${lines}]`);
  here.write("openllmrank.config.json", config('  "Zorvex", // the big one\n  "Fernloop"\n'));
  await expect(removeCompetitor(here.app, "Fernlop")).rejects.toThrow('Did you mean "Fernloop"?');
  await removeCompetitor(here.app, "fernloop");
  expect(here.read("openllmrank.config.json")).toBe(config('  "Zorvex" // the big one\n'));
});

test("a prompt is removed from the config, the prompt file or an import, and its answers stay", async () => {
  using here = project({ prompts: ["kept", { text: "listed" }], prompts_file: "p.txt" });
  here.write("p.txt", "in the file\n");
  await here.store(runRows(1, ["kept", "Imported"], "Zorvex"));
  for (const prompt of ["LISTED", "in the file", "imported"]) await removePrompt(here.app, prompt);
  expect(await loadConfig(here.app)).toMatchObject({
    prompts: [{ text: "kept" }],
    removed_prompts: ["in the file", "imported"],
  });
  expect([(await here.report()).coverage.prompts, (await here.rows()).length]).toEqual([1, 2]);
  await expect(removePrompt(here.app, "kep")).rejects.toThrow('Did you mean "kept"?');
  await expect(removePrompt(here.app, "kept")).rejects.toThrow("there are no prompts");
});

test("export keeps to a prompt, a provider and a tag, and refuses a typo", async () => {
  using here = project({ prompts: [{ text: "best CRM", tags: ["now"] }] });
  await here.store([
    { response_text: "1" },
    { response_text: "2", provider: "claude", prompt_text: "cheap CRM", tags: ["then"] },
  ]);
  const answers = async (...flags) =>
    parseLines((await here.cli("export", ...flags)).stdout)
      .map((row) => row.response_text)
      .join();
  expect([
    await answers("--prompt", "CHEAP"),
    await answers("--provider", "openai"),
    await answers("--tag", "now"),
    await answers("--tag", "then"),
  ]).toEqual(["2", "1", "1", "2"]);
  expect((await here.cli("export", "--provider", "claud")).stderr).toContain('Did you mean "claude"?');
});

test("the way to undo keeps settings that add has no flag for, and a file's prompt comes back once", async () => {
  const prompt = { text: "best CRM", location: { country: "DE" } };
  const competitor = { name: "Close", aliases: [], exclude: ["close the deal"] };
  using here = project({
    competitors: [competitor],
    prompts: [prompt, "other"],
    prompts_file: "prompts.txt",
  });
  here.write("prompts.txt", "best CRM for vets\n");
  expect((await here.cli("remove", "competitor", "Close")).stderr).toContain(JSON.stringify(competitor));
  expect((await here.cli("remove", "prompt", "best CRM")).stderr).toContain(JSON.stringify(prompt));
  await here.cli("remove", "prompt", "best CRM for vets");
  await here.cli("add", "prompt", "best CRM for vets");
  expect(JSON.parse(here.read("openllmrank.config.json"))).toMatchObject({
    prompts: ["other"],
    removed_prompts: [],
  });
});
