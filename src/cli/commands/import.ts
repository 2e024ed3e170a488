import { type ImportEnd, importAnswers } from "../../app/import.ts";
import { UserError } from "../../core/errors.ts";
import { number, plural, printable, shortList } from "../../core/format.ts";
import { dayRange } from "../../core/months.ts";
import { nextCommand, type Paths } from "../../core/next-command.ts";
import { shownHeadings } from "../../input/table.ts";
import { readChoices } from "../../transfer/columns.ts";
import type { ImportResult } from "../../transfer/import.ts";
import { type Command, command as define } from "../command.ts";
import { pathFlags } from "../flags.ts";
import { watchInterrupts } from "../interrupts.ts";
import { columns, print, printMessage, warn } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

export const command: Command = define({
  examples: [
    "import export.xlsx --dry-run",
    "import pasted.csv --provider chatgpt",
    "import antworten.csv --column prompt=Frage --column answer=Antwort",
  ],
  args: {
    file: {
      type: "positional",
      required: true,
      description:
        "CSV, .xlsx, NDJSON or JSON with a prompt, an answer and an engine in each row; - is stdin",
    },
    "dry-run": { type: "boolean", description: "Show what would be imported, and store nothing" },
    column: {
      type: "string",
      valueHint: "FIELD=HEADER,…",
      description: "Read this column as that field; FIELD= reads none",
    },
    provider: { type: "string", valueHint: "LABEL", description: "The provider of rows that have none" },
    ...pathFlags,
  },
  async run({ args }) {
    using interrupts = watchInterrupts("Stopping.");
    const { stop } = interrupts;
    const dryRun = args["dry-run"];
    const options = { provider: args.provider, columns: readChoices(args.column), dryRun, stop };
    const project = terminalProject(args);
    const end = await importAnswers(project, args.file, options).catch((error) => {
      if (!stop.aborted) throw error;
    });
    if (!end) printMessage("Nothing was imported.");
    else printEnd(end, project, dryRun);
    if (end?.scoringFailure)
      throw new UserError(
        `The rows are stored, so do not import them again. They could not be scored, which the next report will do: ${end.scoringFailure}`,
      );
    return stop.aborted ? Number(stop.reason) : 0;
  },
});

function printEnd(end: ImportEnd, paths: Paths, dryRun?: boolean): void {
  const { added, known, runs, newRuns, extendsRuns, hasConfig } = end;
  if (dryRun) print(`${printable(details(end))}\n`);
  else printMessage(details(end));
  for (const warning of end.warnings) warn(warning);
  if (end.poorerRuns.length > 0)
    warn(
      `Some rows are already stored without their dates or sources. To get those, import this file again after: ${nextCommand(paths, ["remove", "run", ...end.poorerRuns])}`,
    );
  const rows = `${plural(added, "row")} of ${plural(runs, "run")}${known > 0 ? `; ${number(known)} already stored` : ""}.`;
  if (dryRun) {
    printMessage(`Would import ${rows} This was a dry run, and nothing was stored.`);
    return;
  }
  printMessage(`Imported ${rows}`);
  if (newRuns.length > 0 && !extendsRuns)
    printMessage(`To undo: ${nextCommand(paths, ["remove", "run", ...shortRunList(end)])}`);
  if (extendsRuns)
    printMessage(
      `Some rows joined a run that was there already, and only whole runs can be removed. To see them: ${nextCommand(paths, ["runs"])}`,
    );
  printMessage(
    `Next: ${nextCommand(paths, hasConfig ? ["report", "--html", "--since", "all"] : ["init"])}`,
    "bold",
  );
}

function details({
  read,
  unused,
  added,
  known,
  runs,
  engines,
  first,
  last,
  undated,
  sources,
  rowsWithSources,
}: ImportResult): string {
  const renamed = [...read].filter(([field, headings]) => headings.join() !== field);
  const same = [...read.keys()].filter((field) => !renamed.some(([other]) => other === field));
  const dates = [
    dayRange({ first, last }),
    undated > 0 && `${plural(undated, "row")} without one, dated today`,
  ];
  const rows = [
    ...renamed.map(([field, headings]) => [`Read as ${field}`, shownHeadings(headings)]),
    ...(same.length > 0 ? [["Read as named", same.join(", ")]] : []),
    ...(unused.length > 0 ? [["Not used", shownHeadings(unused)]] : []),
  ];
  const contents = [
    ["Rows", known > 0 ? `${number(added)} new` : `${number(added)}, in ${plural(runs, "run")}`],
    [
      "Engines",
      shortList(
        [...engines].map(([name, count]) => `${name} (${number(count)})`),
        12,
      ),
    ],
    ["Dates", dates.filter(Boolean).join("; ")],
    [
      "Sources",
      sources > 0
        ? `${number(sources)}, in ${plural(rowsWithSources, "row")}`
        : "none, besides any links in the answers",
    ],
  ];
  return columns([...rows, ...(added > 0 ? contents : [])]);
}

/** Many runs in a row are given as a range. */
function shortRunList({ newRuns, areNewRunsInARow }: ImportResult): string[] {
  return newRuns.length > 3 && areNewRunsInARow ? [`${newRuns[0]}..${newRuns.at(-1)}`] : newRuns;
}
