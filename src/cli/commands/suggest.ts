import { createSuggestions } from "../../app/suggest.ts";
import { jsonText } from "../../core/json.ts";
import { reportFiles } from "../../core/next-command.ts";
import { suggestCostLine } from "../../suggest/render.ts";
import { type Command, command as define, textSeparator } from "../command.ts";
import { pathFlags, wholeNumber } from "../flags.ts";
import { modelFlags, wantedModel } from "../model-flags.ts";
import { outputTo, warnOfMarkdown } from "../output-flag.ts";
import { printMessage } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

const usualTop = 3;

export const command: Command = define({
  examples: ["suggest", 'suggest --prompt "small business" --provider anthropic'],
  args: {
    top: {
      type: "string",
      valueHint: "N",
      description: `How many losing prompts to work on (default: ${usualTop}, or one for each --prompt)`,
    },
    prompt: {
      type: "string",
      valueHint: "TEXT…",
      description: "One prompt's whole text, or words that prompts contain; repeat it for more",
    },
    ...modelFlags,
    output: {
      type: "string",
      valueHint: "FILE",
      description: `Where to write; - is stdout (default: ${reportFiles.briefs})`,
    },
    json: { type: "boolean", description: "Print the briefs and suggestions as JSON" },
    ...pathFlags,
  },
  async run({ args }) {
    const prompts = args.prompt?.split(textSeparator);
    const top = wholeNumber("top", args.top, 100) ?? Math.max(usualTop, prompts?.length ?? 0);
    const output = args.output ?? (args.json ? "-" : reportFiles.briefs);
    const write = outputTo(output, args);
    const request = {
      top,
      ...wantedModel(args),
      prompts,
      replaces: output === "-" ? undefined : output,
    };
    const project = terminalProject(args);
    const { result, markdown } = await createSuggestions(project, request);
    write(args.json ? jsonText(result) : markdown);
    if (!args.json) warnOfMarkdown(output, project);
    printMessage(suggestCostLine(result));
    return 0;
  },
});
