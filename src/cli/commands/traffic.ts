import { readPeriod } from "../../app/period.ts";
import { readTraffic } from "../../app/traffic.ts";
import { noFindingsText, renderTrafficMarkdown, trafficScope, trafficTables } from "../../traffic/render.ts";
import type { TrafficReport } from "../../traffic/traffic-report.ts";
import { type Command, command as define } from "../command.ts";
import { pathFlags, sinceFlag, untilFlag } from "../flags.ts";
import { outputTo } from "../output-flag.ts";
import { columns, paint } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

const pagesInTerminal = 15;

export const command: Command = define({
  examples: ["traffic access.log access.log.*.gz", "traffic - --since 4w --output traffic.md < access.log"],
  variadic: true,
  args: {
    file: { type: "positional", required: true, description: "Access logs, plain or gzipped; - is stdin" },
    since: { ...sinceFlag, default: "all" },
    ...untilFlag,
    json: { type: "boolean", description: "Print it all as JSON" },
    output: {
      type: "string",
      valueHint: "FILE",
      description: "Write it there, as markdown unless --json; - is stdout",
    },
    ...pathFlags,
  },
  async run({ args }) {
    const period = readPeriod(args, new Date());
    const write = outputTo(args.output ?? "-", args, args._);
    const report = await readTraffic(terminalProject(args), args._, period);
    if (args.json || args.output?.endsWith(".json")) write(`${JSON.stringify(report, null, 2)}\n`);
    else write(args.output ? renderTrafficMarkdown(report) : terminalText(report));
    return 0;
  },
});

function terminalText(report: TrafficReport): string {
  const bold = (text: string): string => paint("bold", text, process.stdout);
  const findings = report.findings.map(
    ({ severity, message, remedy }) =>
      `  ${severity.toUpperCase().padEnd(10)}${message}\n${" ".repeat(12)}${remedy}`,
  );
  const tables = trafficTables(report, pagesInTerminal).map(({ title, headings, rows, numbersFrom, note }) =>
    [bold(title), columns([headings, ...rows], numbersFrom), ...(note ? [`  ${note}`] : [])].join("\n"),
  );
  const opening = [
    bold("Findings"),
    ...(findings.length > 0 ? findings : [`  ${noFindingsText(report)}`]),
  ].join("\n");
  return `${[trafficScope(report), opening, ...tables, report.notes.join("\n")].join("\n\n")}\n`;
}
