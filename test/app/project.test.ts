import { expect, test } from "bun:test";
import { defaultPaths, nextCommand } from "../../src/app/project.ts";
import { validateOutputPath } from "../../src/app/validate-output-path.ts";
import { project } from "../support/project.ts";

test("the next command carries only the paths that differ from the defaults, and that it takes", () => {
  const paths = { config: "my config.json", db: "a.db" };
  expect(nextCommand(defaultPaths, ["run"])).toBe("openllmrank run");
  expect(nextCommand(paths, ["run"])).toBe('openllmrank run --config "my config.json" --db a.db');
  expect(nextCommand(paths, ["audit"])).toBe('openllmrank audit --config "my config.json"');
});

test("an output may not be the config, the database or a folder", () => {
  using here = project();
  here.write("data/openllmrank.db", "");
  for (const path of [here.app.config, here.app.db])
    expect(() => validateOutputPath(path, here.app)).toThrow("overwrite");
  expect(() => validateOutputPath(here.folder, here.app)).toThrow("is a folder");
  expect(() => validateOutputPath(here.path("new/report.md"), here.app)).not.toThrow();
});
