import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { blocksOf } from "../../support/docs.ts";
import { numbered, project, runRows } from "../../support/project.ts";
import { terminalIn } from "../../support/terminal.ts";

describe("a demo made over an earlier one", () => {
  let here, result;
  beforeAll(async () => {
    here = project();
    await here.store(numbered(12).flatMap((_, day) => runRows(day, ["of the earlier demo"], "Zorvex")));
    here.write("SIMULATED.txt", "");
    result = await here.cli("demo", ".");
  }, 60_000);
  afterAll(() => here[Symbol.dispose]());

  test("says that it is simulated, and names its files", () => {
    expect(result).toMatchObject({ code: 0, stderr: expect.stringContaining("simulated") });
    const files = result.stderr.match(/(?<=^ {2})\S+\.(md|html)/gm);
    expect(files).toEqual(["gap-report.html", "gap-report.md", "suggestions.md", "traffic.md"]);
    for (const file of files) expect(here.read(file)).toContain("This is simulated");
  });

  test("shows its one real shift, and nothing of the earlier demo", async () => {
    const report = await here.report();
    expect(report).toMatchObject({
      change: { verdict: "noise" },
      trend: { verdict: "up" },
      milestones: [{ change: { verdict: "up" } }],
      discovered: [],
      ranking: { leaders: ["Zorvex"] },
    });
    expect(report.own_pages.filter(({ finding }) => finding?.problem)).toMatchObject([
      { page: "quillbase.example/crm-for-proposals", cited: 0, finding: { status: 404 } },
    ]);
    expect(report.history).toHaveLength(12);
    expect(report.history.map(({ set_changes }) => set_changes.length).filter(Boolean)).toEqual([1]);
    const briefs = here.read("suggestions.md");
    expect(briefs).toContain("1 point was left out");
    expect(briefs).not.toContain("4,000");
    expect(briefs.match(/(?<=^## \d\. )\w+/gm)).toEqual(["Create", "Update", "Update"]);
    expect(new Set(briefs.match(/^\*\*Opening.*/gm)).size).toBe(3);
  });

  test.skipIf(!Bun.which("jq"))("gives output for every jq recipe", async () => {
    const recipes = blocksOf("examples/jq-recipes.md");
    expect(recipes.length).toBeGreaterThan(3);
    for (const recipe of recipes) {
      const { code, stdout, stderr } = await here.shell(recipe);
      expect([code, stderr, stdout.length > 5, stdout.includes("null")]).toEqual([0, "", true, false]);
    }
  });
});

test("a file, or a folder with the user's own files, config or runs, is left alone", async () => {
  using here = terminalIn();
  here.write("SIMULATED.txt", "");
  await here.store(numbered(13).flatMap((_, day) => runRows(day, ["a"], "Zorvex")));
  here.write("mine/notes.txt", "mine");
  here.write("edited/SIMULATED.txt", "");
  here.write("edited/openllmrank.config.json", '{ "brand": "Mine" }');
  for (const folder of [".", "mine", "mine/notes.txt", "edited"])
    expect(await here.lines(`demo ${folder}`)).toEqual([expect.stringContaining("not the demo's"), "exit 1"]);
  expect([readdirSync("mine"), await here.rows()]).toMatchObject([["notes.txt"], { length: 13 }]);
});
