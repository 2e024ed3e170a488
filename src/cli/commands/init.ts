import { type InitOptions, initProject } from "../../app/init.ts";
import { UsageError } from "../../core/errors.ts";
import { parseSite } from "../../core/parse-site.ts";
import { hasWords } from "../../core/split-words.ts";
import { type Command, command as define } from "../command.ts";
import { isInteractive } from "../confirm.ts";
import { configFlag, webAddress } from "../flags.ts";
import { printMessage } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: [
    "init",
    'init --brand "Quillbase" --site quillbase.example',
    "init --from https://quillbase.example",
  ],
  createsFolder: true,
  args: {
    brand: { type: "string", valueHint: "NAME", description: "Your brand's name" },
    site: { type: "string", valueHint: "SITE", description: "Your brand's site" },
    from: {
      type: "string",
      valueHint: "URL",
      description: "Have a model draft competitors and prompts from this page",
    },
    force: {
      type: "boolean",
      description: "Replace files that are already there; keeps a backup of the config",
    },
    ...configFlag,
  },
  async run({ args }) {
    if (args.site && !parseSite(args.site))
      throw new UsageError(`--site must be like example.com, not "${args.site}".`);
    if (args.brand && !hasWords(args.brand))
      throw new UsageError("--brand needs at least one letter or digit.");
    const ask: InitOptions["ask"] = async (starter, environment) =>
      (await import("../init-questions.ts")).askInitQuestions(args, starter, environment);
    const steps = await initProject(terminalProject(args), {
      ...args,
      from: args.from && webAddress(args.from),
      ask: isInteractive() ? ask : undefined,
    });
    if (!steps) {
      printMessage("Cancelled. Nothing was written.");
      return 130;
    }
    printMessage(`\nNext:\n${steps.map((step, index) => `  ${index + 1}. ${step}`).join("\n")}`);
    return 0;
  },
});
