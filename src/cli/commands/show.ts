import { readPeriod, usualSince } from "../../app/period.ts";
import { showPrompt } from "../../app/show.ts";
import { UsageError } from "../../core/errors.ts";
import { type Command, command as define } from "../command.ts";
import { commaList, filterFlags, pathFlags, sinceFlag, untilFlag, wholeNumber } from "../flags.ts";
import { printDocument, printJson } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ['show "small business"', "show proposals --answers 3"],
  variadic: true,
  args: {
    prompt: { type: "positional", required: false, description: "Any part of the prompt's text" },
    answers: {
      type: "string",
      valueHint: "N",
      description: "Also print the latest N answers, with their sources",
    },
    json: { type: "boolean", description: "Print the page as JSON" },
    since: { ...sinceFlag, default: usualSince },
    ...untilFlag,
    provider: filterFlags.provider,
    ...pathFlags,
  },
  async run({ args }) {
    const words = args._.join(" ").trim();
    if (!words)
      throw new UsageError('Say which prompt to show, with some of its words: show "small business"');
    const now = new Date();
    const filters = { providers: commaList("provider", args.provider) };
    const { row, details, document } = await showPrompt(
      terminalProject(args),
      { period: readPeriod(args, now), filters, count: "mentioned", now },
      words,
      wholeNumber("answers", args.answers, 1000),
    );
    return args.json ? printJson({ ...row, ...details }) : printDocument(document);
  },
});
