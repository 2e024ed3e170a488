import { applyReview, printedRequest, proposeReview, replyCommand } from "../../app/review.ts";
import { UsageError } from "../../core/errors.ts";
import { plural } from "../../core/format.ts";
import { nextCommand } from "../../core/next-command.ts";
import { type Command, command as define } from "../command.ts";
import { cancelled, requireTerminal } from "../confirm.ts";
import { pathFlags } from "../flags.ts";
import { modelFlags, wantedModel } from "../model-flags.ts";
import { acceptedText, droppedText, isTicked, proposalsText, tickProposals } from "../review-list.ts";
import { print, printJson, printMessage } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ["review", "review --print-request > request.txt", "review --reply reply.txt"],
  args: {
    yes: { type: "boolean", description: "Accept what is ticked, without asking" },
    json: { type: "boolean", description: "Print the proposals as JSON, and change nothing" },
    "print-request": { type: "boolean", description: "Print the request, to paste into any chat" },
    reply: { type: "string", valueHint: "FILE", description: "Read a chat's reply, and call no model" },
    ...modelFlags,
    ...pathFlags,
  },
  async run({ args }) {
    const project = terminalProject(args);
    const options = { ...wantedModel(args), reply: args.reply };
    if (args["print-request"] && args.reply)
      throw new UsageError("Give --print-request first, and --reply when you have the chat's reply.");
    if (args["print-request"]) {
      print(await printedRequest(project));
      printMessage(
        `Give this request to any chat, and save its answer as reply.txt. Then: ${replyCommand(project)}`,
      );
      return 0;
    }
    if (!args.yes && !args.json) requireTerminal("--json");

    const review = await proposeReview(project, options);
    const { answers, proposals, dropped, cost_usd } = review;
    if (args.json)
      return printJson({
        answers,
        proposals: proposals.map((one) => ({ ...one, ticked: isTicked(one) })),
        dropped,
        cost_usd,
      });
    for (const line of droppedText(dropped)) printMessage(line, "dim");
    if (proposals.length > 0) printMessage(`Counts are of ${plural(answers, "stored answer")}.\n`);
    if (proposals.length > 0 && args.yes) printMessage(`${proposalsText(proposals)}\n`);
    const accepted = args.yes ? proposals.filter(isTicked) : await tickProposals(proposals);
    if (!accepted) return cancelled();
    await applyReview(project, review, accepted);
    if (accepted.length > 0)
      printMessage(`Added ${acceptedText(accepted)}. The next report uses them, also for past answers.`);
    else printMessage(proposals.length > 0 ? "Nothing was added." : "There is nothing new to add.");
    printMessage(`Next: ${nextCommand(project, ["report", "--html"])}`, "bold");
    return 0;
  },
});
