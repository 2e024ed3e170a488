import { rewrite } from "../config/edit.ts";
import type { Problem } from "../config/error-messages.ts";
import { type Config, inspectConfig, readConfigText } from "../config/load.ts";
import { repairConfig } from "../config/repair-syntax.ts";
import { UserError } from "../core/errors.ts";
import { backUp } from "../core/files.ts";
import { type PreparedRun, prepareRun } from "../runner/prepare.ts";
import type { Store } from "../store/database.ts";
import { contentProblems, milestoneProblems } from "./check-brands-and-prompts.ts";
import { keyOrigins } from "./check-keys.ts";
import { providerProblems } from "./check-providers.ts";
import { withDatabaseIfAny } from "./database.ts";
import { type Estimate, estimateRun } from "./estimate.ts";
import { historyWarnings } from "./history-warnings.ts";
import { knownPromptsAndTags } from "./known-prompts.ts";
import { asForRun, missingForRun, problemsOf } from "./load-config.ts";
import type { Project } from "./project.ts";

export type Repair = { backup: string; lines: { line: number; before: string; after: string }[] };

export type CheckResult = {
  /** In the order of the config's lines. */
  problems: Problem[];
  /** Whether there were syntax errors, and whether `fix` can repair them. */
  syntax: "valid" | "repairable" | "ambiguous";
  repair?: Repair;
  /** Missing when a run could not start. */
  cost?: {
    prompts: number;
    samples: number;
    estimate: Estimate;
    remainingBudget?: number;
    monthly: number | null;
  };
};

const weeksPerMonth = 52 / 12;

export async function checkProject(
  project: Project,
  { fix = false, online = false } = {},
): Promise<CheckResult> {
  const text = readConfigText(project.config);
  const written = await inspectConfig(project.config, text);
  const syntaxErrors = written.problems.filter(({ isSyntax }) => isSyntax);
  // Checking the repaired text shows what else is wrong.
  const repaired = syntaxErrors.length > 0 ? repairConfig(text) : undefined;
  const inspection = repaired ? await inspectConfig(project.config, repaired) : written;
  const repair = fix && repaired ? saveRepair(project.config, text, repaired) : undefined;

  const problems = asForRun(problemsOf(inspection));
  const missing = missingForRun(inspection);
  const isUsable = missing.length === 0 && !problems.some(({ severity }) => severity === "error");
  if (repaired && !fix) problems.unshift(...syntaxErrors);
  problems.push(...missing, ...contentProblems(inspection));
  try {
    problems.push(...keyOrigins(project, inspection.config.providers ?? []));
    problems.push(...(await providerProblems(project, inspection, online)));
  } catch (error) {
    problems.push(asProblem(error));
  }
  let cost: CheckResult["cost"];
  try {
    if (inspection.config.milestones?.length) {
      const { prompts, tags } = await knownPromptsAndTags(project, inspection.config);
      problems.push(...milestoneProblems(inspection, tags, prompts));
    }
    if (isUsable)
      cost = await withDatabaseIfAny(project, (store) => {
        const config = inspection.config as Config;
        const prepared = prepareRun(store, config, { flags: {} });
        for (const message of historyWarnings(store, config, prepared.plans))
          problems.push({ severity: "warning", message });
        return weeklyCost(store, config, prepared);
      });
  } catch (error) {
    problems.push(asProblem(error));
  }

  const lineOf = ({ place }: Problem): number =>
    place?.file === project.config ? place.line : Number.MAX_SAFE_INTEGER;
  problems.sort((first, second) => lineOf(first) - lineOf(second));
  const syntax = repaired ? "repairable" : syntaxErrors.length > 0 ? "ambiguous" : "valid";
  return { problems, syntax, repair, cost };
}

function asProblem(error: unknown): Problem {
  if (!(error instanceof UserError)) throw error;
  return { severity: "error", message: error.message };
}

function saveRepair(path: string, text: string, repaired: string): Repair {
  const backup = backUp(path);
  rewrite(path, repaired);
  const repairedLines = repaired.split(/\r\n?|\n/);
  const lines = text
    .split(/\r\n?|\n/)
    .map((before, index) => ({ line: index + 1, before, after: repairedLines[index] ?? "" }));
  return { backup, lines: lines.filter(({ before, after }) => before !== after) };
}

function weeklyCost(
  store: Store | undefined,
  config: Config,
  { plans, remainingBudget }: PreparedRun,
): CheckResult["cost"] {
  const estimate = estimateRun(store, plans);
  const monthly = estimate.estimated_cost_usd === null ? null : estimate.estimated_cost_usd * weeksPerMonth;
  return {
    prompts: config.prompts.length,
    samples: config.samples_per_prompt,
    estimate,
    remainingBudget,
    monthly,
  };
}
