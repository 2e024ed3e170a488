// Adds to the config, keeping its comments and layout. Each function gives a message that says what changed.

import { fold } from "../citations/language/characters.ts";
import { appendTo, rewrite } from "../config/edit.ts";
import type { Config, Inspection } from "../config/load.ts";
import { inspectConfig, readConfigText } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { list, oneLine } from "../core/format.ts";
import { promptKey } from "../core/series-id.ts";
import { loadConfig, problemsOf } from "./load-config.ts";
import type { Project } from "./project.ts";

type Edit = { text: string; message: string };

export function addPrompt(project: Project, prompt: string, tags?: string[]): string {
  return editConfig(project, (text, config) => promptEdit(text, config, prompt, tags));
}

export function addCompetitor(project: Project, name: string, aliases: string[]): string {
  return editConfig(project, (text, config) => competitorEdit(text, config, name, aliases));
}

/** Saves the edit unless it causes a new error. */
function editConfig(project: Project, makeEdit: (text: string, config: Partial<Config>) => Edit): string {
  const text = readConfigText(project.config);
  const before = inspectConfig(project.config, text);
  // An unfinished config is accepted, since this edit may be what completes it.
  const isReadable = before.config.competitors && before.config.prompts;
  const edit = makeEdit(text, isReadable ? before.config : loadConfig(project));
  const known = errorsIn(before);
  const caused = errorsIn(inspectConfig(project.config, edit.text)).find(
    (message) => !known.includes(message),
  );
  if (caused) throw new UserError(`Nothing was added: ${caused}`);
  if (edit.text !== text) rewrite(project.config, edit.text);
  return edit.message;
}

function errorsIn(inspection: Inspection): string[] {
  return problemsOf(inspection).flatMap(({ severity, message }) => (severity === "error" ? message : []));
}

function promptEdit(
  text: string,
  { prompts = [] }: Partial<Config>,
  prompt: string,
  tags: string[] | undefined,
): Edit {
  const shown = `"${oneLine(prompt, 80)}"`;
  if (prompts.some((known) => promptKey(known.text) === promptKey(prompt)))
    return {
      text,
      message: `${shown} is already listed. Nothing changed${tags ? "; edit its tags in the config" : ""}.`,
    };
  return {
    text: appendTo(text, ["prompts"], tags ? { text: prompt, tags } : prompt),
    message: `Added the prompt ${shown}. The next run asks it.`,
  };
}

function competitorEdit(
  text: string,
  { competitors = [] }: Partial<Config>,
  name: string,
  aliases: string[],
): Edit {
  const effect = "The next report scores all stored answers again, at no cost.";
  const index = competitors.findIndex((known) => fold(known.name) === fold(name));
  const known = competitors[index];
  if (!known)
    return {
      text: appendTo(text, ["competitors"], { name, aliases }),
      message: `Added ${name}${aliases.length > 0 ? `, also known as ${list(aliases.map((alias) => `"${alias}"`))}` : ""}. ${effect}`,
    };
  const fresh = aliases.filter((alias) => !known.aliases.includes(alias));
  return {
    text: fresh.reduce((edited, alias) => appendTo(edited, ["competitors", index, "aliases"], alias), text),
    message:
      fresh.length > 0
        ? `Added ${list(fresh)} to ${known.name}'s aliases. ${effect}`
        : `${known.name} is already tracked. Nothing changed.`,
  };
}
