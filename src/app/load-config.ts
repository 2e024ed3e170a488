import { existsSync } from "node:fs";
import { findDuplicateNames } from "../citations/names/duplicate-names.ts";
import { brandPath } from "../config/edit.ts";
import { describeProblem, type Problem } from "../config/error-messages.ts";
import { type Config, type Inspection, inspectConfig } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { plural } from "../core/format.ts";
import { inline } from "../core/json.ts";
import { defaultPaths, nextCommand } from "../core/next-command.ts";
import type { Brand } from "../core/types.ts";
import { providerOfChoice } from "../providers/registry.ts";
import type { Project } from "./project.ts";

const maxWarningsShown = 5;

/** The user's own brand first. */
export function brandsOf(config: Partial<Config>): Brand[] {
  return config.brand ? [config.brand, ...(config.competitors ?? [])] : [];
}

/** The errors that would stop a command, and the warnings. */
export function problemsOf({ config, problems, placeOf }: Inspection): Problem[] {
  const duplicates = findDuplicateNames(brandsOf(config)).map(
    ({ brand, message }): Problem => ({
      severity: "error",
      message,
      place: placeOf(brandPath(brand)),
    }),
  );
  return [...problems, ...duplicates];
}

/** Someone who only imports answers needs neither prompts nor engines. */
export function missingForRun({ config, problems, placeOf }: Inspection): Problem[] {
  if (problems.some(({ severity }) => severity === "error")) return [];
  const example = inline([providerOfChoice("openai")]);
  const messages = {
    prompts: 'there are no prompts to ask. List what buyers ask under "prompts", or set "prompts_file".',
    providers: `there are no engines to ask. For example, add "providers": ${example}`,
  };
  return (["prompts", "providers"] as const)
    .filter((key) => config[key]?.length === 0)
    .map((key) => ({ severity: "warning", message: messages[key], place: placeOf([key]), stopsRun: true }));
}

export function asForRun(problems: Problem[]): Problem[] {
  return problems.map((problem) => (problem.stopsRun ? { ...problem, severity: "error" } : problem));
}

/** Throws on the first error, and passes warnings to the listener. */
export async function loadConfig(
  { config: path, listener }: Project,
  { willSpend = false } = {},
): Promise<Config> {
  const inspection = await inspectConfig(path);
  const problems = willSpend
    ? asForRun([...problemsOf(inspection), ...missingForRun(inspection)])
    : problemsOf(inspection);
  const warnings = problems.filter(({ severity }) => severity === "warning");
  const [first, ...others] = problems.filter(({ severity }) => severity === "error");
  const check = (...flags: string[]): string => nextCommand({ config: path }, ["check", ...flags]);
  for (const warning of warnings.slice(0, maxWarningsShown)) listener.warn(describeProblem(warning));
  if (warnings.length > maxWarningsShown)
    listener.warn(
      `And ${plural(warnings.length - maxWarningsShown, "more warning")}. To see all: ${check()}`,
    );
  if (!first) return inspection.config as Config;

  const lines = [describeProblem(first)];
  if (first.isSyntax) lines.push(`To fix syntax errors like this: ${check("--fix")}`);
  else if (others.length > 0) lines.push(`To see ${plural(others.length, "more problem")}: ${check()}`);
  throw new UserError(lines.join("\n"));
}

/** For a command that also works without a config. One that was named with --config has to exist. */
export async function optionalConfig(project: Project): Promise<Config | undefined> {
  return existsSync(project.config) || project.config !== defaultPaths.config
    ? loadConfig(project)
    : undefined;
}

/** The one setting that fetching needs, from a config that may be missing or unfinished. */
export async function allowedPrivate(project: Project): Promise<string[]> {
  if (!existsSync(project.config)) return [];
  return ((await inspectConfig(project.config)).config.fetch ?? (await loadConfig(project)).fetch)
    .allow_private;
}
