import { expect, test } from "bun:test";
import { toUserError } from "../../src/store/sqlite-errors.ts";

test("SQLite's errors get a remedy by their family, and other errors stay as they are", () => {
  const errorWith = (code) => Object.assign(new Error("raw"), { code });
  expect(
    ["SQLITE_IOERR_WRITE", "SQLITE_LOCKED", "SQLITE_CONSTRAINT"].map(
      (code) => toUserError(errorWith(code), "a.db").message,
    ),
  ).toEqual([
    "a.db could not be read or written. Check that the disk has space and is still connected.",
    "a.db is busy: another program is writing to it. Close that program, or try again in a minute.",
    "a.db could not be used: raw. Restore a backup if this goes on.",
  ]);
  for (const error of [errorWith("ENOENT"), new Error("plain"), "text"])
    expect(toUserError(error, "a.db")).toBe(error);
});
