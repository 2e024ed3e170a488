import { addCompetitor, addPrompt } from "../../app/add.ts";
import { nextCommand } from "../../app/project.ts";
import { UsageError } from "../../core/errors.ts";
import { didYouMean } from "../../core/format.ts";
import { type Command, command as define } from "../command.ts";
import { commaList, configFlag } from "../flags.ts";
import { printMessage } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ['add competitor "Zoho CRM" Zoho zoho.com', 'add prompt "best CRM for nonprofits" --tag persona'],
  variadic: true,
  args: {
    kind: { type: "positional", required: true, description: "competitor or prompt" },
    text: {
      type: "positional",
      required: true,
      description: "A competitor's name and its aliases, or one prompt in quotes",
    },
    tag: { type: "string", valueHint: "TAG,…", description: "Tags for the prompt" },
    ...configFlag,
  },
  run({ args }) {
    const [kind = "", first = "", ...rest] = args._.map((word) => word.trim());
    const tags = commaList("tag", args.tag);
    if (kind !== "competitor" && kind !== "prompt")
      throw new UsageError(`Cannot add "${kind}".${didYouMean(kind, ["competitor", "prompt"])}`);
    if (first === "") throw new UsageError(`The ${kind} is empty. See "openllmrank add --help".`);
    if (kind === "competitor" && tags) throw new UsageError("--tag is for prompts. Leave it out.");
    if (kind === "prompt" && rest.length > 0)
      throw new UsageError(
        `Put the prompt in quotes: ${nextCommand(args, ["add", "prompt", [first, ...rest].join(" ")])}`,
      );

    const project = terminalProject(args);
    printMessage(kind === "prompt" ? addPrompt(project, first, tags) : addCompetitor(project, first, rest));
    return 0;
  },
});
