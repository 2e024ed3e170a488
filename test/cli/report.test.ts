// What only the process shows: exit codes, the terminal and the webhook.

import { expect, test } from "bun:test";
import { numbered, project, runRows } from "../support/project.ts";
import { engine, fault, serve } from "../support/servers.ts";

test("outside text stays text in markdown, the terminal and the webhook, which is retried", async () => {
  using webhook = serve((_, index) => (index === 0 ? fault(503) : new Response("ok")));
  using here = project({}, { OPENLLMRANK_WEBHOOK_URL: `${webhook.url}/secret-path` });
  await here.store(
    runRows(1, Array(12).fill("a | <!channel> <img src=x> [b](https://evil.example) \x1b[2J\n# c"), "Zorvex"),
  );
  const { code, stderr } = await here.cli("report", "--notify");
  expect([code, stderr.includes("\x1b")]).toEqual([0, false]);
  const row = here
    .read("gap-report.md")
    .split("\n")
    .find((line) => line.startsWith("| a "));
  expect(row).toStartWith(
    "| a \\| &lt;!channel> &lt;img src=x> \\[b\\](https\u2060://evil.example) \\[2J # c **(clear)**",
  );
  expect(JSON.parse(webhook.requests[1].text).text).toMatch(/Visibility: 0%.*&lt;!channel&gt;/s);
});

test("a webhook that refuses costs the report nothing, and its address stays secret", async () => {
  using webhook = serve(() => fault(404));
  using here = project({}, { OPENLLMRANK_WEBHOOK_URL: `${webhook.url}/secret-path` });
  await here.store(runRows(1, ["a"], "Zorvex"));
  const { code, stderr } = await here.cli("report", "--notify");
  expect([code, here.has("gap-report.md"), webhook.requests.length, stderr.includes("secret-path")]).toEqual([
    1,
    true,
    1,
    false,
  ]);
});

test("a run that got no answer is the first thing said, ahead of older figures", async () => {
  await using server = engine(() => fault(401));
  using here = project({}, server.environment);
  await here.cli("run");
  expect(await here.cli("report")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("1 call failed (key refused)"),
  });
  await here.store(runRows(20, numbered(3), "Quillbase"));
  expect((await here.cli("report")).stderr).toMatch(
    /^The run of .* got no answers: 1 call failed \(key refused\)/,
  );
});

test("the flags reach the report", async () => {
  using here = project();
  const cited = { sources: ["https://quillbase.example/"], tags: ["a"] };
  await here.store([
    ...runRows(9, ["a"], "Zorvex", cited),
    ...runRows(9, ["b"], "Zorvex"),
    ...runRows(1, ["a"], "Zorvex", cited),
  ]);
  const flags = ["--since", "all", "--until", "5d", "--tag", "a", "--provider", "openai", "--count", "cited"];
  expect(await here.json("report", ...flags)).toMatchObject({
    filters: { tags: ["a"], providers: ["openai"] },
    visibility: { hits: 1, answers: 1 },
  });
});

test("--country takes a code or a name, and refuses one that was never asked", async () => {
  using here = project();
  await here.store([
    ...runRows(1, ["a"], "Quillbase", { country: "DE" }),
    ...runRows(1, ["a"], "Zorvex", { country: "US" }),
  ]);
  expect(await here.json("report", "--country", "germany")).toMatchObject({
    filters: { countries: ["DE"] },
    visibility: { rate: 1 },
  });
  expect(await here.cli("report", "--country", "FR")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Use DE or US"),
  });
});
