import { fold } from "../../citations/letters.ts";
import { appendTo, rewrite } from "../../config/edit.ts";
import { type Config, type Inspection, inspectConfig, readConfigText } from "../../config/load.ts";
import { UsageError, UserError } from "../../errors.ts";
import { didYouMean, list, oneLine } from "../../format.ts";
import { promptKey } from "../../series.ts";
import { type Command, command as define } from "../command.ts";
import { commaList, configFlag, nextCommand } from "../flags.ts";
import { loadConfig, problemsOf } from "../project.ts";
import { tell } from "../terminal.ts";

type Edit = { text: string; message: string };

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

    const text = readConfigText(args.config);
    const errorsIn = (inspection: Inspection): string[] =>
      problemsOf(inspection).flatMap(({ severity, message }) => (severity === "error" ? message : []));
    // A config that still lacks something may be what this command is to complete.
    const before = inspectConfig(args.config, text);
    const { config } = before;
    const current = config.competitors && config.prompts ? config : loadConfig(args.config);
    const edit =
      kind === "prompt" ? addPrompt(text, current, first, tags) : addCompetitor(text, current, first, rest);
    const known = errorsIn(before);
    const caused = errorsIn(inspectConfig(args.config, edit.text)).find(
      (message) => !known.includes(message),
    );
    if (caused) throw new UserError(`Nothing was added: ${caused}`);
    if (edit.text !== text) rewrite(args.config, edit.text);
    tell(edit.message);
    return 0;
  },
});

function addPrompt(
  text: string,
  { prompts = [] }: Partial<Config>,
  prompt: string,
  tags: string[] | undefined,
): Edit {
  const shown = `"${oneLine(prompt, 80)}"`;
  if (prompts.some((known) => promptKey(known.text) === promptKey(prompt)))
    return {
      text,
      message: `${shown} is already listed. Nothing changed${tags ? "; edit its tags in the config" : ""}.`,
    };
  return {
    text: appendTo(text, ["prompts"], tags ? { text: prompt, tags } : prompt),
    message: `Added the prompt ${shown}. The next run asks it.`,
  };
}

function addCompetitor(
  text: string,
  { competitors = [] }: Partial<Config>,
  name: string,
  aliases: string[],
): Edit {
  const effect = "The next report scores all stored answers again, at no cost.";
  const index = competitors.findIndex((known) => fold(known.name) === fold(name));
  const known = competitors[index];
  if (!known)
    return {
      text: appendTo(text, ["competitors"], { name, aliases }),
      message: `Added ${name}${aliases.length > 0 ? `, also known as ${list(aliases.map((alias) => `"${alias}"`))}` : ""}. ${effect}`,
    };
  const fresh = aliases.filter((alias) => !known.aliases.includes(alias));
  return {
    text: fresh.reduce((edited, alias) => appendTo(edited, ["competitors", index, "aliases"], alias), text),
    message:
      fresh.length > 0
        ? `Added ${list(fresh)} to ${known.name}'s aliases. ${effect}`
        : `${known.name} is already tracked. Nothing changed.`,
  };
}
