import { notify, webhookVariable } from "../../automation/webhook.ts";
import { readEnvironment } from "../../config/environment.ts";
import { messageOf, UsageError } from "../../errors.ts";
import { buildReport, type ReportInput } from "../../report/model.ts";
import type { Report } from "../../report/shape.ts";
import { renderSummary } from "../../report/summary.ts";
import { type Command, command as define } from "../command.ts";
import { commaList, filterFlags, pathFlags, readPeriod, sinceFlag, untilFlag } from "../flags.ts";
import { loadConfig, outputTo, withAnswers } from "../project.ts";
import { tell, wrapped } from "../terminal.ts";

type Renderer = (report: Report, input: ReportInput) => string;

const formats: Record<"markdown" | "html" | "json", { output: string; load(): Promise<Renderer> }> = {
  markdown: {
    output: "gap-report.md",
    load: async () => (await import("../../report/markdown.ts")).renderMarkdown,
  },
  html: {
    output: "gap-report.html",
    load: async () => (await import("../../report/html/page.tsx")).renderHtml,
  },
  json: { output: "-", load: async () => (report) => `${JSON.stringify(report, null, 2)}\n` },
};

function formatOfFile(path = ""): keyof typeof formats {
  return /\.html?$/i.test(path) ? "html" : /\.json$/i.test(path) ? "json" : "markdown";
}

export const command: Command = define({
  examples: ["report", "report --html --since 4w", "report --json --count cited"],
  args: {
    html: { type: "boolean", description: "Write one self-contained page" },
    json: { type: "boolean", description: "Print the report as JSON" },
    output: {
      type: "string",
      valueHint: "FILE",
      description: "Where to write; - is stdout (default: gap-report.md or .html)",
    },
    since: { ...sinceFlag, default: "7d" },
    ...untilFlag,
    ...filterFlags,
    count: {
      type: "enum",
      options: ["mentioned", "cited", "either"],
      default: "mentioned",
      description: "What rates count",
    },
    "fail-on-drop": {
      type: "boolean",
      description: "Exit 4 if visibility fell beyond noise since the previous run",
    },
    notify: { type: "boolean", description: `Post the summary to the webhook in ${webhookVariable}` },
    ...pathFlags,
  },
  async run({ args }) {
    if (args.html && args.json)
      throw new UsageError("--html and --json do not go together. Run the report once for each.");
    const format = formats[args.json ? "json" : args.html ? "html" : formatOfFile(args.output)];
    const now = new Date();
    const filters = { providers: commaList("provider", args.provider), tags: commaList("tag", args.tag) };
    const view = { period: readPeriod(args, now), filters, count: args.count, now };
    const output = args.output ?? format.output;
    const write = outputTo(output, args);
    const renderer = format.load();

    const report = await withAnswers(args, loadConfig(args.config), view, async (input) => {
      const built = buildReport(input);
      const text = (await renderer)(built, input);
      if (output !== "-") tell(wrapped(renderSummary(built)));
      write(text);
      return built;
    });
    const hasDropped = args["fail-on-drop"] && report.change?.verdict === "down";
    if (hasDropped) tell("Visibility dropped beyond noise since the previous run.", "error");
    try {
      if (args.notify)
        await notify(readEnvironment()[webhookVariable], renderSummary(report)).then(() =>
          tell("Posted the summary."),
        );
    } catch (error) {
      // The drop is what a script is waiting to hear of.
      if (!hasDropped) throw error;
      tell(messageOf(error), "error");
    }
    return hasDropped ? 4 : 0;
  },
});
