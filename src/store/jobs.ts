// Jobs that a vendor has not answered yet. Storing a job's call removes it.

import type { Database } from "bun:sqlite";
import type { Job, Run } from "../core/types.ts";
import { type CallKey, findCall, type SeriesRow, saveSeries, toSeries } from "./calls.ts";

export function saveJob(database: Database, job: Job): void {
  const { run_id, series, sample_index, tags, reference, job_id, submitted_at, cost_usd } = job;
  const save = database.transaction(() => {
    saveSeries(database, series);
    database
      .query("INSERT OR REPLACE INTO jobs VALUES (?, ?, ?, ?, ?, ?, ?, ?)")
      .run(
        run_id,
        series.prompt_id,
        sample_index,
        JSON.stringify(tags),
        reference,
        job_id,
        submitted_at,
        cost_usd,
      );
  });
  save.immediate();
}

/** Puts back an unfinished run that the database lacks, and its jobs that have no answer. Gives how many those are. */
export function restoreRunWithJobs(database: Database, run: Run, jobs: Job[]): number {
  const restore = database.transaction(() => {
    // Its calls may have been imported by hand in the meantime.
    database
      .query(
        `INSERT INTO runs VALUES (?1, ?2, NULL, 0, ?3)
         ON CONFLICT DO UPDATE SET started_at = ?2, finished_at = NULL, imported = 0, flags = ?3 WHERE imported`,
      )
      .run(run.run_id, run.started_at, JSON.stringify(run.flags));
    const unanswered = jobs.filter((job) => findCall(database, keyOfJob(job))?.error_code !== null);
    for (const job of unanswered) saveJob(database, job);
    return unanswered.length;
  });
  return restore.immediate();
}

type JobRow = Omit<Job, "series" | "tags"> & SeriesRow & { tags: string };

/** Oldest first. */
export function allJobs(database: Database): Job[] {
  return database
    .query<JobRow, []>("SELECT * FROM jobs JOIN series USING (prompt_id) ORDER BY submitted_at")
    .all()
    .map((row) => {
      const { run_id, sample_index, reference, job_id, submitted_at, cost_usd } = row;
      const call = { run_id, series: toSeries(row), tags: JSON.parse(row.tags), sample_index };
      return { ...call, reference, job_id, submitted_at, cost_usd };
    });
}

export function keyOfJob({ run_id, series, sample_index }: Job): CallKey {
  return { run_id, prompt_id: series.prompt_id, sample_index };
}
