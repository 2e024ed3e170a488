import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileError, UserError } from "../core/errors.ts";
import type { Paths } from "./project.ts";

/** Refuses an `--output` that cannot or must not be written, before anything is paid for. */
export function validateOutputPath(path: string, { config, db }: Paths, inputs: string[] = []): void {
  if (existsSync(path)) {
    if ([config, db, ".env", ...inputs].map(fileIdentity).includes(fileIdentity(path)))
      throw new UserError(`--output ${path} would overwrite your own data. Choose another file.`);
    if (statSync(path).isDirectory())
      throw new UserError(`--output ${path} is a folder. Give the path of a file.`);
  }
  try {
    let existing = resolve(path);
    while (!existsSync(existing)) existing = dirname(existing);
    accessSync(existing === resolve(path) ? existing : `${existing}/.`, constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** The same for every path and link that leads to one file. */
function fileIdentity(path: string): string | undefined {
  const found = existsSync(path) ? statSync(path, { bigint: true }) : undefined;
  return found && `${found.dev} ${found.ino}`;
}
