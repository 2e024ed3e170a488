import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { readEnvironment } from "../../config/environment.ts";
import type { Config } from "../../config/load.ts";
import { example } from "../../config/starter.ts";
import { messageOf, UserError } from "../../errors.ts";
import { dollars, duration, plural } from "../../format.ts";
import { limits } from "../../limits.ts";
import { accessProblem, type Environment, engineOf } from "../../providers/registry.ts";
import { noticesFor } from "../../runner/notices.ts";
import type { EnginePlan } from "../../runner/plan.ts";
import {
  carryOut,
  closeIfWhole,
  type Intent,
  intend,
  type Request,
  type RunResult,
} from "../../runner/run.ts";
import { type Store, withStore } from "../../store/database.ts";
import { lockForWriting } from "../../store/lock.ts";
import { explain } from "../../store/problems.ts";
import { latestRun } from "../../store/runs.ts";
import { lastBrands, rememberBrands } from "../../store/scores.ts";
import { rescueLines } from "../../transfer/export.ts";
import { type Command, command as define } from "../command.ts";
import {
  checkChoices,
  commaList,
  dollarAmount,
  filterFlags,
  nextCommand,
  type Paths,
  pathFlags,
  wholeNumber,
} from "../flags.ts";
import { watchInterrupts } from "../interrupts.ts";
import { brandsOf, loadConfig, writeFile } from "../project.ts";
import { estimate, estimateText, summaryText, totalsOf, watchRun } from "../run-output.ts";
import { print, printJson, showStatus, tell, warn } from "../terminal.ts";

type Options = Paths & { json?: boolean; strict?: boolean };

export const command: Command = define({
  examples: ["run --dry-run", "run --budget 2", "run --resume"],
  args: {
    "dry-run": { type: "boolean", description: "Show the calls and their likely cost, and buy nothing" },
    budget: { type: "string", valueHint: "DOLLARS", description: "The most that the run may spend" },
    resume: { type: "boolean", description: "Buy what the latest run, if unfinished, still lacks" },
    "retry-failed": { type: "boolean", description: "Ask the latest run's failed calls again" },
    samples: { type: "string", valueHint: "N", description: "Answers for each prompt and engine" },
    concurrency: {
      type: "string",
      valueHint: "N",
      description: "The most calls in flight for each provider",
    },
    ...filterFlags,
    strict: { type: "boolean", description: "Exit 3 if any call failed" },
    json: { type: "boolean", description: "Print the summary as JSON" },
    ...pathFlags,
  },
  async run({ args }) {
    const flags = {
      samples: wholeNumber("samples", args.samples, limits.samples),
      concurrency: wholeNumber("concurrency", args.concurrency, limits.concurrency),
      budget: dollarAmount("budget", args.budget),
      providers: commaList("provider", args.provider),
      tags: commaList("tag", args.tag),
    };
    const given = Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== undefined));
    const request: Request = { flags: given, resume: args.resume, retryFailed: args["retry-failed"] };
    const config = loadConfig(args.config);
    checkChoices(
      "provider",
      flags.providers,
      config.providers.map(({ id }) => id),
    );
    checkChoices(
      "tag",
      flags.tags,
      config.prompts.flatMap(({ tags }) => tags),
    );
    const environment = readEnvironment();

    if (args["dry-run"]) {
      const preview = (store?: Store): number => dryRun(store, config, request, args);
      return existsSync(args.db) ? withStore(args.db, tell, preview) : preview();
    }
    if (!existsSync(args.db)) {
      // A run that cannot start leaves no database behind.
      const intent = intend(undefined, config, request);
      if (intent.plans.length === 0) return nothingToBuy(intent, request, args);
      requireAccess(intent.plans, environment);
    }
    return withStore(args.db, tell, async (store) => {
      using _lock = lockForWriting(args.db);
      const intent = intend(store, config, request);
      if (request.resume) closeIfWhole(store, intent);
      if (intent.plans.length === 0) return nothingToBuy(intent, request, args);
      requireAccess(intent.plans, environment);
      return await spend(store, config, intent, environment, args);
    });
  },
});

function requireAccess(plans: EnginePlan[], environment: Environment): void {
  const problems = new Set(
    plans.flatMap(({ provider }) => accessProblem(engineOf(provider), environment) ?? []),
  );
  if (problems.size === 0) return;
  // Notepad adds .txt without showing it.
  const hint =
    existsSync(".env.txt") && !existsSync(".env") ? ["There is a .env.txt here: rename it to .env."] : [];
  throw new UserError([...problems, ...hint].join("\n"));
}

function age({ started_at }: { started_at: string }): string {
  return `${duration(Date.now() - Date.parse(started_at))} ago`;
}

function introduce(
  store: Store | undefined,
  config: Config,
  { run, plans, spentBefore }: Intent,
  paths: Paths,
): void {
  for (const notice of new Set(
    plans.flatMap(({ provider }) => noticesFor(provider, config.prompts, new Date())),
  ))
    warn(notice);
  if (config.brand.name === example.brand.name)
    warn(`The brand in ${paths.config} is still the example, "${example.brand.name}".`);
  const tracked = store ? lastBrands(store) : [];
  const [earlier] = tracked;
  if (earlier && !tracked.some(({ name }) => name === config.brand.name)) {
    warn(
      `${paths.db} last tracked ${earlier.name}. One database holds one brand: give another brand its own --db.`,
    );
  }
  const unfinished = store && !run ? latestRun(store) : undefined;
  if (unfinished && !unfinished.finished_at)
    tell(
      `The run of ${age(unfinished)} did not finish. A new run leaves it as it is for good; --resume is what continues it.`,
    );
  if (run)
    tell(
      `Continuing run ${run.run_id}, which started ${age(run)} and has cost ${dollars(spentBefore)} so far.`,
    );
}

function dryRun(store: Store | undefined, config: Config, request: Request, options: Options): number {
  const intent = intend(store, config, request);
  introduce(store, config, intent, options);
  const expected = estimate(store, intent.plans);
  if (options.json) return printJson({ dry_run: true, ...expected, budget_usd: intent.budget ?? null });
  if (intent.plans.length === 0) return nothingToBuy(intent, request, options);
  print(`${estimateText(expected, intent.allowance)}\n`);
  tell("This was a dry run. Nothing was bought.");
  return 0;
}

function nothingToBuy({ run }: Intent, { resume }: Request, options: Options): number {
  const reason = !run
    ? "there is no run yet"
    : resume
      ? `the latest run, of ${age(run)}, ${run.finished_at ? "finished" : "lacks nothing"}`
      : `the latest run, of ${age(run)}, has no failed call that the config still asks for`;
  const next = run && !run.finished_at && !resume ? ["run", "--resume"] : ["run"];
  tell(
    `Nothing to ${resume ? "resume" : "retry"}: ${reason}. Nothing was bought.\nNext: ${nextCommand(options, next)}`,
  );
  return options.json
    ? printJson({
        run_id: run?.run_id ?? null,
        status: "idle",
        ...totalsOf([]),
        resumable: 0,
        duration_ms: 0,
        engines: [],
      })
    : 0;
}

async function spend(
  store: Store,
  config: Config,
  intent: Intent,
  environment: Environment,
  options: Options,
): Promise<number> {
  introduce(store, config, intent, options);
  const { calls, estimated_cost_usd: cost } = estimate(store, intent.plans);
  const budget = intent.budget === undefined ? "" : `, within a budget of ${dollars(intent.budget)}`;
  tell(
    `Making ${plural(calls, "call")} to ${plural(intent.plans.length, "engine")}${cost === null ? "" : `, for about ${dollars(cost)}`}${budget}.`,
  );
  // So that `export` can score this run's answers without the config.
  rememberBrands(store, brandsOf(config));

  const started = performance.now();
  using interrupts = watchInterrupts();
  using watcher = watchRun();
  const result = await Promise.race([
    carryOut(intent, { store, environment, stop: interrupts.stop, onChange: watcher.onChange }),
    interrupts.quit,
  ]);
  showStatus("");
  if (typeof result === "number") {
    tell(`Quit. Only the calls in flight were lost.\nNext: ${nextCommand(options, ["run", "--resume"])}`);
    return result;
  }
  const elapsed = Math.round(performance.now() - started);
  tell(summaryText(result.engines, elapsed));
  if (result.storeFailure) throw rescue(result, options);

  const status = interrupts.stop.aborted
    ? "interrupted"
    : result.fellShort || (options.strict && result.failed > 0)
      ? "short"
      : "finished";
  advise(result, intent, options);
  if (options.json) {
    printJson({
      run_id: result.run.run_id,
      status,
      ...totalsOf(result.engines),
      resumable: result.resumable,
      duration_ms: elapsed,
      engines: result.engines,
    });
  }
  return { interrupted: Number(interrupts.stop.reason), short: 3, finished: 0 }[status];
}

function advise(
  { engines, shortOf, silentEngines, resumable, failed }: RunResult,
  intent: Intent,
  paths: Paths,
): void {
  const { answers, remaining, planned, cost_usd } = totalsOf(engines);
  const resume = ["run", "--resume"];
  if (shortOf !== undefined) {
    tell(
      `The budget of ${dollars(intent.budget ?? 0)} ended the run: the next call needed ${dollars(shortOf)} set aside.`,
      "warning",
    );
    const spent = intent.spentBefore + (cost_usd ?? 0);
    const each = Math.max(shortOf, (cost_usd ?? 0) / (planned - remaining || 1));
    resume.push("--budget", (Math.ceil((spent + remaining * each) * 110) / 100).toFixed(2));
  }
  if (!engines.some((engine) => engine.stopped) && remaining === 0)
    for (const name of silentEngines) warn(`${name} gave no answer.`);
  if (resumable > 0)
    tell(`To make the ${plural(resumable, "call")} that the run still lacks: ${nextCommand(paths, resume)}`);
  else if (failed > 0)
    tell(
      `To ask the ${plural(failed, "failed call")} again: ${nextCommand(paths, ["run", "--retry-failed"])}`,
    );
  if (answers > 0) tell(`Next: ${nextCommand(paths, ["report", "--html"])}`, "bold");
}

/** Puts paid calls that the database refused into a file, wherever one can still be written. */
function rescue({ storeFailure, run }: RunResult, paths: Paths): UserError {
  const unsaved = storeFailure?.unsaved ?? [];
  const lines = [`Buying stopped: ${messageOf(explain(storeFailure?.error, paths.db))}`];
  const saved =
    unsaved.length === 0 ||
    [dirname(paths.db), tmpdir()].some((folder) => {
      const file = join(folder, `unsaved-${run.run_id}-${process.pid}.ndjson`);
      try {
        writeFile(file, rescueLines(unsaved));
      } catch {
        return false;
      }
      return lines.push(
        `${plural(unsaved.length, "paid call")} went to a file instead. Once that is mended: ${nextCommand(paths, ["import", file])}`,
      );
    });
  if (!saved) lines.push(`${plural(unsaved.length, "paid call")} could not be saved anywhere.`);
  return new UserError(
    [...lines, `To finish the run: ${nextCommand(paths, ["run", "--resume"])}`].join("\n"),
  );
}
