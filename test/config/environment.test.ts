import { expect, test } from "bun:test";
import { join } from "node:path";
import { project, root } from "../support/project.ts";

/** What a process in this folder reads, with these variables in its shell. */
async function environmentIn(here, variables) {
  const script = `import { readEnvironment } from ${JSON.stringify(join(root, "src/config/environment.ts"))}; console.log(JSON.stringify(readEnvironment()));`;
  return JSON.parse(
    await Bun.spawn([process.execPath, "-e", script], { cwd: here.folder, env: variables }).stdout.text(),
  );
}

test("a .env is read as people write it, and the shell wins unless it is empty", async () => {
  using here = project(null);
  const lines = [
    'export A="1 # kept" # note',
    "SET b = 2 # note",
    "$env:C: “3”",
    "D=4#5\u200b",
    "# E=6",
    "SHELL_WINS=file",
    "FILE_WINS=file",
  ];
  here.write(".env", Buffer.from(`\ufeff${lines.join("\r")}`, "utf16le"));
  const environment = await environmentIn(here, { SHELL_WINS: " 'shell' ", FILE_WINS: " " });
  expect(environment).toMatchObject({
    A: "1 # kept",
    B: "2",
    C: "3",
    D: "4#5",
    SHELL_WINS: "shell",
    FILE_WINS: "file",
  });
  expect(environment.E).toBeUndefined();
});

test("a folder named .env, as Python makes, is not read", async () => {
  using here = project(null);
  here.write(".env/file", "");
  expect(await environmentIn(here, { A: "1" })).toMatchObject({ A: "1" });
});
