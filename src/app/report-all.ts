// One row for each brand in the folders below.

import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { failedEngines } from "../analysis/caveats.ts";
import type { Change } from "../analysis/change/before-and-after.ts";
import { inspectConfig } from "../config/load.ts";
import { messageOf, UserError } from "../core/errors.ts";
import { pathForUser } from "../core/folder.ts";
import { list } from "../core/format.ts";
import type { Report } from "../report/json-types.ts";
import { engineName } from "../report/sentences/engines.ts";
import { alarm } from "../report/sentences/scope.ts";
import { date } from "../report/sentences/words.ts";
import { inFolder } from "./in-folder.ts";
import { isOverdue } from "./notify.ts";
import { defaultPaths } from "./project.ts";

/** `visibility` is null if the folder gave no report. `error` can also stand beside figures. */
export type FolderRow = {
  folder: string;
  brand: string | null;
  visibility: Report["visibility"] | null;
  trend: Change | null;
  last_run: string | null;
  cost_usd: number | null;
  error: string | null;
};

const maxDepth = 3;

/** `reportHere` is called in each brand's folder in turn. */
export async function reportAll(reportHere: () => Promise<Report>, isCurrent: boolean): Promise<FolderRow[]> {
  const folders = brandFolders();
  if (folders.length === 0)
    throw new UserError(
      `There is no ${defaultPaths.config} here or up to ${maxDepth} folders below. Start in the folder that holds your brands' folders, or name it with --dir.`,
    );
  const rows: FolderRow[] = [];
  for (const folder of folders) {
    const figures = await inFolder(folder, reportHere).then(
      (report) => figuresOf(report, isCurrent),
      (error) => withoutFigures(folder, error),
    );
    rows.push({ folder: pathForUser(folder), ...figures });
  }
  return rows;
}

function figuresOf(report: Report, isCurrent: boolean): Omit<FolderRow, "folder"> {
  const { brand, visibility, window, cost_usd } = report;
  const trend = window.month ? report.month : (report.trend ?? report.early_trend);
  const error = troubleIn(report, isCurrent) ?? null;
  return { brand, visibility, trend, last_run: window.last_run, cost_usd, error };
}

function troubleIn(report: Report, isCurrent: boolean): string | undefined {
  const { failed_run, window, providers } = report;
  if (failed_run) return alarm(report);

  if (isCurrent && isOverdue(report)) return `There has been no run since ${date(window.last_run)}.`;
  const failed = failedEngines(providers).map((engine) => engineName(engine, providers));
  return failed.length > 0 ? `${list(failed)} failed, so answers are missing.` : undefined;
}

async function withoutFigures(folder: string, error: unknown): Promise<Omit<FolderRow, "folder">> {
  const readName = async () => (await inspectConfig(join(folder, defaultPaths.config))).config.brand?.name;
  const brand = (await readName().catch(() => undefined)) ?? null;
  return { brand, visibility: null, trend: null, last_run: null, cost_usd: null, error: messageOf(error) };
}

/** Links are followed, and a folder that has two names is listed once. */
function brandFolders(): string[] {
  const found = foldersFrom(".", maxDepth).filter((folder) => existsSync(join(folder, defaultPaths.config)));
  const byIdentity = Map.groupBy(found, (folder) => realpathSync(folder));
  return [...byIdentity.values()].flatMap((names) =>
    names.toSorted((a, b) => a.length - b.length).slice(0, 1),
  );
}

function foldersFrom(folder: string, depth: number): string[] {
  const below = depth > 0 ? subfolders(folder) : [];
  return [folder, ...below.flatMap((name) => foldersFrom(join(folder, name), depth - 1))];
}

function subfolders(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isFile() && !entry.name.startsWith(".") && entry.name !== "node_modules")
      .map(({ name }) => name)
      .sort();
  } catch {
    return [];
  }
}
