import { createBrief, usualMonth } from "../../app/brief.ts";
import { postFailure, postSummary } from "../../app/notify.ts";
import { readReportPeriod, usualSince } from "../../app/period.ts";
import type { Project } from "../../app/project.ts";
import { createReport, hasDropped, type ReportFormat } from "../../app/report.ts";
import { messageOf, UsageError } from "../../core/errors.ts";
import { list } from "../../core/format.ts";
import { nextCommand, reportFiles } from "../../core/next-command.ts";
import { countModes } from "../../core/types.ts";
import { webhookVariable } from "../../core/variables.ts";
import { languages } from "../../report/brief/wording.ts";
import type { Advice } from "../../report/json-types.ts";
import { renderSummary } from "../../report/summary.ts";
import { printAllBrands } from "../all-brands.ts";
import { type Command, command as define } from "../command.ts";
import { commaList, countryList, filterFlags, pathFlags, sinceFlag, untilFlag } from "../flags.ts";
import { outputTo } from "../output-flag.ts";
import { formatOf, outputOf, pdfWarning } from "../report-output.ts";
import { printMessage, wrapped } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: ["report", "report --html --client --since 4w", "report --json --count cited"],
  args: {
    html: { type: "boolean", description: "Write one self-contained page" },
    json: { type: "boolean", description: "Print the report as JSON" },
    client: { type: "boolean", description: "The edition to forward: no commands, config advice or costs" },
    brief: { type: "boolean", description: "One page for a client, on one month: brief-YYYY-MM.md or .html" },
    language: {
      type: "string",
      valueHint: "CODE",
      description: `With --brief: ${list(Object.keys(languages), "or")}`,
    },
    note: { type: "string", valueHint: "TEXT", description: "With --brief: your own words, near the top" },
    output: {
      type: "string",
      valueHint: "FILE",
      description: `Where to write; - is stdout (default: ${reportFiles.markdown} or .html)`,
    },
    since: { ...sinceFlag, description: `${sinceFlag.description} (default: ${usualSince})` },
    ...untilFlag,
    month: {
      type: "string",
      valueHint: "YYYY-MM|last",
      description: "One calendar month in UTC, compared with the month before",
    },
    ...filterFlags,
    country: { type: "string", valueHint: "CODE,…", description: "Only prompts asked from these countries" },
    count: {
      type: "enum",
      options: [...countModes],
      default: "mentioned",
      description: "Count mentions, citations or either",
    },
    "fail-on-drop": {
      type: "boolean",
      description: "Exit 4 if visibility clearly fell since the previous run",
    },
    notify: { type: "boolean", description: `Post the summary to the webhook in ${webhookVariable}` },
    "only-news": {
      type: "boolean",
      description: "With --notify: post only a clear change, or a run that failed or is missing",
    },
    all: { type: "boolean", description: "One table of the brands in the folders below" },
    ...pathFlags,
  },
  async run({ args }) {
    const format = formatOf(args);
    for (const flag of ["language", "note"] as const)
      if (args[flag] !== undefined && !args.brief)
        throw new UsageError(`--${flag} is for --brief. Add that, or leave it out.`);
    if (args["only-news"] && !args.notify)
      throw new UsageError("--only-news is for --notify. Add that, or leave it out.");
    const now = new Date();
    const filters = {
      providers: commaList("provider", args.provider),
      tags: commaList("tag", args.tag),
      countries: countryList(args.country),
    };
    const project = terminalProject(args);
    const postAndThrow = async (error: unknown): Promise<never> => {
      if (args.notify) await postFailure(project, error);
      throw error;
    };
    let { month } = args;
    // One table of all brands needs one month for them all.
    if (args.brief && (month ?? args.since ?? args.until) === undefined)
      month = args.all ? "last" : await usualMonth(project, filters, now).catch(postAndThrow);
    const period = readReportPeriod({ month, since: args.since, until: args.until }, now);
    const selection = { period, filters, count: args.count, now, client: args.client };
    const output = outputOf(args, format, period, now);
    const create = (where: Project, wanted: ReportFormat): ReturnType<typeof createReport> =>
      args.brief
        ? createBrief(where, selection, {
            isPage: wanted === "html",
            language: args.language,
            note: args.note,
          })
        : createReport(where, selection, wanted);
    if (args.all)
      return printAllBrands(args, period, async (here) => {
        const { report, text } = await create(here, args.html ? format : "json");
        if (args.html || args.brief) outputTo(output, args)(text);
        return report;
      });
    const write = outputTo(output, args);

    const { report, text } = await create(project, format).catch(postAndThrow);
    const command = report.client ? null : firstCommand(report.advice[0], project);
    if (output !== "-") printMessage(wrapped(renderSummary(report, { command })));
    write(text);
    const warning = pdfWarning(args, output);
    if (warning) project.listener.warn(warning);
    const failsOnDrop = args["fail-on-drop"] && hasDropped(report);
    if (failsOnDrop) printMessage("Visibility clearly fell since the previous run.", "error");
    try {
      if (args.notify) {
        const isPosted = await postSummary(project, report, selection, { onlyNews: args["only-news"] });
        printMessage(isPosted ? "Posted the summary." : "There is no news, so nothing was posted.");
      }
    } catch (error) {
      // A script is waiting for the drop's exit code, so a failed webhook must not replace it.
      if (!failsOnDrop) throw error;
      printMessage(messageOf(error), "error");
    }
    return failsOnDrop ? 4 : 0;
  },
});

/** Work on a prompt starts with the reason why it is lost, which costs nothing to see. */
function firstCommand(advice: Advice | undefined, project: Project): string | null | undefined {
  const prompt = advice && "gap" in advice.facts ? advice.prompts[0] : undefined;
  return prompt === undefined ? advice?.command : nextCommand(project, ["show", prompt]);
}
