import { afterAll, beforeAll, expect, test } from "bun:test";
import { tools } from "../../src/mcp/tools.ts";
import { repeated } from "../support/answers.ts";
import { daysAgo, project, runRows } from "../support/project.ts";

const here = project();
afterAll(() => here[Symbol.dispose]());
beforeAll(() =>
  here.store([
    ...runRows(20, ["old"], "Zorvex"),
    ...runRows(1, ["lost a", "lost b", "lost c"], "Zorvex", {
      tags: ["x"],
      sources: ["https://quillbase.example/a"],
    }),
    ...runRows(1, ["won"], "Quillbase", { provider: "xai", country: "DE", sources: ["https://b.example/a"] }),
    ...runRows(1, ["Is Quillbase good?"], "Yes"),
  ]),
);
const call = (name, args) => tools[name].run(here.app, args);

test.each([
  [{}, ["lost a", "lost b", "lost c", "won", "Is Quillbase good?"]],
  [{ since: "all", until: daysAgo(10).slice(0, 10) }, ["old"]],
  [{ provider: "xai" }, ["won"]],
  [{ country: "DE" }, ["won"]],
  [{ tag: "x", limit: 1, cursor: "1" }, ["lost b"]],
  [{ prompt: "LOST C" }, ["lost c"]],
  [{ status: "winning", prompt: "lost" }, []],
  [{ status: "winning" }, ["won"]],
  [{ status: "winning", count: "cited" }, ["lost a", "lost b", "lost c"]],
])("the prompts for %j", async (args, prompts) => {
  expect((await call("prompts", args)).rows.map(({ prompt }) => prompt)).toEqual(prompts);
});

test("answers and sources are paged, and an id leads to its answer from any point", async () => {
  const { rows, total, next_cursor, note } = await call("answers", {
    brand: "Zorvex",
    limit: 1,
    cursor: "1",
  });
  expect([rows.length, total, next_cursor, note]).toEqual([1, 3, "2", undefined]);
  expect((await call("answer", { id: rows[0].id, cursor: "3" })).quoted_text).toBe("vex");
  expect(await call("sources", { list: "pages", limit: 1 })).toMatchObject({
    total: 2,
    rows: [{ page: "quillbase.example/a" }],
  });
  expect((await call("answers", { since: "1h" })).note).toContain("No run falls in this period");
});

test("a misspelt argument is refused with the right ones", () => {
  expect(() => call("answer", { id: "a", curser: "1" })).toThrow(
    "There is no argument curser. The arguments are id and cursor.",
  );
});

test("a clear gap is losing, as in the report, though the last run is tied", async () => {
  using other = project();
  const asked = (day, text) => repeated(10, runRows(day, ["a"], text)).flat();
  await other.store([...asked(20, "Zorvex"), ...asked(12, "Zorvex"), ...asked(1, "Zorvex, Quillbase")]);
  const rowsWith = async (status) => (await tools.prompts.run(other.app, { status })).rows;
  expect([await rowsWith("losing"), await rowsWith("tied")]).toMatchObject([
    [{ status: "tied", clear: true }],
    [],
  ]);
});

test("a country is read as on the command line", async () => {
  expect((await call("prompts", { country: "Germany" })).rows.map(({ prompt }) => prompt)).toEqual(["won"]);
});
