import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { createReport } from "../../src/app/report.ts";
import { allAnswers } from "../../src/app/select-answers.ts";
import { refreshScores, scoringKey } from "../../src/scoring/refresh-scores.ts";
import { batchScorer } from "../../src/scoring/score-batches.ts";
import { startWorker } from "../../src/scoring/start-worker.ts";
import { saveCall } from "../../src/store/calls.ts";
import { openStore } from "../../src/store/database.ts";
import { deleteRuns, startRun } from "../../src/store/runs.ts";
import { lastBrands, saveScores, staleBatches } from "../../src/store/scores.ts";
import { brands } from "../support/batches.ts";
import { baseConfig, numbered, project, runRows } from "../support/project.ts";
import { callOf, plannedCall, storeWithRun } from "../support/queues.ts";

test("an edit to the brands scores stored answers again, and the last scoring outlives the config", async () => {
  using here = project();
  await here.store([{ response_text: "Orvanta beats Zorvex and QB Suite." }]);
  expect(await here.rows()).toMatchObject([{ mentioned: ["Zorvex"] }]);
  here.configure({ brand: { name: "Quillbase", aliases: ["QB Suite"] }, competitors: ["Orvanta"] });
  expect((await here.report()).visibility.hits).toBe(1);
  rmSync(here.path("openllmrank.config.json"));
  await here.store([{ response_text: "Only Orvanta." }]);
  expect(await here.rows()).toMatchObject([
    { mentioned: ["Orvanta", "Quillbase"] },
    { mentioned: ["Orvanta"] },
  ]);
});

test("counts too large to pack are kept exactly", async () => {
  using here = project();
  await here.store(
    Array.from({ length: 300 }, (_, index) => ({
      response_text: index < 201 ? "Zorvex, then Quillbase" : "Nobody",
    })),
  );
  expect((await here.report()).brands[0]).toMatchObject({
    name: "Quillbase",
    hits: 201,
    answers: 300,
    position: 2,
  });
});

test("two reports with different brands at once are each whole, or say that they clash", async () => {
  using here = project();
  await here.store(
    numbered(600).map((prompt_text) => ({ prompt_text, response_text: "Zorvex and Orvanta. ".repeat(20) })),
  );
  for (const name of ["Orvanta", "Zorvex"])
    here.write(`${name}.json`, JSON.stringify({ ...baseConfig, brand: name, competitors: [] }));
  const results = await Promise.all(
    ["Orvanta", "Zorvex"].map((name) => here.cli("report", "--json", "--config", `${name}.json`)),
  );
  const outcomes = results.map(({ code, stdout, stderr }) =>
    code === 0 ? JSON.parse(stdout).visibility.hits : /other brands/.exec(stderr)?.[0],
  );

  for (const outcome of outcomes) expect([600, "other brands"]).toContain(outcome);
});

test("two reports that take turns at scoring never read each other's scores", async () => {
  using here = project();
  await here.store(runRows(1, numbered(100), "Zorvex and Orvanta."));
  const hitsOf = (brand) => {
    here.write(`${brand}.json`, JSON.stringify({ ...baseConfig, brand, competitors: [] }));
    return createReport(
      { ...here.app, config: here.path(`${brand}.json`) },
      allAnswers(new Date()),
      "json",
    ).then(
      ({ report }) => report.visibility.hits,
      ({ message }) => /other brands/.exec(message)?.[0],
    );
  };
  for (const outcome of await Promise.all(["Orvanta", "Zorvex"].map(hitsOf)))
    expect([100, "other brands"]).toContain(outcome);
});

test("a call added to a scored batch is counted", async () => {
  using here = project();
  const answer = (sample_index, response_text) => ({ run_id: "r", sample_index, response_text });
  await here.store([answer(0, "Zorvex")]);
  await here.store([answer(1, "Quillbase")]);
  expect((await here.report()).visibility).toMatchObject({ hits: 1, answers: 2 });
});

test("an edit to a name, an alias or an exclude phrase alone scores again", async () => {
  using here = project();
  await here.store([{ response_text: "Meet on Quillbase Street, near Orvanta." }]);
  const hitsWith = async (brand) => {
    here.configure({ brand });
    return (await here.report()).visibility.hits;
  };
  const exclude = ["Quillbase Street"];
  expect(await hitsWith({ name: "Quillbase" })).toBe(1);
  expect(await hitsWith({ name: "Quillbase", exclude })).toBe(0);
  expect(await hitsWith({ name: "Quillbase", exclude, aliases: ["Orvanta"] })).toBe(1);
  expect(await hitsWith({ name: "Tessaly" })).toBe(0);
  expect(await hitsWith({ name: "Orvanta" })).toBe(1);
});

test("batches that are up to date are not scored again", async () => {
  using here = project();
  await here.store([{ response_text: "Zorvex" }]);
  using store = openStore(here.app.db);
  const brands = lastBrands(store);
  const progress = [];
  await refreshScores(store, brands, (...step) => progress.push(step));
  expect(progress).toEqual([]);
  await refreshScores(store, brands.slice(0, 1), (...step) => progress.push(step));
  expect(progress).toEqual([[1, 1]]);
});

test("a history large enough for workers gets the scores that one thread gives", async () => {
  using here = project();
  const texts = [
    "Quillbase beats Zorvex.",
    "Only Zorvex, see https://zorvex.example/a",
    "Orvanta, or nobody.",
  ];
  const rows = Array.from({ length: 1100 }, (_, index) => ({
    prompt: `Question ${index}?`,
    provider: "openai",
    ts: "2026-01-05T10:00:00Z",
    response_text: texts[index % 3],
  }));
  here.write("rows.ndjson", rows.map((row) => JSON.stringify(row)).join("\n"));
  expect(await here.cli("import", "rows.ndjson")).toMatchObject({ code: 0 });

  using store = openStore(here.app.db);
  const brands = lastBrands(store);
  const stored = () =>
    ["scores", "tallies", "evidence"].map((table) => store.query(`SELECT * FROM ${table}`).values());
  const shared = stored();
  expect(shared[0].filter(([, mentioned]) => mentioned.includes("Zorvex"))).toHaveLength(734);
  store.run("DELETE FROM scores; DELETE FROM tallies; DELETE FROM evidence");
  const key = scoringKey(brands);
  saveScores(store, key, batchScorer(store, brands)(staleBatches(store, key)));
  expect(stored()).toEqual(shared);
});

test("a worker that cannot read the database fails, and does not hang", async () => {
  using here = project();
  const worker = await startWorker(here.path("missing.db"), []);
  await expect(worker.score([])).rejects.toThrow(/open/);
  await worker.stop();
});

test("the order of the brands is part of a scoring, since tallies count them by place", () => {
  expect(scoringKey(brands)).not.toBe(scoringKey(brands.toReversed()));
});

test("a run can be removed while its answers are being scored", async () => {
  using store = storeWithRun();
  const kept = startRun(store, {}, new Date(1)).run_id;
  for (const prompt of numbered(100)) saveCall(store, callOf(store.runId, plannedCall(prompt)));
  saveCall(store, callOf(kept));
  await refreshScores(store, brands, () => deleteRuns(store, [store.runId]));
  expect(store.query("SELECT mentioned FROM scores").values()).toEqual([['["Zorvex"]']]);
});

test("a removed run's scores do not go to the run that takes its ids", () => {
  using store = storeWithRun();
  const key = scoringKey(brands);
  saveCall(store, callOf(store.runId));
  const scored = batchScorer(store, brands)(staleBatches(store, key));
  deleteRuns(store, [store.runId]);
  saveCall(store, callOf(startRun(store, {}, new Date(1)).run_id, { response_text: "Quillbase" }));
  saveScores(store, key, scored);
  expect(staleBatches(store, key)).toMatchObject([{ batch_id: scored[0].batch_id }]);
});
