import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../../config/load.ts";
import { jsonSchema } from "../../config/schema.ts";
import { configText, schemaFile } from "../../config/starter.ts";
import { startEngine } from "../../demo/engine.ts";
import { demoTopics, ownProduct, rivals } from "../../demo/market.ts";
import { shiftedTag, shiftWeek, weekOfAnswers, weeks } from "../../demo/simulation.ts";

import { simulatedAdvice, startSites } from "../../demo/sites.ts";
import { UserError } from "../../errors.ts";
import { renderHtml } from "../../report/html/page.tsx";
import { renderMarkdown } from "../../report/markdown.ts";
import { buildReport, type ReportInput } from "../../report/model.ts";
import { renderSummary } from "../../report/summary.ts";
import { carryOut, intend } from "../../runner/run.ts";
import { withStore } from "../../store/database.ts";
import { allRuns } from "../../store/runs.ts";
import { renderSuggestions } from "../../suggest/render.ts";
import { suggest } from "../../suggest/suggest.ts";
import { chooseTargets } from "../../suggest/targets.ts";
import { createReader, type Reader } from "../../web/reader.ts";
import { type Command, command as define } from "../command.ts";
import { nextCommand, type Paths, pathFlags, readPeriod } from "../flags.ts";
import { loadConfig, withAnswers, writeFile } from "../project.ts";
import { columns, progress, showStatus, tell, wrapped } from "../terminal.ts";

const week = 7 * 86_400_000;
const marker = "SIMULATED.txt";
const notice = "This is simulated: the brands, sites, answers and costs are all invented.";

export const command: Command = define({
  examples: ["demo", "demo my-folder"],
  args: {
    folder: {
      type: "positional",
      required: false,
      default: "openllmrank-demo",
      description: "Where to write it",
    },
  },
  async run({ args: { folder } }) {
    const paths = { config: join(folder, pathFlags.config.default), db: join(folder, pathFlags.db.default) };
    await clear(folder, paths);
    tell(`Simulating ${weeks} weekly runs for an invented brand. No key, network or money is used.`);
    const now = new Date();
    const firstRun = now.getTime() - (weeks - 1) * week - 3_600_000;
    writeFile(join(folder, marker), `${notice}\n"openllmrank demo" replaces these files.\n`);
    writeFile(join(folder, schemaFile), JSON.stringify(jsonSchema(), null, 2));
    writeFile(paths.config, demoConfig(firstRun));
    const config = loadConfig(paths.config);
    await simulateRuns(paths, config, firstRun);

    const view = { period: readPeriod({ since: "7d" }, now), filters: {}, count: "mentioned", now } as const;
    await withAnswers(paths, config, view, async (stored) => {
      // The reports are read from inside the folder.
      const input = { ...stored, command: (words: string[]) => nextCommand({}, words) };
      const report = buildReport(input);
      report.notes.unshift(notice);
      writeFile(join(folder, "gap-report.html"), renderHtml(report, input));
      writeFile(join(folder, "gap-report.md"), renderMarkdown(report));
      writeFile(join(folder, "suggestions.md"), `> ${notice}\n\n${await simulateSuggestions(config, input)}`);
      tell(`\n${wrapped(renderSummary(report))}\n`);
    });
    const files = {
      "gap-report.html": "Open this in a browser",
      "gap-report.md": "The same report as markdown",
      "suggestions.md": "What to publish, with evidence",
    };
    tell(columns(Object.entries(files).map(([file, purpose]) => [join(folder, file), purpose])));
    tell("\nTo track a real brand, run this in a new folder: openllmrank init", "bold");
    return 0;
  },
});

/** Removes an earlier demo's database, and nothing that could be the user's own. */
async function clear(folder: string, paths: Paths): Promise<void> {
  if (!existsSync(folder)) return;
  const isDemo =
    existsSync(join(folder, marker)) &&
    (!existsSync(paths.config) || readFileSync(paths.config, "utf8").includes(ownProduct.site));
  const runs = isDemo && existsSync(paths.db) ? await withStore(paths.db, tell, allRuns) : [];
  if (!statSync(folder).isDirectory() || (!isDemo && readdirSync(folder).length > 0) || runs.length > weeks) {
    throw new UserError(
      `${folder} holds files or answers that are not the demo's. Name a new folder: openllmrank demo NEW-FOLDER`,
    );
  }
  for (const suffix of ["", "-wal", "-shm"]) rmSync(paths.db + suffix, { force: true });
}

function demoConfig(firstRun: number): string {
  const [brand = { name: "", aliases: [] }, ...competitors] = [ownProduct, ...rivals].map(
    ({ name, site }) => ({ name, aliases: [site] }),
  );
  const date = new Date(firstRun + (shiftWeek - 0.5) * week).toISOString().slice(0, 10);
  const prompts = demoTopics.map(({ text, tags }) => ({ text, tags }));
  const milestones = [{ date, label: "Comparison pages published", tags: [shiftedTag] }];
  return configText({ brand, competitors, prompts, providers: ["openai", "anthropic"] }, { milestones });
}

function simulateRuns(paths: Paths, config: Config, firstRun: number): Promise<void> {
  const show = progress();
  return withStore(paths.db, tell, async (store) => {
    for (let index = 0; index < weeks; index++) {
      await using engine = startEngine(weekOfAnswers(index));
      const clock = (): Date => new Date(firstRun + index * week);
      const { engines } = await carryOut(intend(store, config, { flags: {} }), {
        store,
        environment: engine.environment,
        clock,
      });
      const trouble = engines.flatMap(({ failures }) => failures)[0];
      if (trouble)
        throw new UserError(
          `The simulated engine on this machine could not be reached (${trouble.message}). Add 127.0.0.1 to NO_PROXY, or allow it in the firewall.`,
        );
      show((index + 1) / weeks, () => `Week ${index + 1} of ${weeks}`);
    }
    showStatus("");
  });
}

async function simulateSuggestions(
  config: Config,
  { brands, window, answersOf }: ReportInput,
): Promise<string> {
  await using engine = startEngine(simulatedAdvice);
  using sites = startSites();
  const real = createReader({ allowPrivate: [sites.host], pauseMs: 0 });
  // The invented addresses exist only on loopback, and are shown as the answers gave them.
  const reader: Reader = {
    page: async (url) => ({ ...(await real.page(sites.local(url))), url }),
    robots: (url) => real.robots(new URL(sites.local(url.href))),
  };
  const targets = chooseTargets(
    { brands, prompts: config.prompts, history: window.history, answersOf },
    { top: 3 },
  );
  return renderSuggestions(
    await suggest(targets, { brands, reader, writer: config.providers[0], environment: engine.environment }),
    "",
  );
}
