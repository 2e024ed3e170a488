// Jobs that a vendor has not answered yet. Storing a job's call removes it.

import type { Database } from "bun:sqlite";
import type { Job } from "../core/types.ts";
import type { CallKey, SeriesRow } from "./calls.ts";
import { saveSeries, toSeries } from "./calls.ts";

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
