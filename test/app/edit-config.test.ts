import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { editConfig } from "../../src/app/edit-config.ts";
import { currentProject, refusal } from "../support/project.ts";

const replacing = (from, to) => (text) => ({ text: text.replace(from, to), message: "Done." });

test("an edit that causes an error is not saved, and one that causes a warning is", async () => {
  using here = currentProject();
  const before = here.read(here.app.config);
  expect(await refusal(editConfig(here.app, replacing('"Fernloop"', '"Zorvex"')))).toBe(
    'Nothing was changed, since that would cause an error: "Zorvex" is listed twice. Keep one entry, with all its aliases.',
  );
  expect(here.read(here.app.config)).toBe(before);
  expect(await editConfig(here.app, replacing("{", '{ "colour": 1,'))).toBe("Done.");
  expect(here.read(here.app.config)).toContain("colour");
});

test("an error that was there before does not stop an edit, unless the lists cannot be read", async () => {
  using here = currentProject({ samples_per_prompt: 0 });
  expect(await editConfig(here.app, replacing("best CRM", "cheap CRM"))).toBe("Done.");
  for (const broken of [{ prompts: 5 }, { competitors: 5 }]) {
    here.configure(broken);
    await expect(editConfig(here.app, replacing("5", "6"))).rejects.toThrow("must be a list");
  }
});

test("an edit that changes nothing leaves the file's bytes alone", async () => {
  using here = currentProject();
  const bytes = Buffer.from(here.read(here.app.config), "utf16le");
  here.write(here.app.config, bytes);
  await editConfig(here.app, replacing("", ""));
  expect(readFileSync(here.app.config)).toEqual(bytes);
});
