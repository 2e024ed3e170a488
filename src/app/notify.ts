// Posting a report's summary, and saying so when there is no new run behind it.

import { hasNewVerdict } from "../analysis/what-is-new.ts";
import { notify } from "../automation/webhook.ts";
import { messageOf } from "../core/errors.ts";
import { oneLine } from "../core/format.ts";
import type { Report } from "../report/json-types.ts";
import { date } from "../report/sentences/words.ts";
import { renderSummary } from "../report/summary.ts";
import { isTrouble } from "./failed-start.ts";
import type { Project } from "./project.ts";
import { queryReport } from "./query.ts";
import { runTrouble } from "./run-trouble.ts";
import type { Selection } from "./select-answers.ts";

/** Gives whether anything was posted. */
export async function postSummary(
  project: Project,
  report: Report,
  selection: Selection,
  { onlyNews = false } = {},
): Promise<boolean> {
  const text = await messageFor(project, report, selection, onlyNews);
  if (text) await notify(project.environment(), text);
  return text !== undefined;
}

/** Where a run is missing, that comes first, or old figures would be taken for this week's. */
async function messageFor(
  project: Project,
  report: Report,
  selection: Selection,
  onlyNews: boolean,
): Promise<string | undefined> {
  const trouble = await runTrouble(project, report, selection.period.until === null);
  const last = `There are no new figures since ${date(report.window.last_run)}.`;
  if (trouble?.kind === "failed_start") return `${report.brand}: ${trouble.text} ${last}`;
  if (trouble?.kind === "overdue")
    return renderSummary(report, { warning: `The latest run failed or did not happen. ${last}` });
  const isWanted = !onlyNews || trouble || (await hasNews(project, report, selection));
  return isWanted ? renderSummary(report) : undefined;
}

async function hasNews(project: Project, report: Report, selection: Selection): Promise<boolean> {
  const previous = report.history.at(-2)?.ts;
  const period = { since: previous ?? null, until: previous ?? null };
  const earlier = previous ? (await queryReport(project, { ...selection, period })).report : undefined;
  return hasNewVerdict(report, earlier);
}

/** For a report that could not be made at all. Its own error matters more than the webhook's. */
export async function postFailure(project: Project, error: unknown): Promise<void> {
  if (!isTrouble(error)) return;
  const text = `openllmrank could not make the report in ${process.cwd()}: ${oneLine(error.message, 300)}`;
  try {
    await notify(project.environment(), text);
  } catch (refusal) {
    project.listener.warn(messageOf(refusal));
  }
}
