import { importAnswers } from "../../app/import.ts";
import { nextCommand } from "../../app/project.ts";
import { number, plural } from "../../core/format.ts";
import { type Command, command as define } from "../command.ts";
import { pathFlags } from "../flags.ts";
import { printMessage } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ["import answers.ndjson", "import pasted.csv --provider chatgpt"],
  args: {
    file: {
      type: "positional",
      required: true,
      description: "Rows with prompt_text, response_text and provider; - is stdin",
    },
    provider: { type: "string", valueHint: "LABEL", description: "The provider of rows that have none" },
    ...pathFlags,
  },
  async run({ args }) {
    const { added, known, runs, hasConfig } = await importAnswers(
      terminalProject(args),
      args.file,
      args.provider,
    );
    printMessage(
      `Imported ${plural(added, "row")} of ${plural(runs, "run")}${known > 0 ? `; ${number(known)} already stored` : ""}.`,
    );
    printMessage(
      `Next: ${nextCommand(args, hasConfig ? ["report", "--html", "--since", "all"] : ["init"])}`,
      "bold",
    );
    return 0;
  },
});
