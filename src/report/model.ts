// The one report model. `report --json` prints it, and every other output is drawn from it.

import { futureRuns } from "../analysis/future-runs.ts";
import { ownIndex } from "../analysis/rates.ts";
import { batchIds } from "../analysis/stored-answers.ts";
import type { Batch, Period, Run } from "../core/types.ts";
import { adviceFor } from "./advice/advice.ts";
import { adviceContext } from "./advice/context.ts";
import { type AnalysisInput, analyse } from "./analyse.ts";
import { clientEdition } from "./client-edition.ts";
import type { Figures, Report } from "./json-types.ts";
import { notesFor } from "./sentences/notes.ts";

export type ReportInput = AnalysisInput & {
  period: Period;
  now: Date;
  /** For the demo, whose report must not be taken for a real one. */
  simulated?: boolean;
  /** The command that advice tells the user to type. */
  command(words: string[]): string;
};

export function buildReport(input: ReportInput): Report {
  const { brands, count, filters, now } = input;
  const context = adviceContext(input);
  const runs = runsOf(input.window.batches);
  const figures: Figures = {
    brand: brands[ownIndex]?.name ?? "",
    generated_at: now.toISOString(),
    count,
    client: input.client ?? false,
    filters: {
      providers: filters.providers ?? [],
      tags: filters.tags ?? [],
      countries: filters.countries ?? [],
    },
    window: windowFigures(input, runs),
    ...input.cached(["figures", inputKey(input)], () => analyse(input, context)),
  };
  const report = {
    ...figures,
    advice: adviceFor(figures, context),
    notes: notesFor(figures, { simulated: input.simulated, misdated: futureRuns(runs, now) }),
  };
  return input.client ? clientEdition(report) : report;
}

function runsOf(batches: Batch[]): Run[] {
  return [...new Set(batches.map(({ run }) => run))];
}

/** All of the input but the clock, so that a new setting cannot be forgotten here. */
export function inputKey({ now: _, period, window, ...settings }: ReportInput): unknown {
  const { history, batches } = window;
  return [settings, period.month, runsOf(history), batchIds(history), batchIds(batches)];
}

function windowFigures(
  { window: { batches, isFallback }, period, now }: ReportInput,
  runs: Run[],
): Figures["window"] {
  const first_run = batches[0]?.run.started_at ?? "";
  return {
    since: (isFallback ? null : period.since) ?? first_run,
    until: period.until ?? now.toISOString(),
    month: period.month ?? null,
    first_run,
    last_run: batches.at(-1)?.run.started_at ?? "",
    fallback: isFallback,
    unfinished_runs: runs.filter((run) => !run.finished_at).length,
  };
}
