// Adds to the config, keeping its comments and layout. Each function gives a message that says what changed.

import { fold } from "../citations/language/characters.ts";
import { onlyPathWarning } from "../citations/sites/brand-sites.ts";
import { appendTo, brandPath, withoutPrompt } from "../config/edit.ts";
import type { Path } from "../config/error-messages.ts";
import { type Config, inspectConfig } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { unmatched } from "../core/filter.ts";
import { didYouMean, inQuotes, list, quotedList } from "../core/format.ts";
import { nextCommand } from "../core/next-command.ts";
import { parseSite } from "../core/parse-site.ts";
import { isSamePrompt, promptContains, promptKey } from "../core/series-id.ts";
import type { Brand, Milestone } from "../core/types.ts";
import { isSameEntry } from "../discovery/ignore-list.ts";
import { workLabel } from "../report/sentences/words.ts";
import { likelyDuplicates } from "./check-brands-and-prompts.ts";
import { type Edit, editConfig } from "./edit-config.ts";
import { knownPromptsAndTags, promptMeant, whichPrompt } from "./known-prompts.ts";
import { brandsOf } from "./load-config.ts";
import type { Project } from "./project.ts";

const rescoring = "The next report scores all stored answers again, at no cost.";

export function addPrompt(project: Project, prompt: string, tags?: string[]): Promise<string> {
  return editConfig(project, (text, config) => promptEdit(project, text, config, prompt, tags));
}

export async function addCompetitor(project: Project, name: string, aliases: string[]): Promise<string> {
  const message = await editConfig(project, (text, config) =>
    competitorEdit(
      text,
      config,
      name,
      aliases,
      nextCommand({ config: project.config }, ["remove", "competitor", name]),
    ),
  );
  return withWarnings(project, name, message);
}

export async function addAliases(project: Project, brand: string, aliases: string[]): Promise<string> {
  const message = await editConfig(project, (text, config) => {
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
    return aliasEdit(text, brandPath(index), known, aliases);
  });
  return withWarnings(project, brand, message);
}

async function withWarnings(project: Project, name: string, message: string): Promise<string> {
  const brands = brandsOf((await inspectConfig(project.config)).config);
  const brand = brands.find((known) => fold(known.name) === fold(name));
  const duplicate = likelyDuplicates(brands).find((found) => brands[found.brand] === brand);
  return [message, brand && onlyPathWarning(brand), duplicate?.message].filter(Boolean).join("\n");
}

export function addIgnored(project: Project, entries: string[]): Promise<string> {
  return editConfig(project, async (text, config) => {
    const { ignore = [] } = config;
    const { prompts: all } = await knownPromptsAndTags(project, config);
    const fresh = [...new Set(entries)].filter(
      (entry) => !ignore.some((known) => isSameEntry(known, entry, all)),
    );
    if (fresh.length === 0) return { text, message: "Already ignored. Nothing changed." };
    const prompts = fresh.filter((entry) => all.some((prompt) => isSamePrompt(prompt, entry)));
    const names = fresh.filter((entry) => !prompts.includes(entry));
    const lines = [
      names.length > 0 && `Reports will no longer offer ${quotedList(names)}.`,
      ...prompts.map(
        (prompt) => `Reports will give no advice for ${inQuotes(prompt)}. It still counts in the figures.`,
      ),
      `To undo: ${nextCommand({ config: project.config }, ["remove", "ignore", ...fresh])}`,
    ];
    return {
      text: fresh.reduce((edited, entry) => appendTo(edited, ["ignore"], entry), text),
      message: lines.filter(Boolean).join("\n"),
    };
  });
}

/** However it is spelt. Its numbers must be the same, since "Release 1.10" is not "Release 11.0". */
export function hasLabel({ label }: Milestone, typed: string): boolean {
  const numbersIn = (text: string): string[] | null =>
    text.normalize("NFKC").replaceAll(",", "").match(/\d+/g);
  const keyOf = (text: string): string => `${fold(text) || text} ${numbersIn(text)}`;
  return keyOf(label) === keyOf(typed);
}

/** `parts` are parts of the prompts that the work was for. With them, `given` may be empty. */
export function addMilestone(
  project: Project,
  given: string,
  date: string,
  tags: string[] = [],
  parts: string[] = [],
): Promise<string> {
  return editConfig(project, async (text, config) => {
    const removed = config.removed_prompts ?? [];
    const isNarrowed = parts.length + tags.length > 0;
    const { prompts: all, tags: inUse } = isNarrowed
      ? await knownPromptsAndTags(project, config)
      : { prompts: [], tags: [] };
    const meant = parts.map((part) => {
      const prompt = promptMeant(part, all.some((one) => promptContains(one, part)) ? all : removed);
      if (prompt === undefined) throw new UserError(whichPrompt(part, all));
      return prompt;
    });
    const prompts = [...new Set(meant)];
    const label = given || workLabel(prompts[0] ?? "");
    const isListed = config.milestones?.some(
      (known) =>
        (hasLabel(known, label) || (!given && known.label.startsWith(workLabel("")))) &&
        known.date === date &&
        unmatched(known.tags, tags).length === 0 &&
        prompts.every((prompt) => known.prompts?.map(promptKey).includes(promptKey(prompt))),
    );
    if (isListed) return { text, message: "That milestone is already listed. Nothing changed." };
    const tested = [
      ...prompts.map((prompt) => inQuotes(prompt)),
      ...(tags.length > 0 ? [`the prompts tagged ${list(tags, "or")}`] : []),
    ];
    const basis =
      tested.length > 0
        ? `${list(tested)} against the others`
        : "all prompts. With --prompt or --tag, they could tell your work from a general shift";
    const unknown = unmatched(inUse, tags);
    const unreported = prompts.filter((prompt) => removed.includes(prompt));
    const doubt = [
      unknown.length > 0 ? ` No prompt is tagged ${quotedList(unknown)} yet.` : "",
      ...unreported.map((prompt) => ` ${inQuotes(prompt)} is removed, so it is in no report.`),
    ].join("");
    const undo = nextCommand({ config: project.config }, ["remove", "milestone", label]);
    const entry = { date, label, ...(tags.length > 0 && { tags }), ...(prompts.length > 0 && { prompts }) };
    return {
      text: appendTo(text, ["milestones"], entry),
      message: `Added the milestone "${label}" on ${date}. Reports will test ${basis}.${doubt}\nTo undo: ${undo}`,
    };
  });
}

async function promptEdit(
  project: Project,
  text: string,
  { prompts = [] }: Partial<Config>,
  prompt: string,
  tags: string[] | undefined,
): Promise<Edit> {
  const shown = inQuotes(prompt);
  const isSame = (known: { text: string }): boolean => isSamePrompt(known.text, prompt);
  if (prompts.some(isSame))
    return {
      text,
      message: `${shown} is already listed. Nothing changed${tags ? "; edit its tags in the config" : ""}.`,
    };
  const restored = withoutPrompt(text, "removed_prompts", prompt);
  const isInFile =
    restored !== text && (await inspectConfig(project.config, restored)).config.prompts?.some(isSame);
  return {
    text: isInFile ? restored : appendTo(restored, ["prompts"], tags ? { text: prompt, tags } : prompt),
    message: `Added the prompt ${shown}. The next run asks it.`,
  };
}

function competitorEdit(
  text: string,
  { competitors = [] }: Partial<Config>,
  name: string,
  aliases: string[],
  undo: string,
): Edit {
  const index = competitors.findIndex((known) => fold(known.name) === fold(name));
  const known = competitors[index];
  if (known) return aliasEdit(text, ["competitors", index], known, aliases);
  const unlike = aliases.filter(
    (alias) => !parseSite(alias) && !fold(alias).includes(fold(name)) && !fold(name).includes(fold(alias)),
  );
  const added =
    aliases.length > 0 ? `${name}, also known as ${quotedList(aliases)}` : name.replace(/\.$/, "");
  const doubt = `\nThat is one competitor: answers that name ${quotedList(unlike)} will count for ${name}. If these are other companies, add each by itself after: ${undo}`;
  return {
    text: appendTo(text, ["competitors"], { name, aliases }),
    message: `Added ${added}. ${rescoring}${unlike.length > 0 ? doubt : ""}`,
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
