import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { exportCalls } from "../../src/app/export.ts";
import {
  allTime,
  currentProject,
  daysAgo,
  joined,
  parseLines,
  refusal,
  runRows,
} from "../support/project.ts";
import { engine } from "../support/servers.ts";

async function exported(here, options) {
  const lines = [];
  const count = await exportCalls(here.app, { period: allTime, format: "ndjson", ...options }, (written) =>
    lines.push(...written),
  );
  const rows = parseLines(joined(lines));
  expect(count).toBe(rows.length);
  return rows.map((row) => row.error_code ?? row.response_text).join();
}

async function withRows() {
  const prompts = [
    { text: "Best CRM", tags: ["now"] },
    { text: "never asked", tags: ["planned"] },
  ];
  const here = currentProject({ prompts, providers: [{ id: "xai", model: "m" }] });
  await here.store([
    ...runRows(3, ["best CRM"], "1"),
    ...runRows(2, ["cheap CRM"], "2", { provider: "claude", tags: ["then"] }),
    ...runRows(1, ["free CRM"], "", { error_code: "refused" }),
  ]);
  return here;
}

test.each([
  [{}, "1,2"],
  [{ includeFailed: true }, "1,2,refused"],
  [{ prompt: "CHEAP" }, "2"],
  [{ providers: ["openai"] }, "1"],
  [{ providers: ["xai"] }, ""],
  [{ tags: ["now"] }, "1"],
  [{ tags: ["then"] }, "2"],
  [{ tags: ["planned"] }, ""],
  [{ prompt: "cheap", tags: ["now"] }, ""],
  [{ period: { since: daysAgo(2.5), until: null } }, "2"],
  [{ period: { since: null, until: daysAgo(2.5) } }, "1"],
])("%j exports the answers %j", async (options, answers) => {
  using here = await withRows();
  expect(await exported(here, options)).toBe(answers);
});

test("a filter that matches nothing known is taken for a typo", async () => {
  using here = await withRows();
  expect([
    await refusal(exported(here, { providers: ["claud"] })),
    await refusal(exported(here, { tags: ["thn"] })),
    await refusal(exported(here, { prompt: "dear" })),
  ]).toEqual([
    '--provider "claud" matches nothing here. Did you mean "claude"?',
    '--tag "thn" matches nothing here. Did you mean "then"?',
    'No stored prompt contains "dear". Try fewer words.',
  ]);
});

test("answers are scored for the config's brands, or without a config for those of last time", async () => {
  using here = currentProject();
  await here.store([{ response_text: "Zorvex and Orvanta" }]);
  here.configure({ competitors: ["Orvanta"] });
  expect((await here.rows())[0].mentioned).toEqual(["Orvanta"]);
  rmSync(here.app.config);
  expect((await here.rows())[0].mentioned).toEqual(["Orvanta"]);
});

test("a retagged prompt is exported under both tags, and reported under the new one", async () => {
  await using server = engine();
  const tagged = (tag) => ({ prompts: [{ text: "best CRM", tags: [tag] }] });
  using here = currentProject(tagged("a"), server.environment);
  await here.run();
  here.configure(tagged("b"));
  const answer = await exported(here, {});
  expect([await exported(here, { tags: ["a"] }), await exported(here, { tags: ["b"] })]).toEqual([
    answer,
    answer,
  ]);
  expect((await here.report({ tags: ["b"] })).coverage.answers).toBe(1);
  expect(await refusal(here.report({ tags: ["a"] }))).toContain("matches nothing");
});

test("a tag for one country's prompt does not select the same text in another country", async () => {
  const prompts = ["DE", "US"].map((country) => ({ text: "CRM", location: { country }, tags: [country] }));
  using here = currentProject({ prompts });
  await here.store(["DE", "US"].flatMap((country) => runRows(1, ["CRM"], country, { country })));
  expect(await exported(here, { tags: ["de"] })).toBe("DE");
});
