import { storedRuns } from "../../app/stored-runs.ts";
import { dollarsIfKnown, number, oneLine } from "../../core/format.ts";
import { type Command, command as define } from "../command.ts";
import { pathFlags } from "../flags.ts";
import { columns, print, printJson, printMessage } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ["runs", "runs --json"],
  args: { json: { type: "boolean", description: "Print them as JSON" }, ...pathFlags },
  async run({ args }) {
    const project = terminalProject(args);
    const runs = await storedRuns(project);
    if (args.json) return printJson({ runs });
    if (runs.length === 0) {
      printMessage(`There are no runs in ${project.db} yet.`);
      return 0;
    }
    const rows = runs.map((run) => [
      oneLine(run.run_id),
      run.started_at.slice(0, 16).replace("T", " "),
      run.imported
        ? "imported"
        : run.waiting > 0
          ? `${number(run.waiting)} waiting`
          : run.finished
            ? "finished"
            : "unfinished",
      number(run.answers),
      number(run.failed),
      dollarsIfKnown(run.cost_usd),
    ]);
    return print(
      `${columns([["Run", "Started (UTC)", "State", "Answers", "Failed", "Cost"], ...rows], 3)}\n`,
    );
  },
});
