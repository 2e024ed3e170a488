import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { randomBytes } from "node:crypto";
import { createReport } from "../../src/app/report.ts";
import { removeRuns } from "../../src/app/stored-runs.ts";
import { programStamp } from "../../src/core/program-stamp.ts";
import { emptyCache, openCache } from "../../src/store/cache.ts";
import { inTransaction, openStore } from "../../src/store/database.ts";
import { allTime, numbered, project, runRows } from "../support/project.ts";

/** Looks up each key in one transaction, and gives the keys that had to be worked out. */
function missed(store, keys, { meanwhile = () => {}, value = "x", program = "1" } = {}) {
  return inTransaction(store, "read", async () => {
    const cache = openCache(store, program);
    const worked = [];
    for (const key of keys) expect(cache.cached(key, () => worked.push(key) && value)).toBe(value);
    meanwhile();
    cache.save();
    return worked;
  });
}

/** Replaces text in every stored result, so that a report shows whether it came from there. */
function tamper(path, text, replacement) {
  using database = new Database(path);
  for (const { key, value } of database.query("SELECT * FROM cache").all()) {
    const json = Bun.zstdDecompressSync(Buffer.from(value, "base64")).toString();
    const changed = Bun.zstdCompressSync(json.replace(text, replacement)).toString("base64");
    database.run("UPDATE cache SET value = ? WHERE key = ?", [changed, key]);
  }
}

test("a result is worked out once, and another key has its own", async () => {
  using store = openStore(":memory:");
  expect([await missed(store, ["a", "a"]), await missed(store, ["a", "b"])]).toEqual([["a"], ["b"]]);
});

test("another version of the program, or a damaged row, has its result worked out again", async () => {
  using store = openStore(":memory:");
  await missed(store, ["a"]);
  expect(await missed(store, ["a"], { program: "2" })).toEqual(["a"]);
  store.run("UPDATE cache SET value = '{'");
  expect([await missed(store, ["a"]), await missed(store, ["a"])]).toEqual([["a"], []]);
});

test.each(["src/report/a.ts", "package.json"])("an edit to %s makes another version", (file) => {
  using here = project();
  here.write("src/report/a.ts", "1");
  const before = programStamp(here.folder);
  expect(programStamp(here.folder)).toBe(before);
  here.write(file, "22");
  expect(programStamp(here.folder)).not.toBe(before);
});

test("the oldest results make room", async () => {
  using store = openStore(":memory:");
  const value = randomBytes(1_400_000).toString("base64");
  await missed(store, ["a", "b", "c"], { value });
  expect(await missed(store, ["a", "b", "c"], { value })).toEqual(["a"]);
});

test.each([
  ["has written meanwhile", "INSERT INTO settings VALUES ('config', 'x')"],
  ["is writing", "BEGIN IMMEDIATE"],
])("nothing is saved if another program %s, and the result is still given", async (_, sql) => {
  using here = project();
  using store = openStore(here.app.db);
  using other = new Database(here.app.db);
  await missed(store, ["a"], { meanwhile: () => other.run(sql) });
  expect(await missed(store, ["a"])).toEqual(["a"]);
});

test("a long history's report comes from the cache until its answers or its config change", async () => {
  using here = project();
  // 1,001 answers, the shortest history that is cached.
  const run = (days, text) => runRows(days, Array(143).fill(numbered(7)).flat(), text);
  const report = async () => {
    const { generated_at, window, ...figures } = await here.report();
    return figures;
  };
  const cache = (sql) => {
    using database = new Database(here.app.db);
    return database.query(sql).all();
  };
  await here.store(run(2, "Quillbase is good."));
  const first = await report();
  expect(await report()).toEqual(first);

  tamper(here.app.db, '"cost_usd":null', '"cost_usd":12');
  expect((await report()).cost_usd).toBe(12);
  here.configure({ milestones: [{ date: "2026-01-01", label: "Launch" }] });
  expect(await report()).toMatchObject({ cost_usd: null, milestones: [{ label: "Launch" }] });

  // The new rows get the ids and the run of those that they replace.
  const [{ ts }] = await here.rows();
  await removeRuns(here.app, ["day 2"], async () => true);
  expect(cache("SELECT key FROM cache")).toEqual([]);
  await here.store(run(2, "Zorvex is good.").map((row) => ({ ...row, ts })));
  expect([first.visibility.rate, (await report()).visibility.rate]).toEqual([1, 0]);

  await here.store([{ ...run(2, "Quillbase is good.")[0], ts, sample_index: 143 }]);
  expect((await report()).visibility.hits).toBe(1);
});

test("a long history's page is drawn once, and again when its advice would read differently", async () => {
  using here = project();
  await here.store(runRows(2, Array(143).fill(numbered(7)).flat(), "Zorvex is good."));
  const page = async (app, now) =>
    (await createReport(app, { period: allTime, filters: {}, count: "mentioned", now }, "html")).text;
  const [now, later] = [new Date(), new Date(Date.now() + 300_000)];
  const first = await page(here.app, now);
  expect(await page(here.app, now)).toBe(first);

  tamper(here.app.db, "<h1>", "<h1>Cached");
  const again = await page(here.app, later);
  expect(again).toContain("Cached");
  expect(again).toContain(`at ${later.toISOString().slice(11, 16)} UTC`);
  here.write("other.json", here.read("openllmrank.config.json"));
  expect(await page({ ...here.app, config: here.path("other.json") }, later)).not.toContain("Cached");
});

test("a file of an older format has no cache to empty", () => {
  using database = new Database(":memory:");
  expect(() => emptyCache(database)).not.toThrow();
});
