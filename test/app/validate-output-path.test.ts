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
