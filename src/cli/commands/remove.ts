import { removeCompetitor, removeIgnored, removeMilestone, removePrompt } from "../../app/remove.ts";
import { removeRuns } from "../../app/stored-runs.ts";
import { UsageError } from "../../core/errors.ts";
import { didYouMean, list } from "../../core/format.ts";
import { nextCommand } from "../../core/next-command.ts";
import { type Command, command as define } from "../command.ts";
import { askYesOrNo, isInteractive } from "../confirm.ts";
import { pathFlags, refuseFlags } from "../flags.ts";
import { watchInterrupts } from "../interrupts.ts";
import { printMessage } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

const kinds = ["run", "competitor", "prompt", "milestone", "ignore"];

export const command: Command = define({
  examples: [
    "remove run import-2026-11-02..import-2026-11-30",
    'remove competitor "Zoho CRM"',
    'remove prompt "best CRM for nonprofits"',
    'remove milestone "Guide published"',
    "remove ignore Kanban",
  ],
  variadic: true,
  args: {
    kind: { type: "positional", required: true, description: list(kinds, "or") },
    text: {
      type: "positional",
      required: false,
      description: "Run ids or a range FIRST..LAST, or one name, prompt or label in quotes",
    },
    prompt: {
      type: "string",
      valueHint: "TEXT",
      description: "Part of a prompt that the milestone is about",
    },
    yes: { type: "boolean", description: "Remove runs without asking" },
    ...pathFlags,
  },
  async run({ args }) {
    const [kind = "", ...words] = args._.map((word) => word.trim());
    if (!kinds.includes(kind)) throw new UsageError(`Cannot remove "${kind}".${didYouMean(kind, kinds)}`);
    const project = terminalProject(args);
    const [text = "", ...extra] = words;
    if (kind !== "milestone") refuseFlags(args, ["prompt"], "milestones");
    if (!text && !args.prompt) throw new UsageError('TEXT is missing. See "openllmrank remove --help".');
    if (kind !== "run" && kind !== "ignore" && extra.length > 0)
      throw new UsageError(
        `Remove one ${kind} at a time, in quotes: ${nextCommand(args, ["remove", kind, words.join(" ")])}`,
      );
    const removal = {
      competitor: () => removeCompetitor(project, text),
      prompt: () => removePrompt(project, text),
      milestone: () => removeMilestone(project, text, args.prompt),
      ignore: () => removeIgnored(project, words),
    }[kind];
    if (removal) {
      printMessage(await removal());
      return 0;
    }
    using interrupts = watchInterrupts("Stopping.");
    const { stop } = interrupts;
    const ask = async (question: string): Promise<boolean> => {
      if (args.yes) return true;
      if (isInteractive()) return askYesOrNo(question, stop);
      throw new UsageError(`${question} There is no terminal to ask in, so add --yes.`);
    };
    printMessage(await removeRuns(project, words, ask, stop));
    return stop.aborted ? Number(stop.reason) : 0;
  },
});
