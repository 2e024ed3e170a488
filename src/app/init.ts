import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { findDuplicateNames } from "../citations/names/duplicate-names.ts";
import { onlyPathWarning } from "../citations/sites/brand-sites.ts";
import { describeEngine } from "../config/engine-choices.ts";
import { jsonSchema } from "../config/schema.ts";
import {
  configText,
  type Draft,
  environmentExample,
  example,
  examplePartsOf,
  ignoreLines,
  schemaFile,
} from "../config/starter.ts";
import { UserError } from "../core/errors.ts";
import { backUp, writeFile } from "../core/files.ts";
import { pathForUser } from "../core/folder.ts";
import { list } from "../core/format.ts";
import { inline, jsonText } from "../core/json.ts";
import { nextCommand } from "../core/next-command.ts";
import { parseSite } from "../core/parse-site.ts";
import type { Environment } from "../core/variables.ts";
import { readBytes } from "../input/decode.ts";
import { engineOf, engines, hasKey, providerOfChoice } from "../providers/registry.ts";
import type { Project } from "./project.ts";

export type InitOptions = {
  brand?: string;
  site?: string;
  /** A page from which a model drafts the config. */
  from?: string;
  force?: boolean;
  /** Asks the user to complete the draft. Undefined means that they cancelled. */
  ask?(starter: Draft, environment: Environment): Promise<Draft | undefined>;
};

/** Writes the starter files and gives the user's next steps, or undefined if the user cancelled. */
export async function initProject(project: Project, options: InitOptions): Promise<string[] | undefined> {
  const exists = existsSync(project.config);
  if (exists && !options.force)
    throw new UserError(`${project.config} already exists. Edit it, or replace it with --force.`);
  const starter = starterFor(options, project.environment());
  const draft = await completeDraft(project, options, starter);
  if (!draft) return undefined;
  if (exists) project.listener.info(`Kept the old config as ${backUp(project.config)}`);
  writeStarter(project, draft, options.force);
  for (const warning of [draft.brand, ...draft.competitors].flatMap((brand) => onlyPathWarning(brand) ?? []))
    project.listener.warn(warning);
  return nextSteps(project, draft, starter);
}

async function completeDraft(
  project: Project,
  options: InitOptions,
  starter: Draft,
): Promise<Draft | undefined> {
  if (!options.from) return options.ask ? options.ask(starter, project.environment()) : starter;
  // Loaded here because the page reader is slow to load.
  const { draftFromPage } = await import("./init-from-page.ts");
  return draftFromPage(project, options.from, options, starter);
}

function starterFor(given: InitOptions, environment: Environment): Draft {
  const name = given.brand?.trim() ?? (given.site ? parseSite(given.site)?.host : undefined);
  const brand = name ? { name, aliases: given.site ? [given.site] : [] } : example.brand;
  const competitors = example.competitors.filter(
    (rival) => findDuplicateNames([brand, rival].map((entry) => ({ ...entry, exclude: [] }))).length === 0,
  );
  // A vendor of apps gets the prompts only by the user's own choice.
  const withKeys = engines
    .filter((engine) => !engine.jobs && hasKey(engine, environment))
    .map((engine) => engine.id);
  return { ...example, brand, competitors, providers: withKeys.length > 0 ? withKeys : example.providers };
}

function writeStarter({ config: path, listener }: Project, draft: Draft, force: boolean | undefined): void {
  const files = [
    [path, configText(draft)],
    [join(dirname(path), schemaFile), jsonText(jsonSchema())],
    [".env.example", environmentExample(draft.providers)],
  ] as const;
  for (const [file, text] of files) {
    const isKept = existsSync(file) && !force;
    if (!isKept) writeFile(file, text);
    listener.info(isKept ? `Kept  ${pathForUser(file)}` : `Wrote ${pathForUser(file)}`);
  }
  const ignored = existsSync(".gitignore") ? readBytes(".gitignore") : Buffer.alloc(0);
  const lines = ignoreLines(ignored.toString());
  if (!lines) return;
  writeFile(".gitignore", Buffer.concat([ignored, Buffer.from(lines)]));
  listener.info(`Added ${lines.trim().split(/\s+/).join(" and ")} to .gitignore`);
}

const aboutTags = `A prompt's "tags" are optional: they are topics of your choice, which the report compares.`;

function nextSteps(project: Project, draft: Draft, starter: Draft): string[] {
  const chosen = [...new Set(draft.providers.map((choice) => engineOf(providerOfChoice(choice))))];
  const keys = chosen.filter((engine) => !hasKey(engine, project.environment()));
  const examples = examplePartsOf(draft);
  const toEdit = [
    examples.includes("brand") && "brand",
    draft === starter && "competitors",
    examples.includes("prompts") && "prompts",
  ].filter((part) => part !== false);
  return [
    toEdit.length > 0
      ? `Open ${pathForUser(project.config)} and replace the example ${list(toEdit)} with your own.${examples.includes("prompts") ? ` ${aboutTags}` : ""}`
      : `Read through the competitors and prompts in ${pathForUser(project.config)}.`,
    ...(keys.length > 0
      ? [
          `Copy ${pathForUser(".env.example")} to ${pathForUser(".env")} and fill in ${list(keys.map((engine) => engine.keyVariables[0]))}.`,
        ]
      : []),
    ...(draft === starter
      ? [
          `Optional: for the ChatGPT app (${describeEngine("dataforseo")}), add ${inline(providerOfChoice("dataforseo"))} to "providers".`,
        ]
      : []),
    `See any problems, and what a run will cost: ${nextCommand(project, ["check"])}`,
  ];
}
