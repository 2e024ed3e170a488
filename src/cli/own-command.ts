import { isCompiled } from "../core/program-stamp.ts";

/** The words that start this program, with absolute paths. */
export function ownCommand(): string[] {
  // In a compiled binary the entry file is not on disk.
  return isCompiled ? [process.execPath] : [process.execPath, Bun.main];
}
