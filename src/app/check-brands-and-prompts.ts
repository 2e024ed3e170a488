// Warnings about a config that is valid, but would give poor results.

import { type DuplicateName, findDuplicateNames } from "../citations/names/duplicate-names.ts";
import { createScorer } from "../citations/score-answer.ts";
import { onlyPathWarning, sitesOf } from "../citations/sites/brand-sites.ts";
import { brandPath } from "../config/edit.ts";
import type { Place, Problem } from "../config/error-messages.ts";
import type { Config, Inspection } from "../config/load.ts";
import { example, examplePartsOf } from "../config/starter.ts";
import { nearDuplicateKey, weakness } from "../config/weak-prompts.ts";
import { unmatched } from "../core/filter.ts";
import { didYouMean, inQuotes } from "../core/format.ts";
import { promptKey } from "../core/series-id.ts";
import type { Brand, Prompt } from "../core/types.ts";
import { nameKey } from "../discovery/name-shape.ts";
import { brandsOf } from "./load-config.ts";

/** With fewer prompts, it is normal for most of them to name one rival. */
const minPromptsForAliasWarning = 4;

export function contentProblems({ config, placeOf }: Inspection): Problem[] {
  const { brand, prompts = [], competitors = [] } = config;
  if (!brand) return [];
  const named = prompts.map(({ text }) => text).map(brandsNamedIn(config));

  const isExample = examplePartsOf({ brand, prompts }).join() === "prompts";
  return [
    ...(isExample
      ? [
          warning(
            "the prompts are still the examples, about CRMs. Put in what your buyers ask.",
            placeOf(["prompts"]),
          ),
        ]
      : []),
    ...brandWarnings(brand, competitors, named).map((message) => warning(message, placeOf(["brand"]))),
    ...likelyDuplicates(brandsOf(config)).map(({ brand: index, message }) =>
      warning(message, placeOf(brandPath(index))),
    ),
    ...promptWarnings(brand, prompts, named).map(({ prompt, message }) => warning(message, placeOf(prompt))),
  ];
}

/** Names that `review` takes for one, such as "Zorvex" and "Zorvex Inc.". They may be two companies, so they are no error. */
export function likelyDuplicates(brands: Brand[]): DuplicateName[] {
  const refused = findDuplicateNames(brands).map(({ brand }) => brand);
  return findDuplicateNames(brands, nameKey).filter(({ brand }) => !refused.includes(brand));
}

/** Gives a function from a prompt to the names of the tracked brands in it. */
export function brandsNamedIn(config: Partial<Config>): (prompt: string) => string[] {
  const brands = brandsOf(config);
  const scorer = createScorer(brands);
  return (prompt) => scorer.brandsInPrompt(prompt).map((index) => brands[index]?.name ?? "");
}

/** `named` holds the brands that each prompt names. */
function brandWarnings(brand: Brand, competitors: Brand[], named: string[][]): string[] {
  const warnings: string[] = [];
  if (brand.name === example.brand.name)
    warnings.push(
      `the brand is still the example, "${brand.name}". Put in your own brand, competitors and prompts.`,
    );
  else if (brand.aliases.some((alias) => example.brand.aliases.includes(alias)))
    warnings.push("the brand's site is still the example. Put in your own.");
  for (const { name } of named.length >= minPromptsForAliasWarning ? competitors : []) {
    if (named.filter((names) => names.includes(name)).length > named.length / 2)
      warnings.push(
        `most prompts name ${name}, so its rate is based on the few others. Check that none of its aliases is a general word.`,
      );
  }
  if (named.length > 0 && named.every((names) => names.includes(brand.name)))
    warnings.push(
      `every prompt names ${brand.name}, so its visibility cannot be measured. Add some that do not.`,
    );
  if (sitesOf(brand).length === 0)
    warnings.push(`${brand.name} has no site among its aliases, so citations of your pages are not counted.`);
  const onlyPath = onlyPathWarning(brand);
  return onlyPath ? [...warnings, onlyPath] : warnings;
}

function promptWarnings(
  brand: Brand,
  prompts: Prompt[],
  named: string[][],
): { prompt: Prompt; message: string }[] {
  const seen = new Map<string, string>();
  return prompts.flatMap((prompt, index) => {
    const key = JSON.stringify([nearDuplicateKey(prompt.text), prompt.location]);
    const earlier = seen.get(key);
    seen.set(key, earlier ?? prompt.text);
    const reason = earlier
      ? `is a near duplicate of ${inQuotes(earlier, 60)}, and both are paid for. Keep one.`
      : weakness(prompt.text, named[index] ?? [], brand.name);
    return reason ? { prompt, message: `${inQuotes(prompt.text, 60)} ${reason}` } : [];
  });
}

/** A milestone can never get a verdict with a tag that no prompt has, or a prompt that was reworded or removed. */
export function milestoneProblems(
  { config, placeOf }: Inspection,
  knownTags: string[],
  knownPrompts: string[],
): Problem[] {
  const keys = new Set(knownPrompts.map(promptKey));
  const hintFor = (tag: string): string =>
    knownTags.length > 0 ? didYouMean(tag, knownTags) : " Tag its prompts, or remove the tag.";
  return (config.milestones ?? []).flatMap(({ label, tags, prompts = [] }, index) => {
    const about = (key: string, fault: string): Problem =>
      warning(`the milestone ${inQuotes(label, 60)} ${fault}`, placeOf(["milestones", index, key]));
    return [
      ...unmatched(knownTags, tags).map((tag) =>
        about("tags", `has the tag "${tag}", which no prompt has.${hintFor(tag)}`),
      ),
      ...prompts
        .filter((prompt) => !keys.has(promptKey(prompt)))
        .map((prompt) =>
          about(
            "prompts",
            `lists ${inQuotes(prompt, 60)}, which is not one of your prompts. Give a prompt's whole text, and none that was removed.`,
          ),
        ),
    ];
  });
}

function warning(message: string, place: Place): Problem {
  return { severity: "warning", message, place };
}
