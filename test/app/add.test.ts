import { expect, test } from "bun:test";
import { addAliases, addCompetitor, addIgnored, addMilestone, addPrompt } from "../../src/app/add.ts";
import { checkProject } from "../../src/app/check.ts";
import { loadConfig } from "../../src/app/load-config.ts";
import { removeIgnored } from "../../src/app/remove.ts";
import { currentProject, numbered, project, runRows } from "../support/project.ts";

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
    /one competitor.*"Nimbrel" and "Tallowick".*remove competitor Anchor --config/,
  );
  expect(await addCompetitor(here.app, "Orvanta", ["Orvanta CRM", "other.example"])).not.toContain(
    "one competitor",
  );
});

const saved = (here) => JSON.parse(here.read("openllmrank.config.json"));

test("a prompt is added with its tags, and not again in another letter case", async () => {
  using here = currentProject();
  expect([
    await addPrompt(here.app, "cheap CRM", ["price"]),
    await addPrompt(here.app, "free CRM"),
    await addPrompt(here.app, "Cheap CRM"),
    await addPrompt(here.app, "BEST CRM", ["x"]),
  ]).toEqual([
    'Added the prompt "cheap CRM". The next run asks it.',
    'Added the prompt "free CRM". The next run asks it.',
    '"Cheap CRM" is already listed. Nothing changed.',
    '"BEST CRM" is already listed. Nothing changed; edit its tags in the config.',
  ]);
  expect(saved(here).prompts).toEqual(["best CRM", { text: "cheap CRM", tags: ["price"] }, "free CRM"]);
});

test("a removed prompt that no file holds goes back into the list", async () => {
  using here = currentProject({ removed_prompts: ["old CRM", "other"] });
  await addPrompt(here.app, "old CRM");
  expect(saved(here)).toMatchObject({ prompts: ["best CRM", "old CRM"], removed_prompts: ["other"] });
});

test("a competitor that is tracked already gets only its new aliases", async () => {
  using here = currentProject();
  expect([
    await addCompetitor(here.app, "FERNLOOP", ["fernloop.example", "Fern"]),
    await addCompetitor(here.app, "Fernloop", ["Fern"]),
    await addCompetitor(here.app, "Zorvex", []),
    await addCompetitor(here.app, "Orvanta", []),
    await addCompetitor(here.app, "Nimbrel Cloud", ["nimbrel"]),
  ]).toEqual([
    'Added "Fern" to Fernloop\'s aliases. The next report scores all stored answers again, at no cost.',
    'Fernloop is already tracked with "Fern". Nothing changed.',
    "Zorvex is already tracked. Nothing changed.",
    "Added Orvanta. The next report scores all stored answers again, at no cost.",
    'Added Nimbrel Cloud, also known as "nimbrel". The next report scores all stored answers again, at no cost.',
  ]);
  expect(saved(here).competitors.slice(1)).toEqual([
    { name: "Fernloop", aliases: ["fernloop.example", "Fern"] },
    { name: "Orvanta", aliases: [] },
    { name: "Nimbrel Cloud", aliases: ["nimbrel"] },
  ]);
});

test("only new names are ignored, each once", async () => {
  using here = currentProject({ ignore: ["Kanban", "g2.com"] });
  expect(await addIgnored(here.app, ["kanban", "Scrum", "Scrum", "reddit.com"])).toBe(
    'Reports will no longer offer "Scrum" and "reddit.com".\nTo undo: openllmrank remove ignore Scrum reddit.com',
  );
  expect(saved(here).ignore).toEqual(["Kanban", "g2.com", "Scrum", "reddit.com"]);
});

test("a milestone is known by its label and date together, and its message says what will be tested", async () => {
  using here = currentProject({ prompts: [{ text: "best CRM", tags: ["Price"] }, "other"] });
  expect([
    await addMilestone(here.app, "Launch", "2026-03-02"),
    await addMilestone(here.app, "Launch", "2026-04-02", ["price"]),
    await addMilestone(here.app, "Guide", "2026-03-02", ["price", "how"]),
    await addMilestone(here.app, "Launch", "2026-04-02"),
  ]).toEqual([
    'Added the milestone "Launch" on 2026-03-02. Reports will test all prompts. With --prompt or --tag, they could tell your work from a general shift.\nTo undo: openllmrank remove milestone Launch',
    'Added the milestone "Launch" on 2026-04-02. Reports will test the prompts tagged price against the others.\nTo undo: openllmrank remove milestone Launch',
    'Added the milestone "Guide" on 2026-03-02. Reports will test the prompts tagged price or how against the others. No prompt is tagged "how" yet.\nTo undo: openllmrank remove milestone Guide',
    "That milestone is already listed. Nothing changed.",
  ]);
  expect(saved(here).milestones).toEqual([
    { date: "2026-03-02", label: "Launch" },
    { date: "2026-04-02", label: "Launch", tags: ["price"] },
    { date: "2026-03-02", label: "Guide", tags: ["price", "how"] },
  ]);
});

test("a site with a path gets a warning, until the whole site is added", async () => {
  using here = project();
  expect(await addCompetitor(here.app, "Orvanta", ["https://www.orvanta.example/en/"])).toContain(
    "Only pages under orvanta.example/en count",
  );
  expect(await addAliases(here.app, "Orvanta", ["orvanta.example"])).not.toContain("Only pages");
});

test("six commands at once are all kept", async () => {
  using here = project();
  await Promise.all(numbered(6).map((prompt) => here.cli("add", "prompt", prompt)));
  expect((await loadConfig(here.app)).prompts).toHaveLength(7);
}, 30_000);

test("the undo of a prompt that starts with a dash works", async () => {
  const prompt = { text: "-5% discount CRM?", tags: ["price"] };
  using here = project({ prompts: [prompt] });
  const { stderr } = await here.cli("remove", "prompt", "--", prompt.text);
  await here.shell(stderr.split("To undo: ")[1]);
  expect((await loadConfig(here.app)).prompts).toMatchObject([prompt]);
}, 30_000);

test("a config without prompts or engines imports and reports, and only a run asks for them", async () => {
  using here = project({ prompts: undefined, providers: undefined });
  await here.store(runRows(1, ["best CRM"], "Zorvex"));
  expect([(await here.report()).coverage.prompts, here.messages.join().includes("warning")]).toEqual([
    1,
    false,
  ]);
  await expect(here.run()).rejects.toThrow("there are no prompts to ask");
  await addPrompt(here.app, "best CRM");
  await expect(here.run()).rejects.toThrow("there are no engines to ask");
});

test("a prompt or a site is already ignored only as it is written, and a name in any spelling", async () => {
  const ignore = ["best CRM?", "a-b.example", "Orvanta"];
  using here = currentProject({ prompts: ["best CRM", "best CRM?"], ignore });
  await addIgnored(here.app, ["best CRM", "ab.example", "Orvanta, Inc.", "BEST crm?"]);
  expect(saved(here).ignore).toEqual([...ignore, "best CRM", "ab.example"]);
  await removeIgnored(here.app, ["best CRM", "ab.example"]);
  expect(saved(here).ignore).toEqual(ignore);
});

test("a tracked name with a legal form is added, with a warning that check repeats", async () => {
  using here = currentProject();
  const warning = '"Zorvex" and "Zorvex Inc." look like one company.';
  expect(await addCompetitor(here.app, "Zorvex Inc.", [])).toContain(warning);
  expect(await addCompetitor(here.app, "Orvanta", [])).not.toContain(warning);
  expect((await loadConfig(here.app)).competitors).toHaveLength(4);
  expect(
    (await checkProject(here.app)).problems.filter(({ message }) => /Zorvex/.test(message)),
  ).toMatchObject([{ severity: "warning", message: expect.stringContaining(warning) }]);
});

test("a milestone may have the tag of an imported prompt", async () => {
  using here = currentProject();
  await here.store([{ ts: "2026-03-01", response_text: "Zorvex", tags: ["old"] }]);
  expect(await addMilestone(here.app, "Guide", "2026-03-02", ["old", "new"])).toContain(
    'No prompt is tagged "new" yet.',
  );
});
