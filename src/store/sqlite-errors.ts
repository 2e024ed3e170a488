import { codeOf, messageOf, UserError } from "../core/errors.ts";

export const damaged = "is damaged. It was not changed. Restore a backup, or give --db a new path.";
export const readOnly =
  "is read-only. It was not changed. Make it and its folder writable, or give --db a copy.";
const busy = "is busy: another program is writing to it. Close that program, or try again in a minute.";

/** SQLite's complaint about the file, as a cause and a remedy. Any other error comes back as it is. */
export function toUserError(error: unknown, path: string): unknown {
  // By its code, since an error from another thread has lost its class.
  if (!codeOf(error).startsWith("SQLITE_")) return error;
  const remedies: Record<string, string> = {
    BUSY: busy,
    LOCKED: busy,
    NOTADB: "is not a database, or is damaged. It was not changed. Check --db, or restore a backup.",
    CORRUPT: damaged,
    READONLY: readOnly,
    CANTOPEN: "cannot be opened. Check that you may write to it and to its folder.",
    FULL: "cannot grow: the disk is full. Free some space and try again.",
    IOERR: "could not be read or written. Check that the disk has space and is still connected.",
  };
  const remedy = remedies[codeOf(error).split("_")[1] ?? ""];
  return new UserError(
    `${path} ${remedy ?? `could not be used: ${messageOf(error)}. Restore a backup if this goes on.`}`,
  );
}
