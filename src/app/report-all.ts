// One row for each brand in the folders below.

import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import type { Change } from "../analysis/change/before-and-after.ts";
import { longerComparison } from "../analysis/change/between-periods.ts";
import { inspectConfig } from "../config/load.ts";
import { messageOf, UserError } from "../core/errors.ts";
import { pathForUser } from "../core/folder.ts";
import { defaultPaths } from "../core/next-command.ts";
import type { Report } from "../report/json-types.ts";
import { inFolder } from "./in-folder.ts";
import type { Project } from "./project.ts";
import { runTrouble } from "./run-trouble.ts";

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

/** Both functions are called in each brand's folder in turn. */
export async function reportAll(
  projectHere: () => Project,
  reportHere: (project: Project) => Promise<Report>,
  isCurrent: boolean,
): Promise<FolderRow[]> {
  const folders = brandFolders();
  if (folders.length === 0)
    throw new UserError(
      `There is no ${defaultPaths.config} here or up to ${maxDepth} folders below. Start in the folder that holds your brands' folders, or name it with --dir.`,
    );
  const rows: FolderRow[] = [];
  for (const folder of folders) {
    const figures = await inFolder(folder, async () => {
      const project = projectHere();
      return figuresOf(project, await reportHere(project), isCurrent);
    }).catch((error) => withoutFigures(folder, error));
    rows.push({ folder: pathForUser(folder), ...figures });
  }
  return rows;
}

async function figuresOf(
  project: Project,
  report: Report,
  isCurrent: boolean,
): Promise<Omit<FolderRow, "folder">> {
  const { brand, visibility, window, cost_usd } = report;
  const trend = longerComparison(report)?.change ?? null;
  const error = (await runTrouble(project, report, isCurrent))?.text ?? null;
  return { brand, visibility, trend, last_run: window.last_run, cost_usd, error };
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
