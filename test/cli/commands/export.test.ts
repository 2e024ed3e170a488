import { expect, test } from "bun:test";
import { parseLines, runRows } from "../../support/project.ts";
import { terminalIn } from "../../support/terminal.ts";

test("the flags reach the export, which covers 30 days unless told otherwise", async () => {
  using here = terminalIn();
  await here.store([
    ...runRows(31, ["old"], "1"),
    ...runRows(29, ["tagged"], "2", { tags: ["a"] }),
    ...runRows(1, ["other"], "3", { provider: "xai" }),
    ...runRows(1, ["failed"], "", { error_code: "refused" }),
  ]);
  const prompts = [];
  for (const flags of [
    "",
    "--since all --until 30d",
    "--tag a",
    "--provider xai",
    "--prompt tag",
    "--since 2d --include-failed",
  ])
    prompts.push(
      parseLines((await here.type(`export ${flags}`)).stdout)
        .map((row) => row.prompt_text)
        .join(),
    );
  expect(prompts).toEqual(["tagged,other", "old", "tagged", "other", "tagged", "other,failed"]);
  expect(await here.type("export --format csv")).toMatchObject({
    stdout: expect.stringContaining(",prompt_text,"),
    stderr: "",
  });
});

test("an empty export says why", async () => {
  using here = terminalIn();
  expect(await here.lines("export")).toEqual(["There are no answers in data/openllmrank.db yet."]);
  await here.store(runRows(31, ["old"], "", { error_code: "refused" }));
  expect(await here.lines("export --since all")).toEqual([
    "There are no answers in data/openllmrank.db yet.",
  ]);
  await here.store(runRows(32, ["old"], "Zorvex"));
  expect(await here.lines("export")).toEqual([
    'No answers in data/openllmrank.db in this period. "--since all" exports everything.',
  ]);
});
