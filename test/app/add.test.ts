import { expect, test } from "bun:test";
import { addAliases, addCompetitor, addIgnored } from "../../src/app/add.ts";
import { loadConfig } from "../../src/app/load-config.ts";
import { numbered, project, runRows } from "../support/project.ts";

test("an alias goes to your brand or a competitor, also one that is a bare name", async () => {
  using here = project({ brand: "Quillbase" });
  await addAliases(here.app, "quillbase", ["QB", "QB"]);
  await addAliases(here.app, "Fernloop", ["fernloop.example", "Fern"]);
  expect(await loadConfig(here.app)).toMatchObject({
    brand: { aliases: ["QB"] },
    competitors: [{}, { aliases: ["fernloop.example", "Fern"] }],
  });
  await expect(addAliases(here.app, "Zorvx", ["Z"])).rejects.toThrow('Did you mean "Zorvex"?');
  await expect(addAliases(here.app, "Zorvex", ["QB"])).rejects.toThrow("both claim");
});

test("an ignored rival leaves the report for good", async () => {
  using here = project();
  await here.store(runRows(1, numbered(3), "1. **Orvanta**\n2. **Zorvex**"));
  expect((await here.report()).discovered).toMatchObject([{ name: "Orvanta", answers: 3 }]);
  expect([await addIgnored(here.app, ["Orvanta"]), await addIgnored(here.app, ["ORVANTA"])]).toEqual([
    expect.stringContaining("no longer"),
    expect.stringContaining("Nothing changed"),
  ]);
  expect((await here.report()).discovered).toEqual([]);
});

test("several companies in one add are pointed out, and a site or a longer name is not", async () => {
  using here = project();
  expect(await addCompetitor(here.app, "Anchor", ["Nimbrel", "Tallowick"])).toMatch(
    /one competitor.*"Nimbrel" and "Tallowick".*remove competitor Anchor/,
  );
  expect(await addCompetitor(here.app, "Orvanta", ["Orvanta CRM", "other.example"])).not.toContain(
    "one competitor",
  );
});

test("a milestone is added once, on today's date unless another is given", async () => {
  using here = project();
  for (const flags of [[], [], ["--date", "23 Nov 2026", "--tag", "a,b"]])
    await here.cli("add", "milestone", "New site", ...flags);
  expect((await loadConfig(here.app)).milestones).toEqual([
    { label: "New site", date: new Date().toISOString().slice(0, 10), tags: [] },
    { label: "New site", date: "2026-11-23", tags: ["a", "b"] },
  ]);
});
