import { type CheckResult, checkProject, type Repair } from "../../app/check.ts";
import { describeProblem } from "../../config/error-messages.ts";
import { dollars, plural, printable } from "../../core/format.ts";
import { nextCommand } from "../../core/next-command.ts";
import { type Command, command as define } from "../command.ts";
import { pathFlags } from "../flags.ts";
import { estimateText } from "../run-output.ts";
import { paint, print, printMessage } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ["check", "check --fix --online"],
  args: {
    fix: {
      type: "boolean",
      description: "Fix missing commas, wrong quotes and unclosed brackets; keeps a backup",
    },
    online: { type: "boolean", description: "Also try each key, in the cheapest way that its API allows" },
    ...pathFlags,
  },
  async run({ args }) {
    const { problems, syntax, repair, cost } = await checkProject(terminalProject(args), args);
    if (repair) print(printable(repairText(args.config, repair)));
    else if (args.fix)
      printMessage(
        syntax === "valid"
          ? "No syntax errors."
          : "There is more than one way to fix this, so nothing was changed.",
      );

    const errors = problems.filter(({ severity }) => severity === "error").length;
    const listed = problems.map((problem) =>
      paint(problem.severity, printable(describeProblem(problem)), "stdout"),
    );
    const total =
      problems.length === 0
        ? `No problems in ${args.config}.`
        : `${plural(errors, "error")} and ${plural(problems.length - errors, "warning")}.`;
    print(`${[listed.join("\n"), cost && costText(cost), total].filter(Boolean).join("\n\n")}\n`);
    if (syntax === "repairable" && !repair)
      printMessage(`To fix the syntax: ${nextCommand(args, ["check", "--fix"])}`, "bold");
    else if (errors === 0 && cost) {
      const hasRun = cost.estimate.engines.every(({ basis }) => basis === "history");
      printMessage(`${hasRun ? "When you want new answers" : "Next"}: ${nextCommand(args, ["run"])}`, "bold");
    }
    return errors > 0 ? 1 : 0;
  },
});

function repairText(path: string, { backup, lines }: Repair): string {
  const changes = lines.map(({ line, before, after }) => `${path}:${line}\n- ${before}\n+ ${after}\n`);
  return `${changes.join("")}Fixed ${path}. The original is kept as ${backup}.\n\n`;
}

function costText({
  prompts,
  samples,
  estimate,
  remainingBudget,
  monthly,
}: NonNullable<CheckResult["cost"]>): string {
  return [
    `One run of ${plural(prompts, "prompt")} × ${plural(samples, "sample")}:`,
    estimateText(estimate, remainingBudget),
    ...(monthly === null ? [] : [`Run weekly, that is about ${dollars(monthly)} a month.`]),
  ].join("\n");
}
