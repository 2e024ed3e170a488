import { expect, test } from "bun:test";
import { join } from "node:path";
import { terminalIn } from "../../support/terminal.ts";

test("the registration has the folder and any other paths in full, and warns of a missing config", async () => {
  using here = terminalIn();
  const folder = process.cwd();
  const { stdout, stderr } = await here.type("mcp --print cursor --db mine.db");
  expect(JSON.parse(stdout).mcpServers.openllmrank.args.slice(1)).toEqual([
    "mcp",
    "--dir",
    folder,
    "--db",
    join(folder, "mine.db"),
  ]);
  expect(stderr).toMatch(/^[^\n]*mcp\.json[^\n]*\n$/);
  here.write("empty/file", "");
  expect(await here.lines("mcp --dir empty/file")).toEqual([
    "--dir empty/file is not a folder. Give the one that holds the config.",
    "exit 1",
  ]);
  const elsewhere = await here.type("mcp --print codex --dir empty --config my.json");
  expect(elsewhere.stdout).toContain(JSON.stringify(join(folder, "empty/my.json")));
  expect(elsewhere.stderr).toStartWith(`warning: There is no my.json in ${join(folder, "empty")}.`);
});
