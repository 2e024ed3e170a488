import { notify, webhookVariable } from "../automation/webhook.ts";
import type { Report } from "../report/json-types.ts";
import type { ReportInput } from "../report/model.ts";
import { buildReport } from "../report/model.ts";
import { renderSummary } from "../report/summary.ts";
import { loadConfig } from "./load-config.ts";
import type { Project } from "./project.ts";
import type { Selection } from "./select-answers.ts";
import { withAnswers } from "./select-answers.ts";

export type ReportFormat = "markdown" | "html" | "json";

type Renderer = (report: Report, input: ReportInput) => string;

// Loaded on demand, because the HTML libraries are slow to load.
const renderers: Record<ReportFormat, () => Promise<Renderer>> = {
  markdown: async () => (await import("../report/markdown/document.ts")).renderMarkdown,
  html: async () => (await import("../report/html/page.tsx")).renderHtml,
  json: async () => (report) => `${JSON.stringify(report, null, 2)}\n`,
};

export async function createReport(
  project: Project,
  selection: Selection,
  format: ReportFormat,
): Promise<{ report: Report; text: string }> {
  const renderer = renderers[format]();
  return withAnswers(project, await loadConfig(project), selection, async (input) => {
    const report = buildReport(input);
    return { report, text: (await renderer)(report, input) };
  });
}

/** What `--fail-on-drop` looks for. */
export function hasDropped({ change }: Report): boolean {
  return change?.verdict === "down";
}

export async function postSummary(project: Project, report: Report): Promise<void> {
  await notify(project.environment()[webhookVariable], renderSummary(report));
}
