// A whole project on simulated data, made with the real runner, audit, report and suggestions.

import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../config/load.ts";
import { jsonSchema } from "../config/schema.ts";
import { configText, schemaFile } from "../config/starter.ts";
import { hour, week } from "../core/durations.ts";
import { UserError } from "../core/errors.ts";
import { writeFile } from "../core/files.ts";
import { jsonText } from "../core/json.ts";
import { defaultPaths, nextCommand, reportFiles } from "../core/next-command.ts";
import { accessLogLines } from "../demo/access-log.ts";
import { startAppVendor } from "../demo/app-vendor.ts";
import { startEngine } from "../demo/engine.ts";
import { demoTopics, ownFacts, ownProduct, reviewedSites, rivals } from "../demo/market.ts";
import { simulatedAdvice } from "../demo/rival-pages-and-advice.ts";
import { appWeek, shiftedTag, shiftWeek, weekOfAnswers, weeks } from "../demo/simulation.ts";
import { startSites } from "../demo/sites.ts";
import { engineOf } from "../providers/registry.ts";
import type { Report } from "../report/json-types.ts";
import { buildReport, type ReportInput } from "../report/model.ts";
import { simulatedNote } from "../report/sentences/notes.ts";
import { reportHtml, reportMarkdown } from "../report/views/document.ts";
import { prepareRun } from "../runner/prepare.ts";
import { retryPolicy } from "../runner/retry.ts";
import { executeRun } from "../runner/run.ts";
import { filesOfDatabase } from "../store/lock.ts";
import { allRuns } from "../store/runs.ts";
import { renderSuggestions } from "../suggest/render.ts";
import { suggest } from "../suggest/suggest.ts";
import { chooseTopics } from "../suggest/topics.ts";
import { renderTrafficMarkdown } from "../traffic/render.ts";
import type { Reader } from "../web/reader.ts";
import { auditPages } from "./audit.ts";
import { withDatabase } from "./database.ts";
import { loadConfig } from "./load-config.ts";
import { readPeriod, usualSince } from "./period.ts";
import type { Listener, Project } from "./project.ts";
import { withAnswers } from "./select-answers.ts";
import { readTraffic } from "./traffic.ts";

const marker = "SIMULATED.txt";

/** Writes the demo's files into `folder`, and gives its report. */
export async function createDemo(folder: string, listener: Listener): Promise<Report> {
  const paths = { config: join(folder, defaultPaths.config), db: join(folder, defaultPaths.db) };
  const project = { ...paths, listener, environment: () => ({}) };
  await removeEarlierDemo(folder, project);
  listener.info(`Simulating ${weeks} weekly runs for an invented brand. No key, network or money is used.`);
  const now = new Date();
  const firstRun = now.getTime() - (weeks - 1) * week - hour;
  writeFile(join(folder, marker), `${simulatedNote}\n"openllmrank demo" replaces these files.\n`);
  writeFile(join(folder, schemaFile), jsonText(jsonSchema()));
  writeFile(project.config, demoConfig(firstRun));
  const config = await loadConfig(project);
  await simulateRuns(project, config, firstRun);
  using sites = startSites();
  await auditPages({ ...project, listener: { ...listener, info: () => {} } }, [], sites.reader);

  writeFile(join(folder, "access.log"), accessLogLines(now.getTime(), 2000));
  const traffic = await readTraffic(project, [join(folder, "access.log")], { since: null, until: null });
  writeFile(join(folder, "traffic.md"), `> ${simulatedNote}\n\n${renderTrafficMarkdown(traffic)}`);

  const selection = {
    period: readPeriod({ since: usualSince }, now),
    filters: {},
    count: "mentioned",
    now,
  } as const;
  return await withAnswers(project, config, selection, async (stored) => {
    // The reports are read from inside the folder.
    const input = { ...stored, simulated: true, command: (words: string[]) => nextCommand({}, words) };
    const report = buildReport(input);
    writeFile(join(folder, reportFiles.html), reportHtml(report, input));
    writeFile(join(folder, reportFiles.markdown), reportMarkdown(report, input));
    writeFile(
      join(folder, reportFiles.briefs),
      `> ${simulatedNote}\n\n${await simulateSuggestions(config, input, sites.reader)}`,
    );
    return report;
  });
}

/** Removes an earlier demo's database, and nothing that could be the user's own. */
async function removeEarlierDemo(folder: string, project: Project): Promise<void> {
  if (!existsSync(folder)) return;
  const isDemo =
    existsSync(join(folder, marker)) &&
    (!existsSync(project.config) || readFileSync(project.config, "utf8").includes(ownProduct.site));
  const runs = isDemo && existsSync(project.db) ? await withDatabase(project, allRuns) : [];
  if (!statSync(folder).isDirectory() || (!isDemo && readdirSync(folder).length > 0) || runs.length > weeks) {
    throw new UserError(
      `${folder} contains files or answers that are not the demo's. Name a new folder: openllmrank demo NEW-FOLDER`,
    );
  }
  for (const file of filesOfDatabase(project.db)) rmSync(file, { force: true });
}

function demoConfig(firstRun: number): string {
  const [brand = { name: "", aliases: [] }, ...competitors] = [ownProduct, ...rivals].map(
    ({ name, site }) => ({ name, aliases: [site] }),
  );
  const date = new Date(firstRun + (shiftWeek - 0.5) * week).toISOString().slice(0, 10);
  const prompts = demoTopics.map(({ text, tags }) => ({ text, tags }));
  const milestones = [{ date, label: "Comparison pages published", tags: [shiftedTag] }];
  return configText(
    { brand, competitors, prompts, providers: ["openai", "anthropic", "dataforseo"] },
    { milestones, sites: reviewedSites, facts: ownFacts },
  );
}

function simulateRuns(project: Project, config: Config, firstRun: number): Promise<void> {
  return withDatabase(project, async (store) => {
    using progress = project.listener.startProgress();
    for (let index = 0; index < weeks; index++) {
      await using engine = startEngine(weekOfAnswers(index));
      await using vendor = startAppVendor(weekOfAnswers(index));
      const providers = config.providers.filter((provider) => index >= appWeek || !engineOf(provider).jobs);
      const clock = (): Date => new Date(firstRun + index * week);
      const { engines } = await executeRun(prepareRun(store, { ...config, providers }, { flags: {} }), {
        store,
        environment: { ...engine.environment, ...vendor.environment },
        policy: { ...retryPolicy, firstPollMs: 0 },
        clock,
      });
      const failure = engines.flatMap(({ failures }) => failures)[0];
      if (failure)
        throw new UserError(
          `The simulated engine on this machine could not be reached (${failure.message}). Add 127.0.0.1 to NO_PROXY, or allow it in the firewall.`,
        );
      progress.update((index + 1) / weeks, () => `Week ${index + 1} of ${weeks}`);
    }
  });
}

async function simulateSuggestions(config: Config, input: ReportInput, reader: Reader): Promise<string> {
  await using engine = startEngine(simulatedAdvice);
  const { topics, allPrompts } = chooseTopics(input, { top: 3 });
  return renderSuggestions(
    await suggest(topics, {
      brands: input.brands,
      facts: config.facts,
      allPrompts,
      command: input.command,
      reader,
      modelProvider: config.providers[0],
      environment: engine.environment,
    }),
    "",
  );
}
