// Opening the user's config and database, as every command does it.
import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { coverageOf } from "../analysis/coverage.ts";
import { type Filters, inScope, windowOf } from "../analysis/scope.ts";
import { findClashes } from "../citations/clashes.ts";
import { type Config, type Inspection, inspectConfig } from "../config/load.ts";
import { describeProblem, type Problem } from "../config/problems.ts";
import { fileError, UserError } from "../errors.ts";
import { list, percent, plural } from "../format.ts";
import type { ReportInput } from "../report/model.ts";
import { failureRemarks } from "../report/wording.ts";
import { refreshScores, scoringKey } from "../scoring/refresh.ts";
import { inTransaction, type Store, withStore } from "../store/database.ts";
import { hasOtherScoring, type Period, readAnswers, readBatches, readEvidence } from "../store/scores.ts";
import type { Batch, Brand, CountMode } from "../types.ts";
import { checkChoices, configFlag, nextCommand, type Paths } from "./flags.ts";
import { print, progress, showStatus, tell } from "./terminal.ts";

export function brandsOf(config: Partial<Config>): Brand[] {
  return config.brand ? [config.brand, ...(config.competitors ?? [])] : [];
}

/** All that would keep a command from starting, and the warnings beside it. */
export function problemsOf({ config, problems, placeOf }: Inspection): Problem[] {
  const clashes = findClashes(brandsOf(config)).map(
    ({ brand, message }): Problem => ({
      severity: "error",
      message,
      place: placeOf(["competitors", brand - 1]),
    }),
  );
  return [...problems, ...clashes];
}

export function loadConfig(path: string): Config {
  const inspection = inspectConfig(path);
  const problems = problemsOf(inspection);
  const warnings = problems.filter(({ severity }) => severity === "warning");
  const [first, ...others] = problems.filter(({ severity }) => severity === "error");
  for (const warning of warnings.slice(0, 5)) tell(describeProblem(warning), "warning");
  if (warnings.length > 5)
    tell(
      `And ${plural(warnings.length - 5, "more warning")}. To see all: ${nextCommand({ config: path }, ["check"])}`,
      "warning",
    );
  if (!first) return inspection.config as Config;
  const remedy = first.isSyntax
    ? `\nTo mend slips like this: ${nextCommand({ config: path }, ["check", "--fix"])}`
    : others.length > 0
      ? `\nTo see ${plural(others.length, "more problem")}: ${nextCommand({ config: path }, ["check"])}`
      : "";
  throw new UserError(describeProblem(first) + remedy);
}

/** For a command that also works without a config. One that was named with --config has to be there. */
export function optionalConfig(path: string): Config | undefined {
  return existsSync(path) || path !== configFlag.config.default ? loadConfig(path) : undefined;
}

/** The one setting that fetching needs, from a config that may be absent or otherwise unfinished. */
export function allowedPrivate(path: string): string[] {
  if (!existsSync(path)) return [];
  return (inspectConfig(path).config.fetch ?? loadConfig(path).fetch).allow_private;
}

export function score(store: Store, brands: Brand[]): void {
  const show = progress();
  refreshScores(store, brands, (done, total) =>
    show(done / total, () => `Scoring stored answers: ${percent(done / total)}`),
  );
  showStatus("");
}

/** Runs `work` on one snapshot of the database, in which every answer is scored for these brands. */
export async function withScores<Result>(
  store: Store,
  brands: Brand[],
  work: () => Result | Promise<Result>,
): Promise<Result> {
  for (let attempt = 0; attempt < 3; attempt++) {
    score(store, brands);
    const done = await inTransaction(store, "read", async () =>
      hasOtherScoring(store, scoringKey(brands)) ? undefined : { result: await work() },
    );
    if (done) return done.result;
    // Two commands that kept in step would undo each other every time.
    await Bun.sleep(Math.random() * 2000);
  }
  throw new UserError(
    "Another command is scoring this database for other brands. Try again when it has ended.",
  );
}

function noAnswers(paths: Paths, stored: Batch[]): UserError {
  const failures = list(failureRemarks(coverageOf(stored).failures));
  const remedy = failures
    ? `: ${failures}. Look for the cause with: ${nextCommand(paths, ["check", "--online"])}`
    : `. Get some with: ${nextCommand(paths, ["run"])}`;
  return new UserError(`There are no answers in ${paths.db} yet${remedy}`);
}

type View = { period: Period; filters: Filters; count: CountMode; now: Date };

/** Runs `work` on the freshly scored answers that a view covers. */
export function withAnswers<Result>(
  paths: Paths,
  config: Config,
  view: View,
  work: (input: ReportInput) => Result | Promise<Result>,
): Promise<Result> {
  if (!existsSync(paths.db)) throw noAnswers(paths, []);
  const brands = brandsOf(config);
  const read = (store: Store): Result | Promise<Result> => {
    const stored = readBatches(store, scoringKey(brands));
    if (!stored.some(({ tally }) => tally.answers > 0)) throw noAnswers(paths, stored);
    const tracked = inScope(stored, config.prompts);
    const { providers, tags } = view.filters;
    if (providers)
      checkChoices("provider", providers, [
        ...config.providers.map(({ id }) => id),
        ...tracked.map(({ series }) => series.provider),
      ]);
    if (tags)
      checkChoices(
        "tag",
        tags,
        [...config.prompts, ...tracked].flatMap((tagged) => tagged.tags),
      );
    const window = windowOf(tracked, view.period, view.filters);
    if (!window) {
      const isNarrowed = providers || tags || view.period.until;
      throw new UserError(
        isNarrowed
          ? "No stored answer fits these flags. Widen --provider, --tag or --until."
          : `No stored answer is to a prompt that ${paths.config} now lists. Get new ones with: ${nextCommand(paths, ["run"])}`,
      );
    }
    return work({
      ...view,
      brands,
      window,
      milestones: config.milestones,
      evidenceOf: (batch) => readEvidence(store, batch.id),
      answersOf: (batch) => readAnswers(store, batch.id),
      command: (words) => nextCommand(paths, words),
    });
  };
  return withStore(paths.db, tell, (store) => withScores(store, brands, () => read(store)));
}

export function writeFile(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Checks `--output` before any work is done, and gives the function that writes there. `-` is stdout. */
export function outputTo(path: string, paths: Paths): (text: string) => void {
  if (path === "-") return print;
  const identity = (file: string): string | undefined => {
    const found = existsSync(file) ? statSync(file, { bigint: true }) : undefined;
    return found && `${found.dev} ${found.ino}`;
  };
  if (existsSync(path) && [paths.config, paths.db, ".env"].map(identity).includes(identity(path))) {
    throw new UserError(`--output ${path} would overwrite your own data. Choose another file.`);
  }
  if (existsSync(path) && statSync(path).isDirectory())
    throw new UserError(`--output ${path} is a folder. Give the path of a file.`);
  try {
    // Found out now, before anything is paid for.
    let existing = resolve(path);
    while (!existsSync(existing)) existing = dirname(existing);
    accessSync(existing === resolve(path) ? existing : `${existing}/.`, constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
  return (text) => {
    writeFile(path, text);
    tell(`Wrote ${path}`, "good");
  };
}
