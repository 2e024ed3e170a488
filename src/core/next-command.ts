// Where a project's files are, and commands that point at the same ones.

import { dirname } from "node:path";
import { folderFlag } from "./folder.ts";
import { shellWord } from "./format.ts";

/** `isDbImplied` means that there was no `--db`, not even one that names the default path. */
export type Paths = { config: string; db: string; isDbImplied?: boolean };

export const defaultPaths: Paths = { config: "openllmrank.config.json", db: "data/openllmrank.db" };

/** What `report` and `suggest` write, unless they are given `--output`. */
export const reportFiles = {
  html: "gap-report.html",
  markdown: "gap-report.md",
  briefs: "suggestions.md",
} as const;

/** A command for the user to type next, pointed at the same files as this one. */
export function nextCommand(paths: Partial<Paths>, words: string[]): string {
  // With a config in another folder, even the default database can be refused unless it is named.
  const mayBeShared = !paths.isDbImplied && dirname(paths.config ?? "") !== ".";
  const flags = (["config", "db"] as const).flatMap((flag) => {
    const path = paths[flag];
    const isUsual = path === defaultPaths[flag] && !(flag === "db" && mayBeShared);
    const isNeeded = path && !isUsual && (flag === "config" || words[0] !== "init");
    return isNeeded ? [`--${flag}`, path] : [];
  });
  return ["openllmrank", ...words.map(asArgument), ...folderFlag(), ...flags].map(shellWord).join(" ");
}

/** Text that starts with a dash would be read as a flag. A space before it changes no name, label or prompt. */
export function asArgument(word: string): string {
  return /^--[a-z-]+$/.test(word) ? word : word.replace(/^-(?=.)/s, " -");
}
