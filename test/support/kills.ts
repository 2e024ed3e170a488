// Kills `run` at a seeded moment while it submits and collects jobs, resumes it, and compares the vendor's books with ours.

import { Database } from "bun:sqlite";
import { seededRandom } from "../../src/core/random.ts";
import { numbered, project } from "./project.ts";
import { vendors } from "./vendors.ts";

const prompts = 12;

/** `unconfirmed` jobs reached the vendor without their id being stored, and `boughtAgain` of those were not found again. */
export async function killRun(id, seed) {
  const random = seededRandom(`${id} ${seed}`);
  const killAt = Math.floor(random() * prompts * 2);
  let kill = () => {};
  using server = vendors({
    async intercept(_, index) {
      if (index === killAt) setTimeout(kill, random() * 8);
      await Bun.sleep(random() * 4);
    },
  });
  using here = project(
    { providers: [{ id, model: "chatgpt" }], prompts: numbered(prompts) },
    server.environment,
  );
  const { child, done } = here.start("run");
  kill = () => child.kill("SIGKILL");
  await done;
  // Requests that were on their way still arrive.
  await Bun.sleep(20);

  using database = new Database(here.app.db);
  const stored = database
    .query(
      `SELECT prompt_text FROM jobs JOIN series USING (prompt_id) WHERE job_id IS NOT NULL
       UNION SELECT prompt_text FROM batches JOIN series USING (prompt_id)`,
    )
    .all()
    .map(({ prompt_text }) => prompt_text);
  const unconfirmed = server.jobs.length - stored.length;
  await here.run({ resume: true });
  const timesBought = (prompt) => server.jobs.filter((job) => job.prompt === prompt).length;
  return {
    paidTwice: stored.filter((prompt) => timesBought(prompt) > 1).length,
    lost: prompts - (await here.rows()).filter((row) => !row.error_code).length,
    unconfirmed,
    boughtAgain: server.jobs.length - prompts,
  };
}
