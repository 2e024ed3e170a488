import { messageOf, UsageError, UserError } from "../core/errors.ts";
import type { Command } from "./command.ts";
import { paint, print, printMessage } from "./terminal.ts";

type Entry = { summary: string; load(): Promise<{ command: Command }> };

/** Each command's code loads only when it is used, which keeps start-up quick. */
export const commands: Record<string, Entry> = {
  demo: {
    summary: "See a full report on simulated data, with no key",
    load: () => import("./commands/demo.ts"),
  },
  init: { summary: "Write a starter config in this folder", load: () => import("./commands/init.ts") },
  check: {
    summary: "Find problems in the config, and show what a run will cost",
    load: () => import("./commands/check.ts"),
  },
  add: {
    summary: "Add a competitor, an alias, a prompt, a milestone or something to ignore",
    load: () => import("./commands/add.ts"),
  },
  run: {
    summary: "Ask every engine every prompt, and store the answers",
    load: () => import("./commands/run.ts"),
  },
  review: {
    summary: "Find your real rivals in the answers, and what the cited sites are",
    load: () => import("./commands/review.ts"),
  },
  report: {
    summary: "Show where competitors are named and you are not",
    load: () => import("./commands/report.ts"),
  },
  show: {
    summary: "See why one prompt is won or lost",
    load: () => import("./commands/show.ts"),
  },
  suggest: {
    summary: "Work out what to publish for the prompts that you lose",
    load: () => import("./commands/suggest.ts"),
  },
  audit: { summary: "See whether AI crawlers can read your site", load: () => import("./commands/audit.ts") },
  traffic: {
    summary: "See which pages AI uses, and who arrives, from logs or downloads",
    load: () => import("./commands/traffic.ts"),
  },
  export: {
    summary: "Print the stored answers as NDJSON or CSV",
    load: () => import("./commands/export.ts"),
  },
  import: {
    summary: "Add answers from a spreadsheet, or from another tool",
    load: () => import("./commands/import.ts"),
  },
  runs: { summary: "List the stored runs", load: () => import("./commands/runs.ts") },
  remove: {
    summary: "Take out a run, a competitor, a prompt, a milestone or something ignored",
    load: () => import("./commands/remove.ts"),
  },
  mcp: {
    summary: "Let Claude, Cursor or Codex answer questions from your results",
    load: () => import("./commands/mcp.ts"),
  },
  schedule: {
    summary: "Print a weekly job for cron or GitHub Actions",
    load: () => import("./commands/schedule.ts"),
  },
};

const groups = {
  "Set up": ["demo", "init", "check", "add", "remove"],
  "Get answers": ["run", "schedule", "import"],
  "Read the results": ["review", "report", "show", "runs", "export", "mcp"],
  "Improve your site": ["suggest", "audit", "traffic"],
};

/** Runs one command line and gives its exit code. */
export async function dispatch(words: string[]): Promise<number> {
  try {
    return await route(words);
  } catch (error) {
    const isKnown = error instanceof UserError;
    printMessage(
      isKnown
        ? error.message
        : `Unexpected error: ${messageOf(error)}. Set OPENLLMRANK_DEBUG=1 for the details.`,
      "error",
    );
    if (process.env.OPENLLMRANK_DEBUG && error instanceof Error) printMessage(error.stack ?? "");
    return error instanceof UsageError ? 2 : 1;
  }
}

async function route([name, ...rest]: string[]): Promise<number> {
  if (name === "help" && rest[0]) return route([rest[0], "--help"]);
  if (name === undefined || ["--help", "-h", "help"].includes(name)) return print(overview());
  if (name === "--version" || name === "-v")
    return print(`${(await import("../../package.json")).version}\n`);
  const entry = Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (!entry) {
    const { nearest } = await import("../core/format.ts");
    const isFlag = name.startsWith("-");
    const meant = nearest(name, isFlag ? ["--help", "--version"] : Object.keys(commands));
    const remedy = meant
      ? `Did you mean "${meant}"?`
      : `${isFlag ? "Flags go after the command. " : ""}Run "openllmrank --help" for the commands.`;
    throw new UsageError(`Unknown ${isFlag ? "flag" : "command"} "${name}". ${remedy}`);
  }
  const [{ command }, { execute }] = await Promise.all([entry.load(), import("./command.ts")]);
  return execute(name, entry.summary, command, rest);
}

function overview(): string {
  const bold = (text: string): string => paint("bold", text, "stdout");
  return [
    "openllmrank tracks where AI assistants name your competitors and not you.",
    "",
    `${bold("Usage")}  openllmrank COMMAND [FLAGS]`,
    "",
    ...Object.entries(groups).flatMap(([title, names]) => [
      bold(title),
      ...names.map((name) => `  ${name.padEnd(10)}${commands[name]?.summary}`),
      "",
    ]),
    bold("Examples"),
    "  openllmrank demo",
    "  openllmrank init",
    "  openllmrank run --help",
    "",
  ].join("\n");
}
