import { expect, test } from "bun:test";
import { defaultPaths, nextCommand } from "../../src/core/next-command.ts";

test("the next command carries only the paths that differ from the defaults, and that it takes", () => {
  const paths = { config: "my config.json", db: "a.db" };
  expect(nextCommand(defaultPaths, ["run"])).toBe("openllmrank run");
  expect(nextCommand(paths, ["run"])).toBe('openllmrank run --config "my config.json" --db a.db');
  for (const words of [["remove"], ["audit"], ["add", "ignore"]])
    expect(nextCommand(paths, words)).toEndWith("--db a.db");
  expect(nextCommand(paths, ["init"])).toBe('openllmrank init --config "my config.json"');
});

test("text that starts with a dash gets a space before it, also as a flag's value", () => {
  expect(nextCommand(defaultPaths, ["add", "milestone", "-5%", "--prompt", "-a b", "--tag", "-x"])).toBe(
    `openllmrank add milestone ' -5%' --prompt " -a b" --tag " -x"`,
  );
});
