import { expect, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { validateOutputPath } from "../../src/app/validate-output-path.ts";
import { currentProject, project } from "../support/project.ts";

test("an output may not be the config, the database or a folder", () => {
  using here = project();
  here.write("data/openllmrank.db", "");
  for (const path of [here.app.config, here.app.db])
    expect(() => validateOutputPath(path, here.app)).toThrow("overwrite");
  expect(() => validateOutputPath(here.folder, here.app)).toThrow("is a folder");
  expect(() => validateOutputPath(here.path("new/report.md"), here.app)).not.toThrow();
});

test("nor .env or an input, by any link, nor a path through a file", () => {
  using here = currentProject();
  for (const file of [".env", "access.log", "old.md"]) here.write(file, "");
  symlinkSync("access.log", "link");
  for (const path of [".env", "link"])
    expect(() => validateOutputPath(path, here.app, ["access.log"])).toThrow("overwrite");
  expect(() => validateOutputPath("old.md/new/report.md", here.app)).toThrow("old.md/new/report.md");
  expect(() => validateOutputPath("old.md", here.app, ["access.log"])).not.toThrow();
});

test("nor the prompt file, another file of keys, or a file that belongs to the database", () => {
  using here = currentProject();
  here.write("a/c.json", '{ "prompts_file": "lists\\\\p.csv", /* a comment */ }');
  const paths = { config: "a/c.json", db: "data/new.db" };
  const existing = [
    "a/lists/p.csv",
    ".env.local",
    "data/unsaved-run-1.ndjson",
    "data/unsaved-run-1.json",
    "data/removed-2026.ndjson",
    "data/new.db.2.bak",
    "a/c.json.bak",
  ];
  for (const file of existing) here.write(file, "");
  for (const path of [...existing, "data/new.db", "data/new.db-wal"])
    expect(() => validateOutputPath(path, paths)).toThrow("overwrite");
  expect(() => validateOutputPath("lists/p.csv", paths)).not.toThrow();
});

test("nor the logo", () => {
  using here = currentProject();
  here.write("a/c.json", '{ "report": { "logo": "art/logo.svg" } }');
  here.write("a/art/logo.svg", "<svg/>");
  const paths = { config: "a/c.json", db: "data/new.db" };
  expect(() => validateOutputPath("a/art/logo.svg", paths)).toThrow("overwrite");
  expect(() => validateOutputPath("art/logo.svg", paths)).not.toThrow();
});

test("the commands leave the prompt file, and a log on stdin, as they were", async () => {
  using here = project({ prompts_file: "p.csv" });
  here.write("p.csv", "prompt\nbest CRM\n");
  here.write("access.log", "\n");
  const lines = [
    "report --output p.csv",
    "suggest --output ./p.csv",
    "traffic - --output access.log < access.log",
  ];
  for (const result of await Promise.all(lines.map((line) => here.shell(`openllmrank ${line}`))))
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("would overwrite") });
  expect([here.read("p.csv"), here.read("access.log")]).toEqual(["prompt\nbest CRM\n", "\n"]);
});
