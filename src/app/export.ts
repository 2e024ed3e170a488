import { existsSync } from "node:fs";
import { configuredTags } from "../analysis/scope.ts";
import type { Config } from "../config/load.ts";
import { UsageError } from "../core/errors.ts";
import { matchesFilter } from "../core/filter.ts";
import { inQuotes } from "../core/format.ts";
import { memoize } from "../core/memoize.ts";
import { promptContains } from "../core/series-id.ts";
import type { Period, Prompt, Series } from "../core/types.ts";
import { allAsked, allSeries, storedTags } from "../store/calls.ts";
import type { Store } from "../store/database.ts";
import { allRuns } from "../store/runs.ts";
import { lastBrands } from "../store/scores.ts";
import { streamCalls } from "../store/stream-calls.ts";
import { csvLines, ndjsonColumns, ndjsonPieces, type RowKeys } from "../transfer/export.ts";
import { withDatabase, withScores } from "./database.ts";
import { brandsOf, optionalConfig } from "./load-config.ts";
import type { Project } from "./project.ts";
import { validateFilter } from "./validate-filters.ts";

/** `prompt` is text that a prompt must contain. */
type ExportFilters = { prompt?: string; providers?: string[]; tags?: string[] };

export type ExportOptions = ExportFilters & {
  period: Period;
  format: "ndjson" | "csv";
  includeFailed?: boolean;
};

/** Streams the stored calls to `write`, and gives the number of rows. */
export async function exportCalls(
  project: Project,
  { period, format, includeFailed = false, ...filters }: ExportOptions,
  write: (pieces: Iterable<string | Uint8Array>) => void,
): Promise<number> {
  const config = await optionalConfig(project);
  if (!existsSync(project.db)) return 0;
  let count = 0;
  await withDatabase(project, (store) =>
    withScores(store, config ? brandsOf(config) : lastBrands(store), project.listener, () => {
      const isWanted = rowFilter(store, config, filters);
      function* rows<Row extends RowKeys>(columns?: string): Generator<Row> {
        for (const row of streamCalls<Row>(store, period, includeFailed, columns).filter(isWanted)) {
          count++;
          yield row;
        }
      }
      write(format === "csv" ? csvLines(rows()) : ndjsonPieces(rows(ndjsonColumns)));
    }),
  );
  return count;
}

/** A row has the tags that the config now gives its prompt. Unlike in a report, it also keeps those that it prints. */
function rowFilter(
  store: Store,
  config: Config | undefined,
  { prompt, providers, tags }: ExportFilters,
): (row: RowKeys) => boolean {
  if (!prompt && !providers && !tags) return () => true;
  const series = allSeries(store);
  const prompts = config?.prompts ?? [];
  const contains = memoize((text: string) => promptContains(text, prompt ?? ""));
  validateFilter("provider", providers, [
    ...series.map(({ provider }) => provider),
    ...(config?.providers ?? []).map(({ id }) => id),
  ]);
  validateFilter("tag", tags, [...storedTags(store), ...prompts.flatMap((one) => one.tags)]);
  if (prompt && !series.some(({ prompt_text }) => contains(prompt_text)))
    throw new UsageError(`No stored prompt contains ${inQuotes(prompt)}. Try fewer words.`);
  const isTagged = tags ? tagFilter(store, series, prompts, tags) : () => true;
  return (row) => contains(row.prompt_text) && matchesFilter([row.provider], providers) && isTagged(row);
}

/** A row has the tags that it was stored with, and those that its prompt has now. */
function tagFilter(
  store: Store,
  series: Series[],
  prompts: Prompt[],
  tags: string[],
): (row: RowKeys) => boolean {
  const tagsNow = configuredTags(prompts, () => allAsked(store));
  const taggedNow = (isImported: boolean): Set<string> =>
    new Set(
      series.flatMap((one) => (matchesFilter(tagsNow(one, isImported) ?? [], tags) ? one.prompt_id : [])),
    );
  const [ours, imported] = [taggedNow(false), taggedNow(true)];
  const imports = new Set(allRuns(store).flatMap((run) => (run.imported ? run.run_id : [])));
  return (row) =>
    (imports.has(row.run_id) ? imported : ours).has(row.prompt_id) ||
    matchesFilter(JSON.parse(row.tags), tags);
}
