// What the user is told before and after a run.

import type { Config } from "../config/load.ts";
import { examplePartsOf } from "../config/starter.ts";
import { roundCost } from "../core/cost.ts";
import { dollars, duration, list, plural } from "../core/format.ts";
import { nextCommand, type Paths } from "../core/next-command.ts";
import type { Run } from "../core/types.ts";
import { engineOf } from "../providers/registry.ts";
import { engineWarnings } from "../runner/engine-warnings.ts";
import type { PreparedRun, RunRequest } from "../runner/prepare.ts";
import type { RunResult } from "../runner/run.ts";
import { type Totals, totalsOf } from "../runner/totals.ts";
import type { Store } from "../store/database.ts";
import { latestRun } from "../store/runs.ts";
import { otherOwner } from "./database-owner.ts";
import { estimateRun } from "./estimate.ts";
import { historyWarnings } from "./history-warnings.ts";
import { brandsOf } from "./load-config.ts";
import { collectHint, type Project } from "./project.ts";

/** Later calls may cost more than the ones so far. */
const budgetMarginPercent = 10;

function age({ started_at }: Run): string {
  return `${duration(Date.now() - Date.parse(started_at))} ago`;
}

export function announceRun(
  project: Project,
  store: Store | undefined,
  config: Config,
  { run, plans, spentBefore, reservedBefore }: PreparedRun,
): void {
  const { info, warn } = project.listener;
  const warnings = plans.flatMap(({ provider }) => engineWarnings(provider, config.prompts, new Date()));
  for (const warning of new Set(warnings)) warn(warning);
  for (const warning of historyWarnings(store, config, plans)) warn(warning);
  const examples = examplePartsOf(config);
  if (examples.length > 0) warn(`${project.config} still has the example ${list(examples)}.`);
  const owner = store && otherOwner(store, brandsOf(config));
  if (owner)
    warn(
      `${project.db} last tracked ${owner.name}. One database holds one brand: give another brand its own --db.`,
    );
  const previous = store && !run ? latestRun(store) : undefined;
  if (previous && !previous.finished_at)
    info(
      `The run that started ${age(previous)} did not finish. --resume continues it, but not after a new run has started.`,
    );
  if (run)
    info(
      `Continuing run ${run.run_id}, which started ${age(run)} and has cost ${dollars(spentBefore)} so far${reservedBefore > 0 ? `, and perhaps ${dollars(reservedBefore)} more` : ""}.`,
    );
}

export function startMessage(store: Store, { plans, budget }: PreparedRun): string {
  const { calls, estimated_cost_usd: cost } = estimateRun(store, plans);
  const jobs = plans.flatMap((plan) => plan.jobs).length;
  const asked = plans.filter((plan) => plan.calls.length > 0);
  const price = cost === null ? "" : `, for about ${dollars(cost)}`;
  const limit = budget === undefined ? "" : `, within a budget of ${dollars(budget)}`;
  return [
    jobs > 0 && `Collecting ${plural(jobs, "job")} submitted earlier.`,
    calls > 0 && `Making ${plural(calls, "call")} to ${plural(asked.length, "engine")}${price}${limit}.`,
    plans.some(({ provider }) => engineOf(provider).jobs) &&
      "Answers from apps can take up to 45 minutes. Ctrl-C is safe: the next run collects them.",
  ]
    .filter(Boolean)
    .join("\n");
}

/** Why `--resume` or `--retry-failed` has no call to make. */
export function idleMessage(
  paths: Paths,
  { run }: PreparedRun,
  { resume }: RunRequest,
  earlierJobs = 0,
): string {
  if (earlierJobs > 0)
    return `There is no new call to make. No API calls were made.\n${collectHint(paths, earlierJobs)}`;
  let reason = "there is no run yet";
  if (run && resume)
    reason = `the latest run, started ${age(run)}, ${run.finished_at ? "finished" : "has all its answers"}`;
  else if (run)
    reason = `the latest run, started ${age(run)}, has no failed call that the config still asks for`;
  const next = run && !run.finished_at && !resume ? ["run", "--resume"] : ["run"];
  return `Nothing to ${resume ? "resume" : "retry"}: ${reason}. No API calls were made.\nNext: ${nextCommand(paths, next)}`;
}

/** What went wrong in a run, and the command that completes it. */
export function followUp(
  paths: Paths,
  result: RunResult,
  prepared: PreparedRun,
): { warnings: string[]; hint?: string } {
  const { engines, nextCallReserve, enginesWithoutAnswers, resumable, failed, wasTurnedAway } = result;
  const totals = totalsOf(engines);
  const warnings: string[] = [];
  const resume = ["run", "--resume"];
  if (nextCallReserve !== undefined) {
    warnings.push(
      `The budget of ${dollars(prepared.budget ?? 0)} ended the run: the next call could cost ${dollars(nextCallReserve)}.`,
    );
    resume.push(
      "--budget",
      budgetToFinish(
        totals,
        prepared.spentBefore + prepared.reservedBefore + totals.reserved_usd,
        nextCallReserve,
      ).toFixed(2),
    );
  }
  if (!engines.some((engine) => engine.stopped) && totals.remaining === 0)
    warnings.push(...enginesWithoutAnswers.map((name) => `${name} gave no answer.`));
  const tasks = [
    totals.waiting > 0 && `collect the ${plural(totals.waiting, "waiting job")}`,
    resumable > totals.waiting && `make the ${plural(resumable - totals.waiting, "remaining call")}`,
  ].filter((task) => task !== false);
  const lead = wasTurnedAway ? "First fix the cause of the engine's error. Then, to" : "To";
  if (tasks.length > 0) return { warnings, hint: `${lead} ${list(tasks)}: ${nextCommand(paths, resume)}` };
  if (failed > 0 && !wasTurnedAway)
    return {
      warnings,
      hint: `To retry the ${plural(failed, "failed call")}: ${nextCommand(paths, ["run", "--retry-failed"])}`,
    };
  return { warnings };
}

/** Rounded up to a cent. */
function budgetToFinish(
  { planned, remaining, cost_usd }: Totals,
  spentBefore: number,
  reserve: number,
): number {
  const spent = cost_usd ?? 0;
  const perCall = Math.max(reserve, spent / (planned - remaining || 1));
  const cents = (spentBefore + spent + remaining * perCall) * (100 + budgetMarginPercent);
  return Math.ceil(roundCost(cents)) / 100;
}
