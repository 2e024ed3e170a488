import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fixtures } from "../support/corpus.ts";
import { baseConfig, ndjson } from "../support/project.ts";
import { terminalIn } from "../support/terminal.ts";

const db = "data/openllmrank.db";
const rivalAsBrand = { brand: "Zorvex", competitors: ["Quillbase"] };

/** A folder above those of two brands that are each other's rivals. */
function parentFolder() {
  const here = terminalIn(null);
  const configure = (path, changes) => here.write(path, JSON.stringify({ ...baseConfig, ...changes }));
  configure("a/c.json", {});
  configure("b/c.json", rivalAsBrand);
  here.write("rows.ndjson", ndjson([{ prompt: "best CRM", provider: "openai", response_text: "Zorvex" }]));
  return { ...here, configure };
}

function restore(here, ...files) {
  here.write(db, "");
  using database = new Database(here.path(db));
  for (const file of files) database.run(readFileSync(join(fixtures, file), "utf8"));
}

test("a second brand's config is refused the first one's database, and told how to get its own", async () => {
  using here = parentFolder();
  await here.type("import rows.ndjson --config a/c.json");
  for (const command of ["import rows.ndjson", "report --client", "export", "runs", "run --dry-run"])
    expect(await here.type(`${command} --config b/c.json`)).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(
        /about Quillbase, but b.c.json is for Zorvex.*\n.*--db b.data.openllmrank.db/,
      ),
    });
  expect((await here.json("report --config a/c.json")).brand).toBe("Quillbase");
  expect((await here.type(`import rows.ndjson --config b/c.json --db b/${db}`)).code).toBe(0);
});

test("with --db, or with a config in this folder, the choice is the user's", async () => {
  using here = parentFolder();
  await here.type("import rows.ndjson --config a/c.json");
  const { code, stderr } = await here.type(`import rows.ndjson --config b/c.json --db ${db}`);
  expect([code, stderr]).toEqual([0, expect.stringContaining(`--config b/c.json --db ${db}`)]);
  here.configure("other.json", { brand: "Orvanta" });
  expect((await here.json(`report --config "${here.path("other.json")}"`)).brand).toBe("Orvanta");
});

test.each([
  [rivalAsBrand, true],
  [{ brand: "QUILLBASE" }, false],
  [{ brand: { name: "Tessaly", aliases: ["quillbase.example"] } }, false],
])("a run warns of %j exactly if another folder's config is refused: %p", async (changes, isOther) => {
  using here = parentFolder();
  await here.type("import rows.ndjson --config a/c.json");
  here.configure("b/c.json", changes);
  const { stderr } = await here.type(`run --dry-run --config b/c.json --db ${db}`);
  const { code } = await here.type("runs --config b/c.json");
  expect([stderr.includes("last tracked Quillbase"), code === 1]).toEqual([isOther, isOther]);
});

test("a brand that is renamed, or whose config moves, keeps its database", async () => {
  using here = parentFolder();
  await here.type("import rows.ndjson --config a/c.json");
  here.configure("a/c.json", { brand: "Orvanta" });
  expect((await here.json("report --config a/c.json")).brand).toBe("Orvanta");
  here.configure("moved/c.json", { brand: { name: "Tessaly", aliases: ["ORVANTA"] } });
  expect((await here.json("report --config moved/c.json")).brand).toBe("Tessaly");
});

test.each(["format-1", "format-2"])("a released %s database tells by its brand list", async (format) => {
  using here = parentFolder();
  restore(here, `formats/${format}/database.sql`);
  expect((await here.type("runs --config b/c.json")).stderr).toContain("One database holds one brand");
  expect((await here.type("runs --config a/c.json")).code).toBe(0);
});

test("a database of 0.2.1 is refused only if it names none of the config's brands", async () => {
  using here = parentFolder();
  restore(here, "v0.2.1/schema.sql", "v0.2.1/rows.sql");
  here.configure("c/c.json", { brand: "Orvanta", competitors: [] });
  const codes = [];
  for (const folder of "abc") codes.push((await here.type(`runs --config ${folder}/c.json`)).code);
  expect(codes).toEqual([0, 0, 1]);
});
