// What is wrong with the latest run, for whoever does not watch it: `report --notify` and `report --all`.

import { failedEngines } from "../analysis/caveats.ts";
import { isRunOverdue } from "../analysis/what-is-new.ts";
import { list, oneLine } from "../core/format.ts";
import type { Report } from "../report/json-types.ts";
import { engineName } from "../report/sentences/engines.ts";
import { alarm } from "../report/sentences/scope.ts";
import { date } from "../report/sentences/words.ts";
import { readFailedStart } from "../store/failed-start.ts";
import { withDatabaseIfAny } from "./database.ts";
import type { Project } from "./project.ts";

type Trouble = { kind: "failed_start" | "no_answers" | "overdue" | "failed_engines"; text: string };

/** The worst that applies. No run is missing from a period in the past. */
export async function runTrouble(
  project: Project,
  report: Report,
  isCurrent: boolean,
): Promise<Trouble | undefined> {
  const { client, history, generated_at, window, providers } = report;
  const failure = isCurrent && (await withDatabaseIfAny(project, (store) => store && readFailedStart(store)));
  if (failure) {
    const reason = client ? "" : ` ${oneLine(failure.reason, 300)}`;
    return { kind: "failed_start", text: `The run of ${date(failure.ts)} failed.${reason}` };
  }
  const unanswered = alarm(report);
  if (unanswered) return { kind: "no_answers", text: unanswered };
  const times = history.map(({ ts }) => Date.parse(ts));
  if (isCurrent && isRunOverdue(times, Date.parse(generated_at)))
    return { kind: "overdue", text: `There has been no run since ${date(window.last_run)}.` };
  const failed = failedEngines(providers).map((engine) => engineName(engine, providers));
  if (failed.length === 0) return undefined;
  return { kind: "failed_engines", text: `${list(failed)} failed, so answers are missing.` };
}
