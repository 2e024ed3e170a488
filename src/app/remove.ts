// Takes things out of the config. Stored answers stay. Each function gives a message that says what changed.

import { parse } from "jsonc-parser";
import { fold } from "../citations/language/characters.ts";
import { appendTo, removeFrom, withoutPrompt } from "../config/edit.ts";
import { inspectConfig } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { didYouMean, nearest, oneLine } from "../core/format.ts";
import { isObject } from "../core/json.ts";
import { promptContains, promptKey } from "../core/series-id.ts";
import { importedPrompts } from "../store/calls.ts";
import { withDatabaseIfAny } from "./database.ts";
import { editConfig } from "./edit-config.ts";
import type { Project } from "./project.ts";
import { nextCommand } from "./project.ts";

export function removeCompetitor(project: Project, name: string): Promise<string> {
  return editConfig(project, (text, { competitors = [] }) => {
    const index = competitors.findIndex((known) => fold(known.name) === fold(name));
    const known = competitors[index];
    const hint =
      competitors.length > 0
        ? didYouMean(
            name,
            competitors.map((one) => one.name),
          )
        : " The config lists none.";
    if (!known) throw new UserError(`"${name}" is not a competitor.${hint}`);
    const undo =
      known.exclude.length > 0
        ? putBack(known, "competitors")
        : `To undo: ${nextCommand(project, ["add", "competitor", known.name, ...known.aliases])}`;
    return { text: removeFrom(text, ["competitors", index]), message: `Removed ${known.name}.\n${undo}` };
  });
}

/** For an entry with settings that `add` has no flag for. */
function putBack(entry: unknown, key: string): string {
  return `To undo, put this back under "${key}" in the config: ${JSON.stringify(entry)}`;
}

/** A prompt of an import or of the prompt file cannot be deleted here, so it is listed under `removed_prompts`. */
export async function removePrompt(project: Project, prompt: string): Promise<string> {
  const imported = await withDatabaseIfAny(project, (store) => (store ? importedPrompts(store) : []));
  const isSame = (text: string): boolean => promptKey(text) === promptKey(prompt);
  const shown = `"${oneLine(prompt, 80)}"`;
  return editConfig(project, async (text, { prompts = [], removed_prompts = [] }) => {
    if (removed_prompts.some(isSame))
      return { text, message: `${shown} is already removed. Nothing changed.` };
    const listed = prompts.find((known) => isSame(known.text));
    if (!listed && !imported.some(isSame)) {
      const all = [...prompts.map((known) => known.text), ...imported];
      const meant = all.find((known) => promptContains(known, prompt)) ?? nearest(prompt, all);
      throw new UserError(
        `There is no prompt ${shown}. ${meant ? `Did you mean "${oneLine(meant)}"?` : "Give its whole text, in quotes."}`,
      );
    }
    const edited = withoutPrompt(text, "prompts", prompt);
    const isInFile = (await inspectConfig(project.config, edited)).config.prompts?.some((known) =>
      isSame(known.text),
    );
    const done = `Removed the prompt ${shown}. It is no longer asked or reported, and its answers stay stored.`;
    if (isInFile || imported.some(isSame))
      return {
        text: appendTo(edited, ["removed_prompts"], prompt),
        message: `${done}\nTo undo, take it off "removed_prompts" in ${project.config}${edited === text ? "" : ", and add it again"}.`,
      };
    const entries: unknown[] = (parse(text).prompts ?? []).filter(
      (entry: unknown) => isObject(entry) && isSame(String(entry.text)),
    );
    if (entries.some((entry) => isObject(entry) && (entry.location || entry.page)))
      return {
        text: edited,
        message: [done, ...entries.map((entry) => putBack(entry, "prompts"))].join("\n"),
      };
    const tags = listed?.tags.length ? ["--tag", listed.tags.join(",")] : [];
    return {
      text: edited,
      message: `${done}\nTo undo: ${nextCommand(project, ["add", "prompt", listed?.text ?? prompt, ...tags])}`,
    };
  });
}
