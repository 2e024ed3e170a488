// Opening the project's database, and keeping its scores up to date.

import { existsSync } from "node:fs";
import { futureRuns } from "../analysis/future-runs.ts";
import { UserError } from "../core/errors.ts";
import { percent } from "../core/format.ts";
import { nextCommand } from "../core/next-command.ts";
import type { Brand } from "../core/types.ts";
import { futureRunsText } from "../report/sentences/future-runs.ts";
import { refreshScores, scoringKey } from "../scoring/refresh-scores.ts";
import { inTransaction, type Store, withStore } from "../store/database.ts";
import { allRuns } from "../store/runs.ts";
import { hasOtherScoring } from "../store/scores.ts";
import { refuseOtherBrand, rememberConfig } from "./database-owner.ts";
import type { Listener, Project } from "./project.ts";

const maxScoringAttempts = 3;
const maxScoringWaitMs = 2000;

/** A command can open the database more than once. */
const warnedOfClock = new WeakSet<Project>();

export function withDatabase<Result>(
  project: Project,
  work: (store: Store) => Result | Promise<Result>,
): Promise<Result> {
  return withCheckedStore(project, (store) => {
    rememberConfig(project, store);
    return work(store);
  });
}

/** For a preview, which must not create a database. */
export async function withDatabaseIfAny<Result>(
  project: Project,
  work: (store?: Store) => Result,
): Promise<Result> {
  return existsSync(project.db) ? withCheckedStore(project, work) : work();
}

/** For a command that can do its job without a database: one that cannot be used is not an error. */
export async function withDatabaseIfUsable<Result>(
  project: Project,
  work: (store: Store) => Result | Promise<Result>,
  onUnusable: (reason: string) => void = () => {},
): Promise<Result | undefined> {
  try {
    return existsSync(project.db) ? await withCheckedStore(project, work) : undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    onUnusable(error.message);
    return undefined;
  }
}

function withCheckedStore<Result>(
  project: Project,
  work: (store: Store) => Result | Promise<Result>,
): Promise<Result> {
  return withStore(project.db, project.listener.info, async (store) => {
    await refuseOtherBrand(project, store);
    warnOfFutureRuns(project, store);
    return work(store);
  });
}

function warnOfFutureRuns(project: Project, store: Store): void {
  const runs = futureRuns(allRuns(store), new Date());
  if (runs.length === 0 || warnedOfClock.has(project)) return;
  warnedOfClock.add(project);
  const remove = nextCommand(project, ["remove", "run", ...runs.map(({ run_id }) => run_id)]);
  project.listener.warn(
    `${futureRunsText(runs)} Check this computer's clock. If it is right, keep the wrong date out of your reports with: ${remove}`,
  );
}

export async function scoreAnswers(store: Store, brands: Brand[], listener: Listener): Promise<void> {
  using progress = listener.startProgress();
  await refreshScores(store, brands, (done, total) =>
    progress.update(done / total, () => `Scoring stored answers: ${percent(done / total)}`),
  );
}

/** Runs `work` on one snapshot of the database, in which every answer is scored for these brands. */
export async function withScores<Result>(
  store: Store,
  brands: Brand[],
  listener: Listener,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  for (let attempt = 0; attempt < maxScoringAttempts; attempt++) {
    await scoreAnswers(store, brands, listener);
    const done = await inTransaction(store, "read", async () =>
      hasOtherScoring(store, scoringKey(brands)) ? undefined : { result: await work() },
    );
    if (done) return done.result;
    // A random wait, or two commands could keep undoing each other's scores.
    await Bun.sleep(Math.random() * maxScoringWaitMs);
  }
  throw new UserError(
    "Another command is scoring this database for other brands. Try again when it has ended.",
  );
}
