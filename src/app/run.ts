import { existsSync } from "node:fs";
import type { Config } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { dollars, plural } from "../core/format.ts";
import type { Environment } from "../providers/registry.ts";
import { accessProblem, engineOf } from "../providers/registry.ts";
import type { EngineSummary } from "../runner/engine-queue.ts";
import type { EnginePlan } from "../runner/plan.ts";
import type { PreparedRun, RunRequest } from "../runner/prepare.ts";
import { prepareRun } from "../runner/prepare.ts";
import { executeRun, finishIfComplete } from "../runner/run.ts";
import type { Totals } from "../runner/totals.ts";
import { totalsOf } from "../runner/totals.ts";
import type { Store } from "../store/database.ts";
import { lockForWriting } from "../store/lock.ts";
import { saveBrands } from "../store/scores.ts";
import { withDatabase, withDatabaseIfAny } from "./database.ts";
import type { Estimate } from "./estimate.ts";
import { estimateRun } from "./estimate.ts";
import { brandsOf, loadConfig } from "./load-config.ts";
import type { Paths, Project } from "./project.ts";
import { announceRun, followUp, idleMessage } from "./run-messages.ts";
import { validateFilter } from "./validate-filters.ts";
import { writeUnsavedCalls } from "./write-unsaved-calls.ts";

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
};

export type RunPreview = {
  estimate: Estimate;
  budget?: number;
  remainingBudget?: number;
  idleMessage?: string;
};

/** What a run would do, without a call or a write. */
export async function previewRun(project: Project, request: RunRequest): Promise<RunPreview> {
  const config = configFor(project, request);
  return withDatabaseIfAny(project, (store) => {
    const prepared = prepareRun(store, config, request);
    announceRun(project, store, config, prepared);
    const { plans, budget, remainingBudget } = prepared;
    const idle = plans.length === 0 ? idleMessage(project, prepared, request) : undefined;
    return { estimate: estimateRun(store, plans), budget, remainingBudget, idleMessage: idle };
  });
}

/** Asks the engines and stores the answers. Undefined if the front end quit before the end. */
export async function runPrompts(project: Project, options: RunOptions): Promise<RunEnd | undefined> {
  const config = configFor(project, options);
  const environment = project.environment();
  if (!existsSync(project.db)) {
    // A run that cannot start leaves no database behind.
    const prepared = prepareRun(undefined, config, options);
    if (prepared.plans.length === 0) return idleRun(project, prepared, options);
    requireKeys(prepared.plans, environment);
  }
  return withDatabase(project, async (store) => {
    using _lock = lockForWriting(project.db);
    const prepared = prepareRun(store, config, options);
    if (options.resume) finishIfComplete(store, prepared);
    if (prepared.plans.length === 0) return idleRun(project, prepared, options);
    requireKeys(prepared.plans, environment);
    announceRun(project, store, config, prepared);
    // So that `export` can score this run's answers without the config.
    saveBrands(store, brandsOf(config));
    return await makeCalls(project, store, prepared, options);
  });
}

function configFor(project: Project, { flags }: RunRequest): Config {
  const config = loadConfig(project);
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
  const run_id = prepared.run?.run_id ?? null;
  return {
    summary: { run_id, status: "idle", ...totalsOf([]), resumable: 0, duration_ms: 0, engines: [] },
    warnings: [],
    hint: idleMessage(paths, prepared, request),
  };
}

async function makeCalls(
  project: Project,
  store: Store,
  prepared: PreparedRun,
  options: RunOptions,
): Promise<RunEnd | undefined> {
  const { calls, estimated_cost_usd: cost } = estimateRun(store, prepared.plans);
  const price = cost === null ? "" : `, for about ${dollars(cost)}`;
  const budget = prepared.budget === undefined ? "" : `, within a budget of ${dollars(prepared.budget)}`;
  project.listener.info(
    `Making ${plural(calls, "call")} to ${plural(prepared.plans.length, "engine")}${price}${budget}.`,
  );

  const started = performance.now();
  using controls = options.startControls?.();
  const { stop, onChange, quit } = controls ?? {};
  const running = executeRun(prepared, { store, environment: project.environment(), stop, onChange });
  const result = await (quit ? Promise.race([running, quit.then(() => undefined)]) : running);
  if (!result) return undefined;

  const { run, engines, resumable, storeFailure } = result;
  const isShort = result.isIncomplete || (options.strict && result.failed > 0);
  const summary: RunSummary = {
    run_id: run.run_id,
    status: stop?.aborted ? "interrupted" : isShort ? "short" : "finished",
    ...totalsOf(engines),
    resumable,
    duration_ms: Math.round(performance.now() - started),
    engines,
  };
  if (storeFailure)
    return { summary, warnings: [], storeError: writeUnsavedCalls(storeFailure, run.run_id, project) };
  return { summary, ...followUp(project, result, prepared) };
}
