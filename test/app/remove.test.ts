import { expect, test } from "bun:test";
import { addMilestone, addPrompt } from "../../src/app/add.ts";
import { loadConfig } from "../../src/app/load-config.ts";
import { removeCompetitor, removeMilestone, removePrompt } from "../../src/app/remove.ts";
import { baseConfig, currentProject, project, refusal, runRows } from "../support/project.ts";

test("a competitor's line goes, and its neighbours' comments stay", async () => {
  using here = project(null);
  const config = (lines) =>
    JSON.stringify({ ...baseConfig, competitors: "@" }).replace('"@"', `[\n${lines}]`);
  here.write("openllmrank.config.json", config('  "Zorvex", // the big one\n  "Fernloop"\n'));
  await expect(removeCompetitor(here.app, "Fernlop")).rejects.toThrow('Did you mean "Fernloop"?');
  await removeCompetitor(here.app, "fernloop");
  expect(here.read("openllmrank.config.json")).toBe(config('  "Zorvex" // the big one\n'));
});

test("a prompt is removed from the config, the prompt file or an import, and its answers stay", async () => {
  using here = project({ prompts: ["kept", { text: "listed" }], prompts_file: "p.txt" });
  here.write("p.txt", "in the file\n");
  await here.store(runRows(1, ["kept", "Imported"], "Zorvex"));
  for (const prompt of ["LISTED", "in the file", "imported"]) await removePrompt(here.app, prompt);
  expect(await loadConfig(here.app)).toMatchObject({
    prompts: [{ text: "kept" }],
    removed_prompts: ["in the file", "imported"],
  });
  expect([(await here.report()).coverage.prompts, (await here.rows()).length]).toEqual([1, 2]);
  await expect(removePrompt(here.app, "kep")).rejects.toThrow('Did you mean "kept"?');
});

test("the way to undo keeps settings that add has no flag for, and a file's prompt comes back once", async () => {
  const prompt = { text: "best CRM", location: { country: "DE" } };
  const competitor = { name: "Close", aliases: [], exclude: ["close the deal"] };
  using here = currentProject({
    competitors: [competitor],
    prompts: [prompt, "other"],
    prompts_file: "prompts.txt",
  });
  here.write("prompts.txt", "best CRM for vets\n");
  expect(await removeCompetitor(here.app, "Close")).toContain(JSON.stringify(competitor));
  expect(await removePrompt(here.app, "best CRM")).toContain(JSON.stringify(prompt));
  await removePrompt(here.app, "best CRM for vets");
  await addPrompt(here.app, "best CRM for vets");
  expect(JSON.parse(here.read("openllmrank.config.json"))).toMatchObject({
    prompts: ["other"],
    removed_prompts: [],
  });
});

test("a removed competitor comes with the command that brings it back", async () => {
  using here = currentProject({ competitors: [{ name: "Zorvex", aliases: ["zorvex.example", "Z CRM"] }] });
  expect([
    await removeCompetitor(here.app, "zorvex"),
    await refusal(removeCompetitor(here.app, "Zorvex")),
  ]).toEqual([
    'Removed Zorvex.\nTo undo: openllmrank add competitor Zorvex zorvex.example "Z CRM"',
    '"Zorvex" is not a competitor. The config lists none.',
  ]);
});

test("the way to undo a prompt's removal fits where it came from", async () => {
  const prompts = [
    "kept",
    { text: "Tagged", tags: ["a", "b"] },
    "plain",
    "both",
    { text: "paged", page: "https://a.example/" },
  ];
  using here = currentProject({ prompts });
  await here.store(runRows(1, ["both", "imported"], "Zorvex"));
  const lastLines = [];
  for (const prompt of ["tagged", "plain", "both", "imported", "paged", "IMPORTED"])
    lastLines.push((await removePrompt(here.app, prompt)).split("\n").at(-1));
  expect(JSON.parse(here.read(here.app.config)).prompts).toEqual(["kept"]);
  expect(lastLines).toEqual([
    "To undo: openllmrank add prompt Tagged --tag a,b",
    "To undo: openllmrank add prompt plain",
    'To undo, take it off "removed_prompts" in openllmrank.config.json, and add it again.',
    'To undo, take it off "removed_prompts" in openllmrank.config.json.',
    'To undo, put this back under "prompts" in the config: {"text":"paged","page":"https://a.example/"}',
    '"IMPORTED" is already removed. Nothing changed.',
  ]);
});

test("an unknown prompt gets the one that contains it, else the nearest", async () => {
  using here = currentProject({ prompts: ["best CRM for small agencies"] });
  await here.store(runRows(1, ["cheap CRM"], "Zorvex"));
  expect([
    await refusal(removePrompt(here.app, "small")),
    await refusal(removePrompt(here.app, "chaep CRM")),
    await refusal(removePrompt(here.app, "tea")),
  ]).toEqual([
    'There is no prompt "small". Did you mean "best CRM for small agencies"?',
    'There is no prompt "chaep CRM". Did you mean "cheap CRM"?',
    'There is no prompt "tea". Give its whole text, in quotes.',
  ]);
});

test("a prompt's whole text chooses its milestone, and not that of a longer prompt", async () => {
  const prompts = ["best CRM", "best CRM for bakers"];
  const milestones = prompts.map((prompt) => ({ date: "2026-03-02", label: "Guide", prompts: [prompt] }));
  using here = project({ prompts, milestones });
  await removeMilestone(here.app, "", "best crm");
  expect((await loadConfig(here.app)).milestones).toMatchObject([milestones[1]]);
});

test("milestones differ by the numbers in their labels, and by their tags", async () => {
  using here = project();
  const add = (label, tag) => addMilestone(here.app, label, "2026-01-05", [tag]);
  await add("Release 11.0", "a");
  await expect(removeMilestone(here.app, "Release 1.10")).rejects.toThrow("There is no milestone");
  expect(await add("release  11.0", "A")).toContain("already listed");
  await add("Release 11.0", "b");
  await add("Café re-launch", "c");
  await removeMilestone(here.app, "cafe relaunch");
  expect((await loadConfig(here.app)).milestones.map(({ tags }) => tags)).toEqual([["a"], ["b"]]);
});

test("a milestone for a removed prompt, or for its tags, says that nothing is tested", async () => {
  using here = project();
  await here.store(runRows(1, ["CRM for clinics"], "Zorvex", { tags: ["clinic"] }));
  const add = (tags, parts) => addMilestone(here.app, "Guide", "2026-01-05", tags, parts);
  await removePrompt(here.app, "CRM for clinics");
  expect(await add([], ["clinics"])).toContain("is removed");
  await addPrompt(here.app, "CRM for clinics in 2027");
  expect(await add([], ["for clinics"])).toContain("in 2027");
  expect(await add(["clinic"], [])).toContain("No prompt is tagged");
});
