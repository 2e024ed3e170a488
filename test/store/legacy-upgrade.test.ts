import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { callsOfRun } from "../../src/store/calls.ts";
import { openStore } from "../../src/store/database.ts";
import { lastBrands } from "../../src/store/scores.ts";
import { fixtures } from "../support/corpus.ts";
import { project } from "../support/project.ts";

test("0.2.1's calls keep their sources, and what it matched stands in for the brands", () => {
  using here = project(null);
  const path = here.path("old.db");
  {
    using database = new Database(path);
    for (const name of ["schema", "rows"])
      database.run(readFileSync(join(fixtures, `v0.2.1/${name}.sql`), "utf8"));
    for (const [text, kind] of [
      ["zorvex", "name"],
      ["https://www.zorvex.example/a", "url"],
    ])
      database.run("INSERT INTO citations VALUES ('first', 'fe3dd06a1162af6d', 0, 'Zorvex', ?, ?)", [
        text,
        kind,
      ]);
  }
  using store = openStore(path, here.app.listener.info);
  expect(here.messages).toEqual([
    `Upgraded ${path} from openllmrank 0.2.1. The original is kept as ${path}.bak.`,
  ]);
  expect([...callsOfRun(store, "first")]).toMatchObject([
    { searched: null, web_search: true },
    { searched: true, sources: [{ url: "https://www.quillbase.example/a", title: "A", cited: false }] },
  ]);
  expect(lastBrands(store).map(({ aliases }) => aliases)).toEqual([
    ["Zorvex", "zorvex.example"],
    ["quillbase.example"],
  ]);
  expect(store.query("SELECT name FROM sqlite_master WHERE name LIKE 'legacy%'").all()).toEqual([]);
});

test("a damaged database of 0.2.1 is refused before anything is copied or changed", () => {
  using here = project(null);
  const path = here.path("old.db");
  {
    using database = new Database(path);
    for (const name of ["schema", "rows"])
      database.run(readFileSync(join(fixtures, `v0.2.1/${name}.sql`), "utf8"));
  }
  // The header then claims free pages that do not exist.
  const damaged = readFileSync(path).fill(9, 39, 40);
  here.write("old.db", damaged);
  expect(() => openStore(path)).toThrow("damaged");
  expect([readFileSync(path).equals(damaged), here.has("old.db.bak")]).toEqual([true, false]);
});
