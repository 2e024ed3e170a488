// The format and the file that `report` writes.

import type { ReportFormat } from "../app/report.ts";
import { UsageError } from "../core/errors.ts";
import { reportFiles } from "../core/next-command.ts";
import type { Period } from "../core/types.ts";
import { formatOfName } from "./output-flag.ts";

type Flags = { html?: boolean; json?: boolean; brief?: boolean; output?: string };

export function formatOf({ html, json, brief, output }: Flags): ReportFormat {
  if (html && json)
    throw new UsageError("--html and --json do not go together. Run the report once for each.");
  if (html) return "html";
  const named = formatOfName(output);
  const isJson = json || named === "json";
  if (isJson && brief) throw new UsageError("The brief is a page or markdown. For JSON, leave out --brief.");
  if (isJson) return "json";
  return named === "html" || (brief && named === "pdf") ? "html" : "markdown";
}

export function outputOf({ brief, output }: Flags, format: ReportFormat, period: Period, now: Date): string {
  if (output !== undefined)
    return brief && formatOfName(output) === "pdf" ? `${output.slice(0, -3)}html` : output;
  if (format === "json") return "-";
  if (!brief) return reportFiles[format];
  const name = `brief-${period.month ?? (period.until ?? now.toISOString()).slice(0, 10)}`;
  return `${name}.${format === "html" ? "html" : "md"}`;
}

export function pdfWarning({ brief, output }: Flags, written: string): string | undefined {
  if (formatOfName(output) !== "pdf") return undefined;
  const page = brief
    ? `openllmrank cannot write a PDF, so it wrote a page. Open ${written} in a browser`
    : `openllmrank cannot write a PDF, so ${written} is not one. Use --html with an .html file, open that in a browser`;
  return `${page}, choose Print, and then Save as PDF.`;
}
