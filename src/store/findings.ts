// What a command learned from outside, with its date, so that a report can use it and call nobody.

import type { Database } from "bun:sqlite";
import type { Claim, DatedClaim, PageFinding } from "../core/types.ts";
import { hasTable } from "./migrations.ts";

/** What is stored about a subject, by kind of finding. */
type Details = { audit: Pick<PageFinding, "status" | "problem">; claim: Claim };

type StoredFinding<Kind extends keyof Details> = {
  subject: string;
  checked_at: string;
  details: Details[Kind];
};

/** Each replaces the earlier finding of its kind about its subject. */
export function saveFindings<Kind extends keyof Details>(
  database: Database,
  kind: Kind,
  findings: StoredFinding<Kind>[],
): void {
  const save = database.transaction(() => {
    const insert = database.query("INSERT OR REPLACE INTO findings VALUES (?, ?, ?, ?)");
    for (const { subject, checked_at, details } of findings)
      insert.run(kind, subject, checked_at, JSON.stringify(details));
  });
  save.immediate();
}

export function readFindings<Kind extends keyof Details>(
  database: Database,
  kind: Kind,
): StoredFinding<Kind>[] {
  if (!hasTable(database, "findings")) return [];
  return database
    .query<{ subject: string; checked_at: string; details: string }, [string]>(
      "SELECT subject, checked_at, details FROM findings WHERE kind = ? ORDER BY subject",
    )
    .all(kind)
    .map((row) => ({ ...row, details: JSON.parse(row.details) }));
}

/** A review reads all that is said, so its claims take the place of the earlier ones. */
export function replaceClaims(database: Database, claims: Claim[], checked_at: string): void {
  const replace = database.transaction(() => {
    database.run("DELETE FROM findings WHERE kind = 'claim'");
    saveFindings(
      database,
      "claim",
      claims.map((details) => ({ subject: details.summary, checked_at, details })),
    );
  });
  replace.immediate();
}

/** The most repeated first. */
export function readClaims(database: Database): DatedClaim[] {
  return readFindings(database, "claim")
    .map(({ details, checked_at }) => ({ ...details, reviewed_at: checked_at }))
    .sort((first, second) => second.answers - first.answers);
}
