// Adds to the config, keeping its comments and layout. Each function gives a message that says what changed.

import { fold } from "../citations/language/characters.ts";
import { appendTo, rewrite } from "../config/edit.ts";
import type { Path } from "../config/error-messages.ts";
import type { Config, Inspection } from "../config/load.ts";
import { inspectConfig, readConfigText } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { didYouMean, list, oneLine } from "../core/format.ts";
import { promptKey } from "../core/series-id.ts";
import type { Brand } from "../core/types.ts";
import { brandsOf, loadConfig, problemsOf } from "./load-config.ts";
import type { Project } from "./project.ts";

const rescoring = "The next report scores all stored answers again, at no cost.";

type Edit = { text: string; message: string };

export function addPrompt(project: Project, prompt: string, tags?: string[]): string {
  return editConfig(project, (text, config) => promptEdit(text, config, prompt, tags));
}

export function addCompetitor(project: Project, name: string, aliases: string[]): string {
  return editConfig(project, (text, config) => competitorEdit(text, config, name, aliases));
}

export function addAliases(project: Project, brand: string, aliases: string[]): string {
  return editConfig(project, (text, config) => {
    const brands = brandsOf(config);
    const index = brands.findIndex(({ name }) => fold(name) === fold(brand));
    const known = brands[index];
    if (!known)
      throw new UserError(
        `"${brand}" is not tracked.${didYouMean(
          brand,
          brands.map(({ name }) => name),
        )}`,
      );
    return aliasEdit(text, index === 0 ? ["brand"] : ["competitors", index - 1], known, aliases);
  });
}

export function addIgnored(project: Project, entries: string[]): string {
  return editConfig(project, (text, { ignore = [] }) => {
    const fresh = [...new Set(entries)].filter(
      (entry) => !ignore.some((known) => fold(known) === fold(entry)),
    );
    return {
      text: fresh.reduce((edited, entry) => appendTo(edited, ["ignore"], entry), text),
      message:
        fresh.length > 0
          ? `Reports will no longer offer ${quotedList(fresh)}.`
          : "Already ignored. Nothing changed.",
    };
  });
}

function quotedList(texts: string[]): string {
  return list(texts.map((text) => `"${text}"`));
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
  const index = competitors.findIndex((known) => fold(known.name) === fold(name));
  const known = competitors[index];
  if (known) return aliasEdit(text, ["competitors", index], known, aliases);
  return {
    text: appendTo(text, ["competitors"], { name, aliases }),
    message: `Added ${name}${aliases.length > 0 ? `, also known as ${quotedList(aliases)}` : ""}. ${rescoring}`,
  };
}

function aliasEdit(text: string, path: Path, brand: Brand, aliases: string[]): Edit {
  const fresh = [...new Set(aliases)].filter((alias) => !brand.aliases.includes(alias));
  const unchanged = `${brand.name} is already tracked${aliases.length > 0 ? ` with ${quotedList(aliases)}` : ""}. Nothing changed.`;
  return {
    text: fresh.reduce((edited, alias) => appendTo(edited, [...path, "aliases"], alias), text),
    message:
      fresh.length > 0 ? `Added ${quotedList(fresh)} to ${brand.name}'s aliases. ${rescoring}` : unchanged,
  };
}
