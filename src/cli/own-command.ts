/** The words that start this program, with absolute paths. */
export function ownCommand(): string[] {
  // In a compiled binary the entry file is not on disk.
  return Bun.main.startsWith("/$bunfs/") ? [process.execPath] : [process.execPath, Bun.main];
}
