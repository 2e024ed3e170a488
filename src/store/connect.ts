import { Database } from "bun:sqlite";

/** A connection waits for another process's write to end. */
export function connect(
  path: string,
  options: ConstructorParameters<typeof Database>[1] = { strict: true },
): Database {
  const database = new Database(path, options);
  database.run("PRAGMA busy_timeout = 5000");
  return database;
}
