import { cronSchedule, githubSchedule } from "../../app/schedule.ts";
import { type Command, command as define } from "../command.ts";
import { pathFlags } from "../flags.ts";
import { ownCommand } from "../own-command.ts";
import { print, printMessage } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ["schedule", "schedule --for github > .github/workflows/openllmrank.yml"],
  args: {
    for: { type: "enum", options: ["cron", "github"], default: "cron", description: "The scheduler" },
    ...pathFlags,
  },
  async run({ args }) {
    const project = terminalProject(args);
    const { text, instructions } = await (args.for === "github"
      ? githubSchedule(project)
      : cronSchedule(project, ownCommand()));
    print(text);
    printMessage(instructions);
    return 0;
  },
});
