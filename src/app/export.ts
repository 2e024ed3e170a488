import { existsSync } from "node:fs";
import type { Period } from "../core/types.ts";
import { lastBrands, streamCalls } from "../store/scores.ts";
import { csvLines, ndjsonLines } from "../transfer/export.ts";
import { withDatabase, withScores } from "./database.ts";
import { brandsOf, optionalConfig } from "./load-config.ts";
import type { Project } from "./project.ts";

export type ExportOptions = { period: Period; format: "ndjson" | "csv"; includeFailed?: boolean };

/** Streams the stored calls to `write`, and gives the number of rows. */
export async function exportCalls(
  project: Project,
  { period, format, includeFailed = false }: ExportOptions,
  write: (lines: Iterable<string>) => void,
): Promise<number> {
  const config = optionalConfig(project);
  if (!existsSync(project.db)) return 0;
  let count = 0;
  await withDatabase(project, (store) =>
    withScores(store, config ? brandsOf(config) : lastBrands(store), project.listener, () => {
      const rows = streamCalls(store, period, includeFailed).map((row) => {
        count++;
        return row;
      });
      write(format === "csv" ? csvLines(rows) : ndjsonLines(rows));
    }),
  );
  return count;
}
