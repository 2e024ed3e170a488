import { existsSync } from "node:fs";
import type { Config } from "../config/load.ts";
import { examplePartsOf } from "../config/starter.ts";
import { UserError } from "../core/errors.ts";
import { list, plural } from "../core/format.ts";
import type { Paths } from "../core/next-command.ts";
import type { Environment } from "../core/variables.ts";
import { accessProblem, engineOf } from "../providers/registry.ts";
import type { EngineSummary } from "../runner/engine-queue.ts";
import { refusedCountryWarnings } from "../runner/engine-warnings.ts";
import { countCalls, type EnginePlan } from "../runner/plan.ts";
import { type PreparedRun, prepareRun, type RunRequest } from "../runner/prepare.ts";
import type { RetryPolicy } from "../runner/retry.ts";
import { executeRun, finishIfComplete } from "../runner/run.ts";
import type { ScheduleOptions } from "../runner/scheduler.ts";
import { type Totals, totalsOf } from "../runner/totals.ts";
import type { Store } from "../store/database.ts";
import { lockForWriting } from "../store/lock.ts";
import { refusedCountries } from "../store/refused-countries.ts";
import { allRuns } from "../store/runs.ts";
import { saveBrands } from "../store/scores.ts";
import { collectEarlierJobs, earlierJobs, recoverSubmissions } from "./collect-jobs.ts";
import { withDatabase, withDatabaseIfAny } from "./database.ts";
import { type Estimate, estimateRun } from "./estimate.ts";
import { brandsOf, loadConfig } from "./load-config.ts";
import { collectHint, type Project } from "./project.ts";
import { announceRun, followUp, idleMessage, startMessage } from "./run-messages.ts";
import { takeInUnsavedCalls, unsavedRuns, writeUnsavedCalls } from "./unsaved-calls.ts";
import { validateFilter } from "./validate-filters.ts";

/** The fields of `run --json`. */
export type RunSummary = Totals & {
  run_id: string | null;
  status: "finished" | "short" | "interrupted" | "idle";
  resumable: number;
  duration_ms: number;
  engines: EngineSummary[];
};

export type RunEnd = {
  summary: RunSummary;
  warnings: string[];
  /** What the user can do next. */
  hint?: string;
  /** Whether no other run is stored. */
  isFirst?: boolean;
  /** Set when the database refused a write. */
  storeError?: UserError;
};

/** How a front end follows and stops the calls. */
export type RunControls = Disposable & {
  /** Aborting starts no new call, and stores those in progress. */
  stop?: AbortSignal;
  /** Resolving gives up the calls in progress. */
  quit?: Promise<unknown>;
  onChange?(engines: EngineSummary[]): void;
};

export type RunOptions = RunRequest & {
  /** One failed call makes the run `short`. */
  strict?: boolean;
  /** Called just before the first call. */
  startControls?(): RunControls;
  /** Asked before a first run on the starter's examples. */
  confirm?(question: string): Promise<boolean>;
  policy?: RetryPolicy;
};

type Controls = Pick<ScheduleOptions, "stop" | "onChange" | "policy">;

export type RunPreview = {
  estimate: Estimate;
  budget?: number;
  remainingBudget?: number;
  idleMessage?: string;
};

/** What a run would do, without a call or a write. */
export async function previewRun(project: Project, request: RunRequest): Promise<RunPreview> {
  const config = await configFor(project, request);
  return withDatabaseIfAny(project, (store) => {
    const prepared = prepareRun(store, config, request);
    announceRun(project, store, config, prepared);
    const { plans, budget, remainingBudget } = prepared;
    const waiting = earlierJobs(store, prepared.run).length;
    const idle = plans.length === 0 ? idleMessage(project, prepared, request, waiting) : undefined;
    return { estimate: estimateRun(store, plans), budget, remainingBudget, idleMessage: idle };
  });
}

/** Asks the engines and stores the answers. Undefined if the front end quit before the end. */
export async function runPrompts(project: Project, options: RunOptions): Promise<RunEnd | undefined> {
  const config = await configFor(project, options);
  const environment = project.environment();
  if (!existsSync(project.db) && unsavedRuns(project).length === 0) {
    // A run that cannot start leaves no database behind.
    const prepared = prepareRun(undefined, config, options);
    if (prepared.plans.length === 0) return idleRun(project, prepared, options);
    requireKeys(prepared.plans, environment);
    const examples = examplePartsOf(config);
    const question = `The config still has the example ${list(examples)}. Pay for ${plural(countCalls(prepared.plans), "call")} anyway?`;
    if (examples.length > 0 && (await options.confirm?.(question)) === false)
      throw new UserError(`No API calls were made. Put your own ${list(examples)} in ${project.config}.`);
  }
  return withDatabase(project, async (store) => {
    using _lock = lockForWriting(project.db);
    await takeInUnsavedCalls(project, store);
    await recoverSubmissions(project, store);
    const prepared = prepareRun(store, config, options);
    if (options.resume) finishIfComplete(store, prepared);
    const isIdle = prepared.plans.length === 0;
    if (isIdle && earlierJobs(store, prepared.run).length === 0) return idleRun(project, prepared, options);
    requireKeys(prepared.plans, environment);
    const work = async (controls: Controls): Promise<RunEnd> => {
      if (isIdle) return onlyCollect(project, store, config, prepared, options, controls);
      await collectEarlierJobs(project, store, config, prepared.run, controls);
      if (controls.stop?.aborted) return { summary: runSummary(null, "interrupted"), warnings: [] };
      announceRun(project, store, config, prepared);
      // So that `export` can score this run's answers without the config.
      saveBrands(store, brandsOf(config));
      return makeCalls(project, store, prepared, options, controls);
    };
    using controls = options.startControls?.();
    const running = work({ stop: controls?.stop, onChange: controls?.onChange, policy: options.policy });
    return await (controls?.quit ? Promise.race([running, controls.quit.then(() => undefined)]) : running);
  });
}

async function configFor(project: Project, { flags }: RunRequest): Promise<Config> {
  const config = await loadConfig(project, { willSpend: true });
  const providers = config.providers.map(({ id }) => id);
  const tags = config.prompts.flatMap((prompt) => prompt.tags);
  validateFilter("provider", flags.providers, providers);
  validateFilter("tag", flags.tags, tags);
  return config;
}

function requireKeys(plans: EnginePlan[], environment: Environment): void {
  const problems = new Set(
    plans.flatMap(({ provider }) => accessProblem(engineOf(provider), environment) ?? []),
  );
  if (problems.size === 0) return;
  // Notepad adds .txt without showing it.
  const hint =
    existsSync(".env.txt") && !existsSync(".env") ? ["There is a .env.txt here: rename it to .env."] : [];
  throw new UserError([...problems, ...hint].join("\n"));
}

function idleRun(paths: Paths, prepared: PreparedRun, request: RunRequest): RunEnd {
  return {
    summary: runSummary(prepared.run?.run_id ?? null, "idle"),
    warnings: [],
    hint: idleMessage(paths, prepared, request),
  };
}

function statusOf({ stop }: Controls, isShort: boolean | undefined): RunSummary["status"] {
  if (stop?.aborted) return "interrupted";
  return isShort ? "short" : "finished";
}

function runSummary(
  run_id: string | null,
  status: RunSummary["status"],
  work?: { engines: EngineSummary[]; resumable: number; started: number },
): RunSummary {
  const { engines = [], resumable = 0 } = work ?? {};
  const duration_ms = work ? Math.round(performance.now() - work.started) : 0;
  return { run_id, status, ...totalsOf(engines), resumable, duration_ms, engines };
}

/** For when the latest run needs nothing, and earlier runs still have jobs with the vendors. */
async function onlyCollect(
  project: Project,
  store: Store,
  config: Config,
  { run }: PreparedRun,
  { strict }: RunOptions,
  controls: Controls,
): Promise<RunEnd> {
  const started = performance.now();
  const runId = earlierJobs(store, run).at(-1)?.run_id ?? null;
  const engines = await collectEarlierJobs(project, store, config, run, controls);
  const totals = totalsOf(engines);
  const waiting = earlierJobs(store, run).length;
  const isShort = waiting > 0 || totals.failed === totals.planned || (strict && totals.failed > 0);
  const summary = runSummary(runId, statusOf(controls, isShort), { engines, resumable: waiting, started });
  return { summary, warnings: [], hint: waiting > 0 ? collectHint(project, waiting) : undefined };
}

async function makeCalls(
  project: Project,
  store: Store,
  prepared: PreparedRun,
  options: RunOptions,
  controls: Controls,
): Promise<RunEnd> {
  project.listener.info(startMessage(store, prepared));
  const started = performance.now();
  const result = await executeRun(prepared, { ...controls, store, environment: project.environment() });
  const { run, engines, resumable, storeFailure } = result;
  const isShort = result.isIncomplete || (options.strict && result.failed > 0);
  const summary = runSummary(run.run_id, statusOf(controls, isShort), { engines, resumable, started });
  if (storeFailure)
    return { summary, warnings: [], storeError: writeUnsavedCalls(storeFailure, run, project) };
  for (const warning of refusedCountryWarnings(refusedCountries(store), run.run_id))
    project.listener.warn(warning);
  return { summary, isFirst: allRuns(store).length === 1, ...followUp(project, result, prepared) };
}
