import { isLosing } from "../analysis/gaps.ts";
import { number, oneLine, plural } from "../core/format.ts";
import type { Report } from "./json-types.ts";
import {
  alarm,
  changeFinding,
  type Finding,
  leaderFinding,
  scopeLine,
  trendFinding,
  visibilityFinding,
} from "./sentences.ts";

/** A few lines of plain text, for the terminal and the webhook. */
export function renderSummary(report: Report): string {
  const losing = report.prompts.filter(isLosing);
  const line = (label: string, finding: Finding | undefined): string[] =>
    finding ? [`${label}: ${finding.headline}. ${finding.detail}`] : [];
  const lines = [
    ...[alarm(report) ?? []].flat(),
    `${report.brand} · ${scopeLine(report)}`,
    ...line("Visibility", visibilityFinding(report)),
    ...line("Change", changeFinding(report)),
    ...line("Trend", trendFinding(report)),
    ...line("Leader", leaderFinding(report)),
    `Gaps: a competitor leads on ${number(losing.length)} of ${plural(report.prompts.length, "prompt")}${losing.length > 0 ? `, beyond noise on ${losing.filter((row) => row.clear).length || "none"}` : ""}.`,
    ...report.advice.slice(0, 1).map(({ title }) => `Do next: ${title}`),
    ...report.notes.map((note) => `Note: ${note}`),
  ];
  return lines.map((text) => oneLine(text)).join("\n");
}
