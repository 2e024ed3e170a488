import { statSync } from "node:fs";
import { backUp } from "../../backup.ts";
import { readEnvironment } from "../../config/environment.ts";
import { UsageError } from "../../errors.ts";
import { list, plural } from "../../format.ts";
import { shutdownWarning } from "../../providers/registry.ts";
import { chooseWriter, writerIds } from "../../runner/task.ts";
import { costLine, renderSuggestions, withoutKey } from "../../suggest/render.ts";
import { suggest } from "../../suggest/suggest.ts";
import { chooseTargets } from "../../suggest/targets.ts";
import { createReader } from "../../web/reader.ts";
import { type Command, command as define } from "../command.ts";
import { pathFlags, wholeNumber } from "../flags.ts";
import { brandsOf, loadConfig, outputTo, withAnswers } from "../project.ts";
import { tell, warn } from "../terminal.ts";

export const command: Command = define({
  examples: ["suggest", 'suggest --prompt "small business" --provider anthropic'],
  args: {
    top: { type: "string", valueHint: "N", default: "3", description: "How many losing prompts to work on" },
    prompt: {
      type: "string",
      valueHint: "TEXT",
      description: "Only prompts that hold this text, in any case",
    },
    provider: {
      type: "string",
      valueHint: "ID",
      description: "openai or anthropic (default: the config's first that has a key)",
    },
    model: {
      type: "string",
      valueHint: "MODEL",
      description: "The model that reads the pages (default: that provider's)",
    },
    output: {
      type: "string",
      valueHint: "FILE",
      description: "Where to write; - is stdout (default: suggestions.md)",
    },
    json: { type: "boolean", description: "Print the suggestions as JSON" },
    ...pathFlags,
  },
  async run({ args }) {
    const top = wholeNumber("top", args.top, 100);
    const provider = args.provider?.toLowerCase();
    if (provider && !writerIds.includes(provider))
      throw new UsageError(`--provider must be ${list(writerIds, "or")}, not "${provider}".`);
    const output = args.output ?? (args.json ? "-" : "suggestions.md");
    const write = outputTo(output, args);
    const config = loadConfig(args.config);
    const brands = brandsOf(config);
    const environment = readEnvironment();

    const view = {
      period: { since: null, until: null },
      filters: {},
      count: "mentioned",
      now: new Date(),
    } as const;
    const targets = await withAnswers(args, config, view, ({ window, answersOf }) =>
      chooseTargets(
        { brands, prompts: config.prompts, history: window.history, answersOf },
        { top, containing: args.prompt },
      ),
    );

    const writer =
      targets.length > 0
        ? chooseWriter(config.providers, { provider, model: args.model }, environment)
        : undefined;
    const whyNone = `No competitor is ahead of you on any ${args.prompt ? "matching " : ""}prompt in the latest answers, so there is nothing to suggest.`;
    tell(targets.length > 0 ? `Reading pages for ${plural(targets.length, "losing prompt")}.` : whyNone);
    const notice = writer
      ? shutdownWarning(writer, view.now)
      : targets.length > 0 && `There is no key for the model, so only the pages are compared. ${withoutKey}`;
    if (notice) warn(notice);
    const reader = createReader({ allowPrivate: config.fetch.allow_private });
    const result = await suggest(targets, { brands, reader, writer, environment, onStep: tell });

    for (const { url, message } of result.blocking) warn(`${url}: ${message}`);
    for (const reason of new Set(result.suggestions.flatMap(({ analysis_error }) => analysis_error ?? [])))
      warn(reason);
    const hasFailed = result.suggestions.some(({ analysis_error }) => analysis_error);
    // The earlier file may hold advice that was paid for, and that this one lacks.
    if (hasFailed && output !== "-" && statSync(output, { throwIfNoEntry: false })?.isFile())
      tell(`Kept the earlier file as ${backUp(output)}`);
    write(args.json ? `${JSON.stringify(result, null, 2)}\n` : renderSuggestions(result, whyNone));
    tell(costLine(result));
    return 0;
  },
});
