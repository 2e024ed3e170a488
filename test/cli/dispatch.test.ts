import { describe, expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { commands } from "../../src/cli/dispatch.ts";
import { numbered } from "../support/project.ts";
import { engine } from "../support/servers.ts";
import { terminalIn } from "../support/terminal.ts";

test.each(Object.keys(commands))("%s --help shows an example", async (name) => {
  using here = terminalIn(null);
  expect(await here.type(`${name} --help`)).toEqual({
    code: 0,
    stderr: "",
    stdout: expect.stringContaining(`Examples\n  openllmrank ${name}`),
  });
  expect(readdirSync(here.folder)).toEqual([]);
});

describe("what cannot start gets one message and exit code 1", () => {
  const oneMessage = (text) => ({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(new RegExp(`^[^\\n]*${text}[^\\n]*\\n$`)),
  });

  test("a missing key, before any request", async () => {
    await using server = engine();
    const providers = [
      { id: "openai", model: "gpt-6-luna" },
      { id: "anthropic", model: "claude-haiku-5-5" },
    ];
    using here = terminalIn({ providers }, { ...server.environment, ANTHROPIC_API_KEY: " " });
    expect(await here.type("run")).toEqual(oneMessage("ANTHROPIC_API_KEY is not set"));
    expect(server.asked).toEqual([]);
  });

  test("a missing or invalid config", async () => {
    using here = terminalIn(null);
    expect(await here.type("run")).toEqual(oneMessage("openllmrank init"));
    here.configure({ samples_per_prompt: "3" });
    expect(await here.type("run")).toEqual(oneMessage("json:\\d+:3: error: samples_per_prompt must be a"));
    here.configure({ competitors: ["Zorvex", { name: "Zorv", aliases: ["zorvex"] }] });
    expect(await here.type("run")).toEqual(oneMessage("both claim"));
    here.configure({ prompts: numbered(200), samples_per_prompt: 1000 });
    expect(await here.type("run")).toEqual(oneMessage("over the limit of 100,000"));
  });

  test("no answers yet, though export only prints nothing", async () => {
    using here = terminalIn();
    expect(await here.type("report")).toEqual(oneMessage("no answers"));
    expect(await here.type("suggest")).toEqual(oneMessage("no answers"));
    expect(await here.type("export")).toMatchObject({ code: 0, stdout: "" });
    expect(here.has("data")).toBe(false);
  });

  test("an output that would overwrite the database", async () => {
    using here = terminalIn();
    await here.store([{ response_text: "Zorvex" }]);
    expect(await here.type("report --output ./data/openllmrank.db")).toEqual(oneMessage("overwrite"));
  });
});

test("the overview lists every command once, however it is asked for", async () => {
  using here = terminalIn(null);
  const overview = await here.type("");
  expect(overview.stdout.match(/(?<=^ {2})[a-z]+(?= {2})/gm).toSorted()).toEqual(
    Object.keys(commands).toSorted(),
  );
  for (const line of ["help", "--help", "-h"]) expect(await here.type(line)).toEqual(overview);
  expect(await here.type("help run")).toEqual(await here.type("run --help"));
});

test.each(["--version", "-v"])("%s prints the package's version", async (flag) => {
  using here = terminalIn(null);
  expect(await here.lines(flag)).toEqual([(await import("../../package.json")).version]);
});

test("an unknown first word gets the nearest, or the way to the list", async () => {
  using here = terminalIn(null);
  expect([
    await here.lines("--versoin"),
    await here.lines("--json report"),
    await here.lines("constructor"),
  ]).toEqual([
    ['Unknown flag "--versoin". Did you mean "--version"?', "exit 2"],
    [
      'Unknown flag "--json". Flags go after the command. Run "openllmrank --help" for the commands.',
      "exit 2",
    ],
    ['Unknown command "constructor". Run "openllmrank --help" for the commands.', "exit 2"],
  ]);
});

test("an unexpected error shows its stack only on request", async () => {
  commands.broken = { load: () => Promise.reject(new TypeError("No such thing")) };
  using here = terminalIn(null);
  const plain = await here.lines("broken");
  here.environment.OPENLLMRANK_DEBUG = "1";
  const detailed = await here.lines("broken");
  delete commands.broken;
  expect(plain).toEqual([
    "Unexpected error: No such thing. Set OPENLLMRANK_DEBUG=1 for the details.",
    "exit 1",
  ]);
  expect(detailed.join()).toContain("dispatch.test.ts");
});
