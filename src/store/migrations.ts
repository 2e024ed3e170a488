import type { Database } from "bun:sqlite";

/** Marks the file as ours: "OLLR". */
export const applicationId = 0x4f4c4c52;

/** Append only: a released step is never edited. `PRAGMA user_version` counts the steps applied. */
export const migrations: string[] = [
  `CREATE TABLE runs (
    run_id      TEXT PRIMARY KEY,
    started_at  TEXT NOT NULL,
    finished_at TEXT,
    imported    INTEGER NOT NULL,
    flags       TEXT NOT NULL
  ) STRICT;

  CREATE TABLE series (
    prompt_id   TEXT PRIMARY KEY,
    prompt_text TEXT NOT NULL,
    provider    TEXT NOT NULL,
    model       TEXT NOT NULL,
    web_search  INTEGER NOT NULL,
    location    TEXT
  ) STRICT;

  CREATE TABLE batches (
    batch_id  INTEGER PRIMARY KEY,
    run_id    TEXT NOT NULL REFERENCES runs,
    prompt_id TEXT NOT NULL REFERENCES series,
    tags      TEXT NOT NULL,
    revision  INTEGER NOT NULL,
    UNIQUE (run_id, prompt_id)
  ) STRICT;

  CREATE TABLE calls (
    call_id        INTEGER PRIMARY KEY,
    batch_id       INTEGER NOT NULL REFERENCES batches,
    sample_index   INTEGER NOT NULL,
    ts             TEXT NOT NULL,
    error_code     TEXT,
    error_message  TEXT,
    cost_usd       REAL,
    latency_ms     REAL,
    tokens_in      INTEGER,
    tokens_out     INTEGER,
    searched       INTEGER,
    searches       INTEGER,
    served_model   TEXT,
    search_queries TEXT NOT NULL,
    sources        TEXT NOT NULL,
    response_text  TEXT NOT NULL,
    UNIQUE (batch_id, sample_index)
  ) STRICT;
  CREATE INDEX calls_by_time ON calls (ts);

  CREATE TABLE bodies (
    call_id INTEGER PRIMARY KEY REFERENCES calls,
    zstd    BLOB NOT NULL
  ) STRICT;

  CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;

  CREATE TABLE scores (
    call_id   INTEGER PRIMARY KEY REFERENCES calls,
    mentioned TEXT NOT NULL,
    cited     TEXT NOT NULL,
    citations TEXT NOT NULL
  ) STRICT;

  CREATE TABLE tallies (
    batch_id INTEGER PRIMARY KEY REFERENCES batches,
    scoring  TEXT NOT NULL,
    revision INTEGER NOT NULL,
    tally    TEXT NOT NULL
  ) STRICT;

  CREATE TABLE evidence (
    batch_id INTEGER PRIMARY KEY REFERENCES batches,
    evidence TEXT NOT NULL
  ) STRICT;`,

  `CREATE TABLE jobs (
    run_id       TEXT NOT NULL REFERENCES runs,
    prompt_id    TEXT NOT NULL REFERENCES series,
    sample_index INTEGER NOT NULL,
    tags         TEXT NOT NULL,
    reference    TEXT NOT NULL,
    job_id       TEXT,
    submitted_at TEXT NOT NULL,
    cost_usd     REAL NOT NULL,
    PRIMARY KEY (run_id, prompt_id, sample_index)
  ) STRICT;

  CREATE TABLE reserves (
    run_id TEXT PRIMARY KEY REFERENCES runs,
    usd    REAL NOT NULL
  ) STRICT;`,

  `CREATE TABLE findings (
    kind       TEXT NOT NULL,
    subject    TEXT NOT NULL,
    checked_at TEXT NOT NULL,
    details    TEXT NOT NULL,
    PRIMARY KEY (kind, subject)
  ) STRICT;`,

  `CREATE TABLE cache (
    key   TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;`,
];

/** A read-only file cannot be upgraded. From this format on, it lacks only tables that a reader can do without. */
export const oldestReadableFormat = 2;

/** A read-only file of an older format lacks the later ones. */
export function hasTable(database: Database, name: "findings" | "cache"): boolean {
  return database.query("SELECT 1 FROM sqlite_master WHERE name = ?").get(name) !== null;
}

export function formatVersion(database: Database): number {
  return database.query<{ user_version: number }, []>("PRAGMA user_version").get()?.user_version ?? 0;
}

/** Each step commits together with its number, so a crash leaves the file at a whole version. */
export function migrate(database: Database, steps: string[] = migrations): void {
  for (const [index, step] of steps.entries()) {
    if (formatVersion(database) > index) continue;
    const apply = database.transaction(() => {
      // Another process may have applied it while we waited for the lock.
      if (formatVersion(database) > index) return;
      database.run(step);
      database.run(`PRAGMA application_id = ${applicationId}`);
      database.run(`PRAGMA user_version = ${index + 1}`);
    });
    apply.immediate();
  }
}
