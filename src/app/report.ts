import { jsonText } from "../core/json.ts";
import type { Report } from "../report/json-types.ts";
import { buildReport, type ReportInput } from "../report/model.ts";
import { reportHtml, reportMarkdown } from "../report/views/document.ts";
import { loadConfig } from "./load-config.ts";
import type { Project } from "./project.ts";
import { type Selection, withAnswers } from "./select-answers.ts";

export type ReportFormat = "markdown" | "html" | "json";

type Renderer = (report: Report, input: ReportInput) => string;

const renderers: Record<ReportFormat, Renderer> = {
  markdown: reportMarkdown,
  html: reportHtml,
  json: (report) => jsonText(report),
};

export async function createReport(
  project: Project,
  selection: Selection,
  format: ReportFormat,
): Promise<{ report: Report; text: string }> {
  return withAnswers(project, await loadConfig(project), selection, (input) => {
    const report = buildReport(input);
    return { report, text: renderers[format](report, input) };
  });
}

/** What `--fail-on-drop` looks for. */
export function hasDropped({ change }: Report): boolean {
  return change?.verdict === "down";
}
