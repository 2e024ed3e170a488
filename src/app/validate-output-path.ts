import { accessSync, constants, existsSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { namedFiles } from "../config/named-files.ts";
import { fileError, UserError } from "../core/errors.ts";
import { backupsOf, fileIdentity, filesIn } from "../core/files.ts";
import type { Paths } from "../core/next-command.ts";
import { filesOfDatabase } from "../store/lock.ts";
import { allSideFiles } from "./side-files.ts";

/** Refuses an `--output` that cannot or must not be written, before anything is paid for. */
export function validateOutputPath(path: string, paths: Paths, inputs: string[] = []): void {
  if ([...projectFiles(paths), ...inputs].map(fileIdentity).includes(fileIdentity(path)))
    throw new UserError(`--output ${path} would overwrite your own data. Choose another file.`);
  if (existsSync(path) && statSync(path).isDirectory())
    throw new UserError(`--output ${path} is a folder. Give the path of a file.`);
  try {
    let existing = resolve(path);
    while (!existsSync(existing)) existing = dirname(existing);
    accessSync(existing === resolve(path) ? existing : `${existing}/.`, constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** The files that a command reads or keeps. Some may not exist yet. */
function projectFiles({ config, db }: Paths): string[] {
  const database = existsSync(db) ? realpathSync(db) : db;
  return [
    config,
    ...namedFiles(config),
    ...filesOfDatabase(database),
    ...[config, db, database].flatMap(backupsOf),
    ...allSideFiles(dirname(db)),
    ".env",
    // Bun reads these too.
    ...filesIn(".", /^\.env\./),
  ];
}
