import { expect, test } from "bun:test";
import { storedRuns } from "../../src/app/runs.ts";
import { isInteractive } from "../../src/cli/confirm.ts";
import { project, runRows } from "../support/project.ts";
import { captureOutput, converse } from "../support/terminal.ts";

test("only a terminal at both ends can be asked", () => {
  using _ = captureOutput({ columns: 80 });
  const { isTTY } = process.stdin;
  const answers = [true, false].map((isTerminal) => {
    process.stdin.isTTY = isTerminal;
    return isInteractive();
  });
  process.stdin.isTTY = isTTY;
  expect(answers).toEqual([true, false]);
});

test.skipIf(!Bun.Terminal)("Enter means no, and y means yes", async () => {
  using here = project();
  await here.store(runRows(1, ["a"], "Zorvex"));
  const runsAfter = async (reply) => {
    await converse(here, ["remove", "run", "day 1"], { "Remove 1 run": reply });
    return (await storedRuns(here.app)).length;
  };
  expect([await runsAfter(""), await runsAfter("y")]).toEqual([1, 0]);
});
