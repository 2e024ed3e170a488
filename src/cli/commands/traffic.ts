import { readPeriod } from "../../app/period.ts";
import { readTraffic } from "../../app/traffic.ts";
import { jsonText } from "../../core/json.ts";
import { renderTrafficMarkdown, trafficDocument } from "../../traffic/render.ts";
import { type Command, command as define } from "../command.ts";
import { pathFlags, sinceFlag, untilFlag } from "../flags.ts";
import { outputTo, warnOfMarkdown } from "../output-flag.ts";
import { printDocument } from "../terminal.ts";
import { terminalProject } from "../terminal-project.ts";

const pagesInTerminal = 15;

export const command: Command = define({
  examples: [
    "traffic ga4.csv search-console.zip bing-pages.csv",
    "traffic access.log access.log.*.gz",
    "traffic - --since 4w --output traffic.md < access.log",
  ],
  variadic: true,
  args: {
    file: {
      type: "positional",
      required: true,
      description: "Access logs (- is stdin), or downloads from GA4, Search Console or Bing",
    },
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
    const project = terminalProject(args);
    const report = await readTraffic(project, args._, period);
    if (args.json || args.output?.endsWith(".json")) write(jsonText(report));
    else if (args.output) {
      write(renderTrafficMarkdown(report));
      warnOfMarkdown(args.output, project);
    } else printDocument(trafficDocument(report, pagesInTerminal));
    return 0;
  },
});
