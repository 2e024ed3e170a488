import { relative } from "node:path";
import { cronLine, githubWorkflow, maxCronBytes, startTime } from "../automation/schedule.ts";
import { readEnvironmentFile } from "../config/environment.ts";
import { sharedKeysFile } from "../config/named-files.ts";
import { UserError } from "../core/errors.ts";
import { pathForUser } from "../core/folder.ts";
import { list } from "../core/format.ts";
import { reportFiles } from "../core/next-command.ts";
import { howToSet, webhookVariable } from "../core/variables.ts";
import type { Engine } from "../providers/contract.ts";
import { engineOf, hasKey } from "../providers/registry.ts";
import { withDatabaseIfAny } from "./database.ts";
import { loadConfig } from "./load-config.ts";
import type { Project } from "./project.ts";

/** The text of a weekly job, and how to install it. */
export type Schedule = { text: string; instructions: string };

export async function githubSchedule(project: Project): Promise<Schedule> {
  const inRepository = (path: string): string => relative(".", path).replaceAll("\\", "/");
  const { brand, engines } = await subjectOf(project);
  const environment = project.environment();
  if (sharedKeysFile(project.config))
    project.listener.warn(
      'The workflow takes its keys from secrets. Remove "env_file" from the config that you commit, or the run will stop.',
    );
  // Without its address, a key for a proxy would be sent to the provider itself.
  const variables = engines.flatMap((engine) => [
    engine.keyVariables[0],
    ...settingsOf(engine).filter((name) => environment[name]),
  ]);
  return {
    text: githubWorkflow(
      { brand, config: inRepository(project.config), db: inRepository(project.db) },
      variables,
    ),
    instructions: `Save this as .github/workflows/openllmrank.yml in a private repository. In its settings, add ${list(variables)} as secrets, and the variable OPENLLMRANK_SOURCE with the git URL that you installed from.`,
  };
}

/** `program` is the command that starts openllmrank, with absolute paths. */
export async function cronSchedule(project: Project, program: string[]): Promise<Schedule> {
  const { config, db, listener } = project;
  const { brand, engines } = await subjectOf(project);
  if (process.platform === "win32")
    throw new UserError(
      'Windows has no cron. Use "--for github", or see docs/scheduling.md for Task Scheduler.',
    );
  if (/[\r\n]/.test(process.cwd() + config + db))
    throw new UserError("cron cannot take a path with a line break in it. Rename the folder.");
  const saved = readEnvironmentFile(sharedKeysFile(config));
  const unsaved = engines.filter((engine) => !hasKey(engine, saved)).map((engine) => engine.keyVariables[0]);
  const optional = [...engines.flatMap(settingsOf), webhookVariable];
  unsaved.push(...optional.filter((name) => project.environment()[name] && !saved[name]));
  if (unsaved.length > 0)
    listener.warn(`cron does not see your shell's variables. ${howToSet(unsaved, project.environment())}`);
  const text = cronLine(
    { brand, config, db, notifies: Boolean(saved[webhookVariable]) },
    program,
    process.cwd(),
  );
  if (Buffer.byteLength(text) > maxCronBytes)
    listener.warn(
      'cron may refuse this line with "command too long". Move the folder or openllmrank to a shorter path, and print the line again.',
    );
  const { hour, minute } = startTime(brand);
  const time = [hour, minute].map((part) => String(part).padStart(2, "0")).join(":");
  return {
    text,
    instructions: `Add that line with "crontab -e". It runs on Mondays at ${time}, if the machine is on, and writes ${pathForUser(reportFiles.html)}.`,
  };
}

async function subjectOf(project: Project): Promise<{ brand: string; engines: Engine[] }> {
  const { brand, providers } = await loadConfig(project);
  // The job names its database, so this is the last chance to notice that it is another brand's.
  await withDatabaseIfAny(project, () => {});
  return { brand: brand.name, engines: [...new Set(providers.map(engineOf))] };
}

function settingsOf({ baseUrlVariable, workspaceVariable }: Engine): string[] {
  return workspaceVariable ? [baseUrlVariable, workspaceVariable] : [baseUrlVariable];
}
