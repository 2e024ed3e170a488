// `report --all`: the flags that it takes, and what it prints.

import { isClear } from "../analysis/change/before-and-after.ts";
import type { Project } from "../app/project.ts";
import { type FolderRow, reportAll } from "../app/report-all.ts";
import { UsageError } from "../core/errors.ts";
import { pathForUser } from "../core/folder.ts";
import { dollars, oneLine, percent } from "../core/format.ts";
import { defaultPaths } from "../core/next-command.ts";
import type { Period } from "../core/types.ts";
import type { Report } from "../report/json-types.ts";
import { sizeOf } from "../report/sentences/change.ts";
import { date } from "../report/sentences/words.ts";
import { columns, print, printJson } from "./terminal.ts";
import { terminalProject } from "./terminal-project.ts";

const flagsForOneBrand = ["output", "notify", "fail-on-drop", "db"];

/** Gives exit code 1 if a folder gave no report. */
export async function printAllBrands(
  flags: Record<string, unknown>,
  period: Period,
  reportHere: (project: Project) => Promise<Report>,
): Promise<number> {
  const refused =
    flags.config === defaultPaths.config ? flagsForOneBrand.find((flag) => flags[flag]) : "config";
  if (refused) throw new UsageError(`--${refused} is for one brand. Use --dir with it, instead of --all.`);
  const brands = await reportAll(folderProject, reportHere, period.until === null);
  if (flags.json) printJson({ brands });
  else print(brandsTable(brands, period.month ? "From the month before" : "Trend"));
  return brands.every(({ visibility }) => visibility) ? 0 : 1;
}

/** Says which folder each message is about. */
function folderProject(): Project {
  const project = terminalProject({});
  const { listener } = project;
  const folder = pathForUser(".");
  const info = (message: string): void => listener.info(`${folder}: ${message}`);
  const warn = (message: string): void => listener.warn(`${folder}: ${message}`);
  return { ...project, listener: { ...listener, info, warn } };
}

function brandsTable(rows: FolderRow[], trendHeading: string): string {
  const table = columns([
    ["Folder", "Brand", "Visibility", trendHeading, "Last run", "Cost", ""],
    ...rows.map((row) => [
      oneLine(row.folder),
      oneLine(row.brand ?? "–", 30),
      percent(row.visibility?.rate ?? null),
      trendText(row),
      row.last_run ? date(row.last_run) : "–",
      row.cost_usd === null ? "–" : dollars(row.cost_usd),
      row.error ? "see below" : "",
    ]),
  ]);
  const problems = rows.flatMap(({ folder, error }) =>
    error
      ? `${oneLine(folder)}: ${error
          .split("\n")
          .map((line) => oneLine(line))
          .join("\n  ")}`
      : [],
  );
  return `${[table, ...problems].join("\n\n")}\n`;
}

function trendText({ trend, visibility }: FolderRow): string {
  if (!visibility) return "–";
  if (!trend || trend.verdict === "insufficient") return "too early to tell";
  return isClear(trend) ? `${trend.verdict} ${sizeOf(trend)}` : "no clear change";
}
