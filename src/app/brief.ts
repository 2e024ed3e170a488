// What a client's brief needs beside the report: its month, its language and the logo.

import { readFileSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { hasAnswers } from "../analysis/batches.ts";
import type { Filters } from "../analysis/scope.ts";
import { contenderCount } from "../analysis/unreviewed.ts";
import type { Config } from "../config/load.ts";
import { fileError, UsageError, UserError } from "../core/errors.ts";
import { pathBeside } from "../core/files.ts";
import { inQuotes, list, number } from "../core/format.ts";
import { limits } from "../core/limits.ts";
import { monthOf } from "../core/months.ts";
import { nextCommand } from "../core/next-command.ts";
import { renderHtml } from "../document/html/page.ts";
import { renderMarkdown } from "../document/markdown.ts";
import { languageCode } from "../input/parse-values.ts";
import { briefDocument, isNoteTooLong } from "../report/brief/brief.ts";
import { languages, type Wording, wordingIn } from "../report/brief/wording.ts";
import type { Report } from "../report/json-types.ts";
import { buildReport } from "../report/model.ts";
import { loadConfig } from "./load-config.ts";
import type { Project } from "./project.ts";
import { allAnswers, type Selection, withAnswers } from "./select-answers.ts";

export type BriefRequest = { isPage: boolean; language?: string; note?: string };

const imageTypes: Record<string, string> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".svg": "image/svg+xml",
};

/** `text` is for the client. `report` is the sender's own, with its costs and its advice on the config. */
export async function createBrief(
  project: Project,
  selection: Selection,
  { isPage, language, note = "" }: BriefRequest,
): Promise<{ report: Report; text: string }> {
  const config = await loadConfig(project);
  const words = chooseWording(project, config, language);
  const { report, forClient } = await withAnswers(project, config, selection, (input) => {
    const report = buildReport(input);
    return { report, forClient: input.client ? report : buildReport({ ...input, client: true }) };
  });
  if (isPage && isNoteTooLong(note))
    project.listener.warn("The note is long, so the brief may need a second page. Check the print preview.");
  if (contenderCount(report.ranking) > 0)
    project.listener.warn(
      `The brief has no ranking, since names that you have not reviewed may be ahead of the brand. To get one: ${nextCommand(project, ["review"])}`,
    );
  const document = briefDocument(forClient, {
    words,
    note,
    by: config.report?.by,
    logo: logoOf(project, config),
  });
  return { report, text: isPage ? renderHtml(document) : renderMarkdown(document) };
}

/** The latest finished month that has answers, or else the month in which they begin. */
export async function usualMonth(project: Project, filters: Filters, now: Date): Promise<string> {
  const current = monthOf(now.toISOString());
  // The config's warnings are given when the brief is made.
  const config = await loadConfig({ ...project, listener: { ...project.listener, warn: () => {} } });
  return withAnswers(project, config, { ...allAnswers(now), filters }, ({ window }) => {
    const months = window.history.filter(hasAnswers).map(({ run }) => monthOf(run.started_at));
    return months.findLast((month) => month < current) ?? months[0] ?? current;
  });
}

function chooseWording(project: Project, config: Config, flag: string | undefined): Wording {
  const given = flag ?? (config.report?.language || "en");
  const code = languageCode(given.trim());
  const words = typeof code === "string" && wordingIn(code);
  if (words) return words;
  const problem = `The brief cannot be written in ${inQuotes(given, 40)}.`;
  const choices = list(Object.keys(languages), "or");
  throw flag === undefined
    ? new UserError(`${problem} Set "report.language" in ${project.config} to ${choices}.`)
    : new UsageError(`${problem} Set --language to ${choices}.`);
}

/** A logo that cannot be used costs the brief only the logo. */
function logoOf(project: Project, { report }: Config): string | undefined {
  if (!report?.logo) return undefined;
  const path = resolve(pathBeside(project.config, report.logo));
  try {
    return dataAddress(path);
  } catch (error) {
    const { message } = error instanceof UserError ? error : fileError("read", path, error);
    project.listener.warn(`The brief is without the logo that "report.logo" names. ${message}`);
    return undefined;
  }
}

function dataAddress(path: string): string {
  const type = imageTypes[extname(path).toLowerCase()];
  if (!type)
    throw new UserError(
      `${path} is not a picture that a page can show. Use a ${list(Object.keys(imageTypes), "or")} file.`,
    );
  const { size } = statSync(path);
  if (size === 0) throw new UserError(`${path} is empty. Save the picture again.`);
  if (size > limits.logoBytes)
    throw new UserError(`${path} is larger than ${number(limits.logoBytes / 1000)} kB. Save a smaller copy.`);
  return `data:${type};base64,${readFileSync(path).toString("base64")}`;
}
