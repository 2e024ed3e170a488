import { addAliases, addCompetitor, addIgnored, addMilestone, addPrompt } from "../../app/add.ts";
import type { Project } from "../../app/project.ts";
import { UsageError } from "../../core/errors.ts";
import { didYouMean, list } from "../../core/format.ts";
import { nextCommand } from "../../core/next-command.ts";
import { isoDay } from "../../input/dates.ts";
import { type Command, command as define, textSeparator } from "../command.ts";
import { commaList, pathFlags, refuseFlags, wholeNumber } from "../flags.ts";
import { addFromDownload } from "../query-list.ts";
import { printMessage } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

const kinds = ["competitor", "alias", "prompt", "milestone", "ignore"];
const [defaultTop, maxTop] = [20, 500];

export const command: Command = define({
  examples: [
    'add competitor "Zoho CRM" Zoho zoho.com',
    'add alias "Zoho CRM" zoho.eu',
    'add prompt "best CRM for nonprofits" --tag persona',
    "add prompt --from Queries.csv --top 10",
    'add milestone "Pricing page rewritten" --date 2026-11-02 --tag pricing',
    'add milestone "Guide published" --prompt nonprofits',
    "add ignore Kanban reddit.com",
    'add ignore "best CRM for nonprofits"',
  ],
  variadic: true,
  args: {
    kind: { type: "positional", required: true, description: list(kinds, "or") },
    text: {
      type: "positional",
      required: false,
      description: "A brand and its aliases, one prompt or label in quotes, or what to ignore",
    },
    tag: {
      type: "string",
      valueHint: "TAG,…",
      description: "The prompt's tags, or those that the milestone is about",
    },
    prompt: {
      type: "string",
      valueHint: "TEXT…",
      description: "Part of a prompt that the milestone is about; repeat it for more",
    },
    date: { type: "string", valueHint: "DAY", description: "The milestone's day (default: today)" },
    from: {
      type: "string",
      valueHint: "FILE",
      description: "Pick prompts from a download of Search Console or Bing",
    },
    top: {
      type: "string",
      valueHint: "N",
      description: `The most queries to offer (default: ${defaultTop})`,
    },
    "dry-run": { type: "boolean", description: "Show the picks and their cost, and change nothing" },
    yes: { type: "boolean", description: "Add the ticked picks, without asking" },
    json: { type: "boolean", description: "Print the picks as JSON; add them only with --yes" },
    ...pathFlags,
  },
  async run({ args }) {
    const [kind = "", ...words] = args._.map((word) => word.trim());
    const tags = commaList("tag", args.tag);
    if (!kinds.includes(kind)) throw new UsageError(`Cannot add "${kind}".${didYouMean(kind, kinds)}`);
    if (kind !== "milestone") refuseFlags(args, ["prompt", "date"], "milestones");
    if (args.from) {
      if (kind !== "prompt" || words.length > 0)
        throw new UsageError("--from takes one file, and adds prompts: openllmrank add prompt --from FILE");
      const top = wholeNumber("top", args.top, maxTop) ?? defaultTop;
      const { yes, json, "dry-run": dryRun } = args;
      return addFromDownload(terminalProject(args), args.from, { top, tags, yes, json, dryRun });
    }
    refuseFlags(args, ["top", "dry-run", "yes", "json"], '"add prompt --from FILE"');
    if (words.length === 0 && !args.prompt)
      throw new UsageError('TEXT is missing. See "openllmrank add --help".');
    if (words.includes("")) throw new UsageError(`The ${kind} is empty. See "openllmrank add --help".`);
    if (kind !== "prompt" && kind !== "milestone") refuseFlags(args, ["tag"], "prompts and milestones");
    const day = isoDay(args.date ?? new Date().toISOString());
    if (typeof day !== "string") throw new UsageError(`--date: ${day.problem}`);
    const prompts = args.prompt?.split(textSeparator);
    printMessage(await add(terminalProject(args), kind, words, { tags, prompts, day }));
    return 0;
  },
});

function add(
  project: Project,
  kind: string,
  words: string[],
  { tags, prompts, day }: { tags?: string[]; prompts?: string[]; day: string },
): Promise<string> {
  const [first = "", ...rest] = words;
  switch (kind) {
    case "competitor":
      return addCompetitor(project, first, rest);
    case "ignore":
      return addIgnored(project, words);
    case "alias":
      if (rest.length === 0)
        throw new UsageError("Give the brand, and then its alias: openllmrank add alias BRAND ALIAS");
      return addAliases(project, first, rest);
    default:
      if (rest.length > 0)
        throw new UsageError(
          `Put the ${kind} in quotes: ${nextCommand(project, ["add", kind, words.join(" ")])}`,
        );
      return kind === "prompt"
        ? addPrompt(project, first, tags)
        : addMilestone(project, first, day, tags, prompts);
  }
}
