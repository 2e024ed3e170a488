import { rememberFailedStart } from "../../app/failed-start.ts";
import {
  previewRun,
  type RunControls,
  type RunEnd,
  type RunPreview,
  runPrompts,
} from "../../app/run-prompts.ts";
import { limits } from "../../core/limits.ts";
import { nextCommand, type Paths } from "../../core/next-command.ts";
import { type Command, command as define } from "../command.ts";
import { askYesOrNo, isInteractive } from "../confirm.ts";
import { commaList, dollarAmount, filterFlags, pathFlags, wholeNumber } from "../flags.ts";
import { type Interrupts, watchInterrupts } from "../interrupts.ts";
import { estimateText, summaryText, watchRun } from "../run-output.ts";
import { print, printJson, printMessage, warn } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ["run --dry-run", "run --budget 2", "run --resume"],
  args: {
    "dry-run": { type: "boolean", description: "Show the calls and their likely cost, without making them" },
    budget: { type: "string", valueHint: "DOLLARS", description: "The most that the run may spend" },
    resume: { type: "boolean", description: "Continue the latest run, if it did not finish" },
    "retry-failed": { type: "boolean", description: "Retry the latest run's failed calls" },
    samples: { type: "string", valueHint: "N", description: "Answers for each prompt and engine" },
    concurrency: {
      type: "string",
      valueHint: "N",
      description: "The most calls in progress for each provider",
    },
    ...filterFlags,
    strict: { type: "boolean", description: "Exit 3 if any call failed" },
    json: { type: "boolean", description: "Print the summary as JSON" },
    ...pathFlags,
  },
  async run({ args }) {
    const flags = {
      samples: wholeNumber("samples", args.samples, limits.samples),
      concurrency: wholeNumber("concurrency", args.concurrency, limits.concurrency),
      budget: dollarAmount("budget", args.budget),
      providers: commaList("provider", args.provider),
      tags: commaList("tag", args.tag),
    };
    const given = Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== undefined));
    const request = { flags: given, resume: args.resume, retryFailed: args["retry-failed"] };
    const project = terminalProject(args);
    if (args["dry-run"]) return printPreview(await previewRun(project, request), args.json);

    let interrupts: Interrupts | undefined;
    const startControls = (): RunControls => {
      interrupts = watchInterrupts();
      const display = watchRun();
      const dispose = (): void => {
        interrupts?.[Symbol.dispose]();
        display[Symbol.dispose]();
      };
      return { ...interrupts, ...display, [Symbol.dispose]: dispose };
    };
    const end = await runPrompts(project, {
      ...request,
      strict: args.strict,
      startControls,
      confirm: isInteractive() ? askYesOrNo : undefined,
    }).catch(async (error) => {
      await rememberFailedStart(project, error);
      throw error;
    });
    if (!end) {
      printMessage(
        `Quit. Only the calls in progress were lost.\nNext: ${nextCommand(args, ["run", "--resume"])}`,
      );
      return interrupts?.quit;
    }
    printEnd(end, project);
    if (args.json) printJson(end.summary);
    return { interrupted: Number(interrupts?.stop.reason), short: 3, finished: 0, idle: 0 }[
      end.summary.status
    ];
  },
});

function printPreview(
  { estimate, budget, remainingBudget, idleMessage }: RunPreview,
  asJson?: boolean,
): number {
  if (asJson) return printJson({ dry_run: true, ...estimate, budget_usd: budget ?? null });
  if (!idleMessage) print(`${estimateText(estimate, remainingBudget)}\n`);
  printMessage(idleMessage ?? "This was a dry run. No API calls were made.");
  return 0;
}

function printEnd({ summary, warnings, hint, isFirst, storeError }: RunEnd, paths: Paths): void {
  if (summary.engines.length > 0) printMessage(summaryText(summary.engines, summary.duration_ms));
  if (storeError) throw storeError;
  for (const warning of warnings) warn(warning);
  if (hint) printMessage(hint);
  if (summary.answers === 0) return;
  if (isFirst)
    printMessage(`First, find your real rivals in the answers: ${nextCommand(paths, ["review"])}`, "bold");
  printMessage(`Next: ${nextCommand(paths, ["report", "--html"])}`, "bold");
}
