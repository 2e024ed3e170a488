// Real histories from the folder named by OPENLLMRANK_CORPUS, opened as a user would.

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isClear } from "../src/analysis/change/before-and-after.ts";
import { earlyTrend, trendOf } from "../src/analysis/change/between-periods.ts";
import { findMovers } from "../src/analysis/change/movers.ts";
import { analysisOptions } from "../src/analysis/options.ts";
import { importAnswers } from "../src/app/import.ts";
import { loadConfig } from "../src/app/load-config.ts";
import type { Listener } from "../src/app/project.ts";
import { withAnswers } from "../src/app/select-answers.ts";
import { mean } from "../src/core/counting.ts";
import { defaultPaths } from "../src/core/next-command.ts";
import { seededRandom } from "../src/core/random.ts";
import type { ReportInput } from "../src/report/model.ts";
import { scratchFolder } from "./support.ts";

const quiet: Listener = {
  info() {},
  warn() {},
  startProgress: () => ({ update() {}, [Symbol.dispose]() {} }),
};

export function marketNames(corpus: string): string[] {
  return readdirSync(join(corpus, "markets")).filter((name) =>
    existsSync(join(corpus, "markets", name, "answers.ndjson")),
  );
}

/** Imports a market into a scratch folder, and runs `work` on its whole history. */
export async function withMarket<Result>(
  corpus: string,
  name: string,
  work: (input: ReportInput) => Result,
): Promise<Result> {
  const source = join(corpus, "markets", name);
  using folder = scratchFolder({});
  const project = {
    config: join(source, defaultPaths.config),
    db: join(folder.path, defaultPaths.db),
    listener: quiet,
    environment: () => ({}),
  };
  await importAnswers(project, join(source, "answers.ndjson"));
  const selection = {
    period: { since: null, until: null },
    filters: {},
    count: "mentioned",
    now: new Date(),
  } as const;
  return await withAnswers(project, await loadConfig(project), selection, work);
}

/** How often a trend or a mover appears when a history's runs are put in a random order. */
export function shuffledAlarms(
  { window: { history }, brands }: ReportInput,
  shuffles: number,
): { trend: number; mover: number } {
  const random = seededRandom(1);
  const byRun = Map.groupBy(history, ({ run }) => run);
  const runs = [...byRun.keys()];
  const alarms = Array.from({ length: shuffles }, () => {
    const order = [...byRun.values()]
      .map((batches) => ({ batches, place: random() }))
      .sort((first, second) => first.place - second.place);
    const shuffled = order.flatMap(({ batches }, index) =>
      batches.map((batch) => ({ ...batch, run: runs[index] ?? batch.run })),
    );
    const options = analysisOptions(brands, "mentioned", shuffled);
    const trend = trendOf(shuffled, options) ?? earlyTrend(shuffled, options);
    return {
      trend: Number(isClear(trend)),
      mover: Number(findMovers(shuffled, () => true, options).length > 0),
    };
  });
  return { trend: mean(alarms.map(({ trend }) => trend)), mover: mean(alarms.map(({ mover }) => mover)) };
}

if (import.meta.main) {
  const corpus = process.env.OPENLLMRANK_CORPUS;
  if (!corpus) throw new Error("Set OPENLLMRANK_CORPUS to the folder that holds markets/.");
  for (const name of marketNames(corpus))
    console.log(name, await withMarket(corpus, name, (input) => shuffledAlarms(input, 200)));
}
