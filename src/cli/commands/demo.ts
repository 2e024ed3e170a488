import { join } from "node:path";
import { createDemo } from "../../app/demo.ts";
import { reportFiles } from "../../core/next-command.ts";
import { renderSummary } from "../../report/summary.ts";
import { type Command, command as define } from "../command.ts";
import { columns, printMessage, wrapped } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ["demo", "demo my-folder"],
  args: {
    folder: {
      type: "positional",
      required: false,
      default: "openllmrank-demo",
      description: "Where to write it",
    },
  },
  async run({ args: { folder } }) {
    const report = await createDemo(folder, terminalProject({}).listener);
    printMessage(`\n${wrapped(renderSummary(report))}\n`);
    const files = {
      [reportFiles.html]: "Open this in a browser",
      [reportFiles.markdown]: "The same report as markdown",
      [reportFiles.briefs]: "A brief for each page to write",
      "traffic.md": "What AI agents fetch, from access.log",
    };
    printMessage(columns(Object.entries(files).map(([file, purpose]) => [join(folder, file), purpose])));
    printMessage("\nTo track a real brand, run this in a new folder: openllmrank init", "bold");
    return 0;
  },
});
