// The stored answers that a report or a suggestion is based on.

import { existsSync } from "node:fs";
import { countryOf, hasAnswers } from "../analysis/batches.ts";
import { failuresOf } from "../analysis/coverage.ts";
import { ownPageTest } from "../analysis/own-pages.ts";
import { type Filters, inScope, type Window, windowOf } from "../analysis/scope.ts";
import { isSampled } from "../analysis/stored-answers.ts";
import { canonicalPage } from "../citations/sites/pages.ts";
import type { Config } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { list } from "../core/format.ts";
import { monthName, monthOf } from "../core/months.ts";
import { nextCommand, type Paths } from "../core/next-command.ts";
import { programStamp } from "../core/program-stamp.ts";
import type { Batch, CountMode, PageFinding, Period } from "../core/types.ts";
import { isFiltered } from "../report/figures.ts";
import type { ReportInput } from "../report/model.ts";
import { failureRemarks } from "../report/sentences/engines.ts";
import { scoringKey } from "../scoring/refresh-scores.ts";
import { noCache, openCache } from "../store/cache.ts";
import { allSeries } from "../store/calls.ts";
import { type Store, widenPageCache } from "../store/database.ts";
import { readClaims, readFindings } from "../store/findings.ts";
import { allJobs } from "../store/jobs.ts";
import { refusedCountries } from "../store/refused-countries.ts";
import { readReviewed } from "../store/review.ts";
import { answerReader, readBatches, readEvidence } from "../store/scores.ts";
import { withDatabase, withScores } from "./database.ts";
import { brandsOf } from "./load-config.ts";
import { collectHint, type Project } from "./project.ts";
import { validateFilter } from "./validate-filters.ts";

export type Selection = { period: Period; filters: Filters; count: CountMode; now: Date; client?: boolean };

/** Taken as the code loads, because the MCP server can outlive an upgrade. */
const program = programStamp();

export function allAnswers(now: Date): Selection {
  return { period: { since: null, until: null }, filters: {}, count: "mentioned", now };
}

/** Runs `work` on the freshly scored answers that a selection covers. */
export async function withAnswers<Result>(
  project: Project,
  config: Config,
  selection: Selection,
  work: (input: ReportInput) => Result | Promise<Result>,
): Promise<Result> {
  if (!existsSync(project.db)) throw noAnswers(project, []);
  const brands = brandsOf(config);
  return withDatabase(project, (store) =>
    withScores(store, brands, project.listener, async () => {
      widenPageCache(store);
      const stored = readBatches(store, scoringKey(brands));
      if (!stored.some(({ tally }) => tally.answers > 0))
        throw noAnswers(project, stored, allJobs(store).length);
      // A short history is quick to add up again.
      const cache = isSampled(stored) ? openCache(store, program) : noCache;
      const result = await work({
        ...selection,
        brands,
        window: selectWindow(project, config, stored, selection),
        milestones: config.milestones,
        ignore: config.ignore,
        promptTexts: [
          ...config.prompts.map(({ text }) => text),
          ...allSeries(store).map(({ prompt_text }) => prompt_text),
        ],
        sites: config.sites,
        reviewed: readReviewed(store),
        prompts: config.prompts,
        refusedCountries: refusedCountries(store),
        claims: readClaims(store),
        findings: ownFindings(store, config),
        evidenceOf: (batch) => readEvidence(store, batch.id),
        answersOf: answerReader(store),
        cached: cache.cached,
        command: (words) => nextCommand(project, words),
      });
      cache.save();
      return result;
    }),
  );
}

/** `audit` takes any address, and someone else's broken page is not the user's to restore. */
function ownFindings(store: Store, config: Config): PageFinding[] {
  const isOwn = ownPageTest(brandsOf(config));
  const promptPages = new Set(config.prompts.map(({ page }) => page && canonicalPage(page)));
  return readFindings(store, "audit")
    .filter(({ subject }) => isOwn(subject) || promptPages.has(subject))
    .map(({ subject, checked_at, details }) => ({ page: subject, checked_at, ...details }));
}

function selectWindow(paths: Paths, config: Config, stored: Batch[], { period, filters }: Selection): Window {
  const tracked = inScope(stored, config.prompts, config.removed_prompts);
  const { providers, tags, countries } = filters;
  if (providers) {
    const known = [...config.providers.map(({ id }) => id), ...tracked.map(({ series }) => series.provider)];
    validateFilter("provider", providers, known);
  }
  if (tags) {
    const known = [...config.prompts, ...tracked].flatMap((tagged) => tagged.tags);
    validateFilter("tag", tags, known);
  }
  if (countries) {
    const known = [...config.prompts, ...tracked.map(({ series }) => series)].flatMap(
      (asked) => countryOf(asked) ?? [],
    );
    validateFilter("country", countries, known);
  }
  const window = windowOf(tracked, period, filters);
  if (period.month && (!window || window.isFallback)) throw emptyMonth(period.month, tracked, filters);
  if (window) return window;
  throw new UserError(
    isFiltered({ filters }) || period.until
      ? "No stored answer matches these flags. Widen --provider, --tag, --country or --until."
      : `No answers are stored for the prompts that ${paths.config} now lists. Get some with: ${nextCommand(paths, ["run"])}`,
  );
}

function emptyMonth(month: string, tracked: Batch[], filters: Filters): UserError {
  const all = windowOf(tracked, { since: null, until: null }, filters)?.history ?? [];
  const months = all.filter(hasAnswers).map(({ run }) => monthOf(run.started_at));
  const nearest = months.find((other) => other > month) ?? months.at(-1);
  const matching = isFiltered({ filters }) ? " that match these flags" : "";
  const remedy = nearest
    ? `Choose a month that has some, such as --month ${nearest}.`
    : "Leave out --month to see why.";
  return new UserError(`There are no answers from ${monthName(month)}${matching}. ${remedy}`);
}

function noAnswers(paths: Paths, stored: Batch[], waiting = 0): UserError {
  if (waiting > 0) return new UserError(`No answer has come yet. ${collectHint(paths, waiting)}`);
  const failures = list(failureRemarks(failuresOf(stored)));
  const remedy = failures
    ? `: ${failures}. Look for the cause with: ${nextCommand(paths, ["check", "--online"])}`
    : `. Get some with: ${nextCommand(paths, ["run"])}`;
  return new UserError(`There are no answers in ${paths.db} yet${remedy}`);
}
