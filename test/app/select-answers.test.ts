import { expect, test } from "bun:test";
import { currentProject, refusal, runRows } from "../support/project.ts";
import { engine, fault } from "../support/servers.ts";

test("without answers, the message names the cause and the next command", async () => {
  await using server = engine(() => fault(401));
  using here = currentProject({}, server.environment);
  expect(await refusal(here.report())).toBe(
    "There are no answers in data/openllmrank.db yet. Get some with: openllmrank run",
  );
  await here.run();
  expect(await refusal(here.report())).toBe(
    "There are no answers in data/openllmrank.db yet: 1 call failed (key refused). Look for the cause with: openllmrank check --online",
  );
  await here.store(runRows(1, ["old"], "Zorvex"));
  here.configure({ prompts: ["new"], removed_prompts: ["old"] });
  expect(await refusal(here.report())).toBe(
    "No answers are stored for the prompts that openllmrank.config.json now lists. Get some with: openllmrank run",
  );
});

test.each([{ providers: ["xai"] }, { tags: ["planned"] }, { countries: ["DE"] }, { until: "9d" }])(
  "%j is valid, and says that no answer matches",
  async (flags) => {
    const prompts = [{ text: "new", tags: ["planned"], location: { country: "DE" } }];
    using here = currentProject({ prompts, providers: [{ id: "xai", model: "m" }] });
    await here.store(runRows(1, ["a"], "Zorvex"));
    expect(await refusal(here.report(flags))).toStartWith("No stored answer matches these flags.");
  },
);

test("a tag or a country that nothing has is a typo", async () => {
  using here = currentProject();
  await here.store(runRows(1, ["a"], "Zorvex"));
  expect([
    await refusal(here.report({ tags: ["a"] })),
    await refusal(here.report({ countries: ["DE"] })),
  ]).toEqual([
    '--tag "a" matches nothing here. Give prompts "tags" in the config first.',
    '--country "DE" matches nothing here. Set a "location" in the config first.',
  ]);
});

test("a country that only imported answers have can be chosen", async () => {
  using here = currentProject();
  await here.store(runRows(1, ["a"], "Zorvex", { country: "FR" }));
  expect((await here.report({ countries: ["FR"] })).coverage.answers).toBe(1);
});
