import { expect, test } from "bun:test";
import { addAliases, addIgnored } from "../../src/app/add.ts";
import { loadConfig } from "../../src/app/load-config.ts";
import { numbered, project, runRows } from "../support/project.ts";

test("an alias goes to your brand or a competitor, also one that is a bare name", () => {
  using here = project({ brand: "Quillbase" });
  addAliases(here.app, "quillbase", ["QB", "QB"]);
  addAliases(here.app, "Fernloop", ["fernloop.example", "Fern"]);
  expect(loadConfig(here.app)).toMatchObject({
    brand: { aliases: ["QB"] },
    competitors: [{}, { aliases: ["fernloop.example", "Fern"] }],
  });
  expect(() => addAliases(here.app, "Zorvx", ["Z"])).toThrow('Did you mean "Zorvex"?');
  expect(() => addAliases(here.app, "Zorvex", ["QB"])).toThrow("both claim");
});

test("an ignored rival leaves the report for good", async () => {
  using here = project();
  await here.store(runRows(1, numbered(3), "1. **Orvanta**\n2. **Zorvex**"));
  expect((await here.report()).discovered).toMatchObject([{ name: "Orvanta", answers: 3 }]);
  expect([addIgnored(here.app, ["Orvanta"]), addIgnored(here.app, ["ORVANTA"])]).toEqual([
    expect.stringContaining("no longer"),
    expect.stringContaining("Nothing changed"),
  ]);
  expect((await here.report()).discovered).toEqual([]);
});
