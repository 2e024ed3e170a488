import { existsSync } from "node:fs";
import { exportCalls } from "../../app/export.ts";
import { readPeriod } from "../../app/period.ts";
import { type Command, command as define } from "../command.ts";
import { commaList, filterFlags, pathFlags, sinceFlag, untilFlag } from "../flags.ts";
import { printAll, printMessage } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ["export | jq .mentioned", "export --since all --format csv > answers.csv"],
  args: {
    since: { ...sinceFlag, default: "30d" },
    ...untilFlag,
    prompt: { type: "string", valueHint: "TEXT", description: "Only prompts that contain this text" },
    ...filterFlags,
    format: { type: "enum", options: ["ndjson", "csv"], default: "ndjson", description: "The format" },
    "include-failed": { type: "boolean", description: "Also print calls that gave no answer" },
    ...pathFlags,
  },
  async run({ args }) {
    const period = readPeriod(args, new Date());
    const options = {
      period,
      format: args.format,
      includeFailed: args["include-failed"],
      prompt: args.prompt,
      providers: commaList("provider", args.provider),
      tags: commaList("tag", args.tag),
    };
    const project = terminalProject(args);
    if ((await exportCalls(project, options, printAll)) === 0)
      printMessage(
        existsSync(project.db) && (period.since || period.until)
          ? `No answers in ${project.db} in this period. "--since all"${period.until ? " without --until" : ""} exports everything.`
          : `There are no answers in ${project.db} yet.`,
      );
    return 0;
  },
});
