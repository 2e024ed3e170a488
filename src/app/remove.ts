// Takes things out of the config. Stored answers stay. Each function gives a message that says what changed.

import { parse } from "jsonc-parser";
import { fold } from "../citations/language/characters.ts";
import { appendTo, removeFrom, withoutPrompt } from "../config/edit.ts";
import { inspectConfig } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { didYouMean, inQuotes, nearest, oneLine, plural, quotedList } from "../core/format.ts";
import { isObject } from "../core/json.ts";
import { nextCommand } from "../core/next-command.ts";
import { isSamePrompt, promptsMeant } from "../core/series-id.ts";
import { isSameEntry } from "../discovery/ignore-list.ts";
import { importedPrompts } from "../store/calls.ts";
import { hasLabel } from "./add.ts";
import { withDatabaseIfAny } from "./database.ts";
import { editConfig } from "./edit-config.ts";
import { knownPromptsAndTags } from "./known-prompts.ts";
import type { Project } from "./project.ts";

export function removeCompetitor(project: Project, name: string): Promise<string> {
  return editConfig(project, (text, { competitors = [] }) => {
    const index = competitors.findIndex((known) => fold(known.name) === fold(name));
    const known = competitors[index];
    const names = competitors.map((one) => one.name);
    if (!known) throw new UserError(`"${name}" is not a competitor.${hintFor(name, names)}`);
    const undo =
      known.exclude.length > 0
        ? putBack(known, "competitors")
        : `To undo: ${nextCommand(project, ["add", "competitor", known.name, ...known.aliases])}`;
    return { text: removeFrom(text, ["competitors", index]), message: `Removed ${known.name}.\n${undo}` };
  });
}

export function removeIgnored(project: Project, entries: string[]): Promise<string> {
  return editConfig(project, async (text, config) => {
    const { ignore = [] } = config;
    const { prompts } = await knownPromptsAndTags(project, config);
    const unknown = entries.find((entry) => !ignore.some((known) => isSameEntry(known, entry, prompts)));
    if (unknown !== undefined)
      throw new UserError(`${inQuotes(unknown)} is not ignored.${hintFor(unknown, ignore)}`);
    const isMeant = (known: string): boolean => entries.some((entry) => isSameEntry(known, entry, prompts));
    const removed = ignore.filter(isMeant);
    const shown = quotedList(removed);
    return {
      text: ignore.reduceRight(
        (edited, known, index) => (isMeant(known) ? removeFrom(edited, ["ignore", index]) : edited),
        text,
      ),
      message: `Reports no longer ignore ${shown}.\nTo undo: ${nextCommand(project, ["add", "ignore", ...removed])}`,
    };
  });
}

/** By its label, by `part` of one of its prompts, or by both. Of several, the one that was added last goes. */
export function removeMilestone(project: Project, label: string, part?: string): Promise<string> {
  return editConfig(project, (text, { milestones = [] }) => {
    const labelled = milestones.filter((known) => !label || hasLabel(known, label));
    if (label && labelled.length === 0) {
      const labels = milestones.map((known) => known.label);
      throw new UserError(`There is no milestone ${inQuotes(label)}.${hintFor(label, labels)}`);
    }
    const meant = promptsMeant(
      part ?? "",
      labelled.flatMap(({ prompts = [] }) => prompts),
    );
    const matches = labelled.filter(
      ({ prompts }) => !part || prompts?.some((prompt) => meant.includes(prompt)),
    );
    const removed = matches.at(-1);
    if (!removed)
      throw new UserError(`No such milestone has a prompt with "${part}". Give its label, without --prompt.`);
    const { date, tags, prompts = [] } = removed;
    const flags = [
      ...["--date", date],
      ...(tags.length > 0 ? ["--tag", tags.join(",")] : []),
      ...prompts.flatMap((prompt) => ["--prompt", oneLine(prompt)]),
    ];
    const rest = matches.length > 1 ? ` Kept ${plural(matches.length - 1, "other")} like it.` : "";
    return {
      text: removeFrom(text, ["milestones", milestones.indexOf(removed)]),
      message: `Removed the milestone "${removed.label}" of ${date}.${rest}\nTo undo: ${nextCommand(project, ["add", "milestone", removed.label, ...flags])}`,
    };
  });
}

function hintFor(typed: string, listed: string[]): string {
  return listed.length > 0 ? didYouMean(typed, listed) : " The config lists none.";
}

/** For an entry with settings that `add` has no flag for. */
function putBack(entry: unknown, key: string): string {
  return `To undo, put this back under "${key}" in the config: ${JSON.stringify(entry)}`;
}

/** A prompt of an import or of the prompt file cannot be deleted here, so it is listed under `removed_prompts`. */
export async function removePrompt(project: Project, prompt: string): Promise<string> {
  const imported = await withDatabaseIfAny(project, (store) => (store ? importedPrompts(store) : []));
  const isSame = (text: string): boolean => isSamePrompt(text, prompt);
  const shown = inQuotes(prompt);
  return editConfig(project, async (text, { prompts = [], removed_prompts = [] }) => {
    if (removed_prompts.some(isSame))
      return { text, message: `${shown} is already removed. Nothing changed.` };
    const listed = prompts.find((known) => isSame(known.text));
    if (!listed && !imported.some(isSame)) {
      const all = [...prompts.map((known) => known.text), ...imported];
      const meant = promptsMeant(prompt, all)[0] ?? nearest(prompt, all);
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
    if (
      entries.some(
        (entry) => isObject(entry) && Object.keys(entry).some((key) => key !== "text" && key !== "tags"),
      )
    )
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
