import { expect, test } from "bun:test";
import { importAnswers } from "../../src/app/import.ts";
import { storedRuns } from "../../src/app/stored-runs.ts";
import { lockForWriting } from "../../src/store/lock.ts";
import { currentProject, numbered, project, refusal } from "../support/project.ts";

const csv = "prompt,answer,provider\nbest CRM,Zorvex,openai\n";

test("a dry run leaves no database, and knows what one that exists holds", async () => {
  using here = currentProject();
  here.write("a.csv", csv);
  expect(await importAnswers(here.app, "a.csv", { dryRun: true })).toMatchObject({
    added: 1,
    hasConfig: true,
  });
  expect([here.has("data"), here.progress]).toEqual([false, []]);
  await importAnswers(here.app, "a.csv");
  expect(here.progress.at(-1)).toEqual([1, "Scoring stored answers: 100%"]);
  expect(await importAnswers(here.app, "a.csv", { dryRun: true })).toMatchObject({ added: 0, known: 1 });
});

test("no config is needed, unless one is named", async () => {
  using here = currentProject(null);
  here.write("a.csv", csv);
  await expect(importAnswers({ ...here.app, config: "other.json" }, "a.csv")).rejects.toThrow("other.json");
  expect(await importAnswers(here.app, "a.csv")).toMatchObject({ added: 1, hasConfig: false });
});

test("a missing, empty or faulty file is refused by name", async () => {
  using here = currentProject();
  here.write("empty.csv", "prompt,answer,provider\n");
  here.write("faulty.csv", `${csv},Zorvex,openai\n`);
  const refusals = [];
  for (const file of ["missing.csv", "empty.csv", "faulty.csv"])
    refusals.push(await refusal(importAnswers(here.app, file)));
  expect(refusals).toEqual([
    "Cannot read missing.csv: there is no such file or folder. Check the path.",
    "empty.csv has no rows. Nothing was imported.",
    "faulty.csv, line 3: prompt_text is missing or empty. Fill it in, or remove the row. Nothing was imported.",
  ]);
});

test("an import is refused while another command writes", async () => {
  using here = currentProject();
  await here.store([{ response_text: "Fernloop" }]);
  here.write("a.csv", csv);
  using _lock = lockForWriting(here.app.db);
  expect(await refusal(importAnswers(here.app, "a.csv"))).toBe(
    "Another run or import is already using data/openllmrank.db. Wait for it to end, then try again.",
  );
});

test("a stop before the rows are stored undoes them, and one during scoring keeps them", async () => {
  using here = currentProject();
  here.write("a.csv", `prompt,answer,provider\n${numbered(100).join(",Zorvex,x\n")},Zorvex,x\n`);
  await expect(importAnswers(here.app, "a.csv", { stop: AbortSignal.abort(130) })).rejects.toBe(130);
  const controller = new AbortController();
  let steps = 0;
  const startProgress = () => ({ update: () => controller.abort(++steps), [Symbol.dispose]() {} });
  const app = { ...here.app, listener: { ...here.app.listener, startProgress } };
  const end = await importAnswers(app, "a.csv", { stop: controller.signal });
  expect([end.added, end.scoringFailure, steps]).toEqual([100, undefined, 1]);
  expect((await here.rows()).filter(({ mentioned }) => mentioned[0] === "Zorvex")).toHaveLength(100);
});

test("a country is one market, in a location or in a column of its own", async () => {
  using here = project();
  await here.store([
    { response_text: "Zorvex", location: { country: "UK" } },
    { response_text: "Fernloop", country: "UK" },
    { response_text: "Quillbase", location: { country: "Atlantis" } },
  ]);
  expect((await here.report()).markets.map(({ country }) => country).sort()).toEqual(["ATLANTIS", "GB"]);
  expect((await here.report({ countries: ["GB"] })).coverage.answers).toBe(2);
});

test("runs and the report count the same failures, whatever their codes", async () => {
  using here = project();
  await here.store([
    { response_text: "Zorvex", error_code: null },
    { response_text: "Something went wrong. Please try again.", error_code: null },
    { response_text: "", error_code: "constructor" },
  ]);
  expect(await storedRuns(here.app)).toMatchObject([{ answers: 1, failed: 2 }]);
  expect((await here.report()).coverage).toMatchObject({ answers: 1, failed: 2 });
});

test("a cell that says nothing does not turn a column of countries into regions", async () => {
  using here = project();
  here.write("a.csv", "prompt,answer,engine,market\na,Zorvex,x,US\nb,Zorvex,x,--\n");
  await here.importFile("a.csv");
  expect((await here.rows())[0].location).toEqual({ country: "US" });
});

test("a run's cost is unknown, and not zero, if only its free calls have a price", async () => {
  using here = project();
  await here.store([
    { response_text: "Zorvex" },
    { response_text: "", error_code: "transient", cost_usd: 0 },
  ]);
  expect([(await storedRuns(here.app))[0].cost_usd, (await here.report()).cost_usd]).toEqual([null, null]);
});

test("an imported prompt has the config's settings, however its quotes are curled", async () => {
  using here = project({ prompts: [{ text: "What's the best CRM?", tags: ["core"], volume: 9 }] });
  await here.store([{ prompt_text: "What’s the best CRM?", response_text: "Zorvex" }]);
  expect((await here.report()).prompts).toMatchObject([{ tags: ["core"], volume: 9 }]);
});
