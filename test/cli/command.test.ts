import { expect, test } from "bun:test";
import { command, execute, helpText } from "../../src/cli/command.ts";
import { printJson } from "../../src/cli/terminal.ts";
import { engine } from "../support/servers.ts";
import { captureOutput, terminalIn } from "../support/terminal.ts";

test.each([
  ["run --dryrun", "Did you mean --dry-run?"],
  ["run dry-run", "Did you mean --dry-run?"],
  ["run -dry-run", "Did you mean --dry-run?"],
  ["run --dry-run=false", "takes no value"],
  ["run --provider --dry-run", "needs a value"],
  ["run --budget 1 --budget 100", "twice"],
  ["run --budget -1", "amount of dollars"],
  ["run --samples 1e3", "whole number"],
  ["run --provider opnai", 'Did you mean "openai"?'],
  ["run --tag de", "matches nothing"],
  ["report --since yesterday", "24h, 7d"],
  ["report --count named", "mentioned, cited or either"],
  ["import", "FILE is missing"],
  ["rnu", 'Did you mean "run"?'],
])("%s is refused before anything happens", async (line, message) => {
  await using server = engine();
  using here = terminalIn({}, server.environment);
  expect(await here.type(line)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect([server.asked, here.has("data")]).toEqual([[], false]);
});

const spec = command({
  examples: ["try a", "try b --loud"],
  variadic: true,
  args: {
    kind: { type: "positional", required: true, description: "A kind" },
    file: { type: "positional", required: false, description: "Files" },
    tag: { type: "string", valueHint: "TAG,…", description: "Tags" },
    size: { type: "enum", options: ["s", "m"], default: "s", description: "A size" },
    loud: { type: "boolean", description: "Say more" },
  },
  run: ({ args }) => printJson([args._, args.tag, args.size, args.loud]),
});

async function parsed(line) {
  using printed = captureOutput();
  return await execute("try", "Try it", spec, line.split(" ")).then(
    () => JSON.parse(printed.stdout),
    ({ message }) => message,
  );
}

test.each([
  ["a --tag x b --tag=y --loud", [["a", "b"], "x,y", "s", true]],
  ["--size m -- --help -h", [["--help", "-h"], null, "m", null]],
  ["a --tag=--loud", [["a"], "--loud", "s", null]],
  ["a --tag -5", [["a"], "-5", "s", null]],
  ["a --tag pre-sales", [["a"], "pre-sales", "s", null]],
  ["a --tag -X", '--tag needs a value. See "openllmrank try --help".'],
  ["a --tag=\t", '--tag needs a value. See "openllmrank try --help".'],
  ["a --verbosity=2", 'Unknown flag --verbosity. See "openllmrank try --help".'],
  ["a --hlep", "Unknown flag --hlep. Did you mean --help?"],
  ["a --size s --size m", "--size is given twice. Keep one."],
  ["--loud", 'KIND is missing. See "openllmrank try --help".'],
])("%j is read as %j", async (line, result) => {
  expect(await parsed(line)).toEqual(result);
});

test("help shows the usage, each flag with its values and default, and the examples", async () => {
  using printed = captureOutput();
  expect(await execute("try", "Try it", spec, ["--wrong", "-h"])).toBe(0);
  expect(printed.stdout.split("\n")).toEqual([
    "Try it.",
    "",
    "Usage  openllmrank try KIND [FILE…] [FLAGS]",
    "",
    "  KIND         A kind",
    "  FILE         Files",
    "  --tag TAG,…  Tags",
    "  --size s|m   A size (default: s)",
    "  --loud       Say more",
    "",
    "Examples",
    "  openllmrank try a",
    "  openllmrank try b --loud",
    "",
  ]);
  expect(helpText("try", "Try it", { args: { file: spec.args.file }, examples: [] })).toContain(
    "openllmrank try [FILE]\n",
  );
});

test("a dash that an editor made long is recognised, and other extra words are not", async () => {
  using here = terminalIn();
  expect([await here.lines("run —resume"), await here.lines("import a.csv b.csv")]).toEqual([
    ['Unexpected "—resume". Did you mean --resume?', "exit 2"],
    ['Unexpected "b.csv". See "openllmrank import --help".', "exit 2"],
  ]);
});
