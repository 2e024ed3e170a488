// How visible the brand is, and where that figure hides a split.

import type { Rate } from "../../analysis/rates.ts";
import type { Extremes } from "../../analysis/splits.ts";
import { list, number, percent } from "../../core/format.ts";
import { isSameEngine } from "../../core/series-id.ts";
import { hasOwnSite } from "../figures.ts";
import type { Figures } from "../json-types.ts";
import { engineName } from "./engines.ts";
import { counted, countsGiveRate, forOwner, outOf, quoted, range, type Statement } from "./words.ts";

type Part = Rate & { name: string };

export function visibilityStatement(figures: Figures): Statement {
  const { brand, visibility, echoes, coverage, count } = figures;
  if (count === "cited" && !hasOwnSite(figures))
    return {
      headline: "Unknown",
      detail: `No site is known for ${brand}, so its citations cannot be counted.${forOwner(figures, "Add it to the config.")}`,
    };
  if (visibility.rate === null) {
    return count !== "mentioned" && coverage.unknown_sources > 0 && echoes.length < coverage.prompts
      ? {
          headline: "Unknown",
          detail: "The sources of these answers cannot be known, so citations cannot be counted.",
        }
      : {
          headline: "Not measured",
          detail: `Every prompt names ${brand} itself, so the answers only repeat it.${forOwner(figures, "Add prompts that name no brand.")}`,
        };
  }
  return {
    headline: percent(visibility.rate),
    detail: `${describeCounts(figures)} The 95% interval is ${range(visibility)}.`,
  };
}

function describeCounts({ brand, count, visibility, echoes, providers, coverage }: Figures): string {
  const conditions = [
    ...(echoes.length > 0 ? [" to prompts that do not name it"] : []),
    ...(count === "cited" && coverage.unknown_sources > 0 ? [" whose sources are known"] : []),
  ].join(" and");
  if (countsGiveRate(visibility))
    return `${brand} is ${counted[count]} in ${outOf(visibility)}${conditions}.`;
  const engines = providers.filter(({ answers }) => answers > 0);
  const weighting = "In the percentage, each prompt and engine counts equally.";
  if (engines.length < 2)
    return `${brand} is ${counted[count]} in that share of answers${conditions}. ${weighting}`;
  const counts = engines.map(
    (engine) => `${number(engine.hits)} of ${number(engine.answers)} on ${engineName(engine, providers)}`,
  );
  return `${brand} is ${counted[count]} in ${list(counts)}${conditions && `, counting answers${conditions}`}. ${weighting}`;
}

/** Sentences on the engines, prompts, topics or countries that the overall figure does not describe. */
export function describeSplits(figures: Figures): string[] {
  const { providers, tags, markets, splits } = figures;
  const engines = providers.map((engine) => ({ ...engine, name: engineName(engine, providers) }));
  const haveSamePrompts = new Set(providers.map(({ coverage }) => coverage.prompts)).size === 1;
  const quiet = engines.filter(
    (engine) =>
      figures.count === "mentioned" && figures.quiet_engines.some((one) => isSameEngine(one, engine)),
  );
  const byEngine =
    onlySomeEngines(
      engines.filter((engine) => !quiet.includes(engine)),
      figures,
    ) ?? (quiet.length > 0 ? undefined : widestSplit("engine", "on", splits.providers, engines));
  return [
    quietSentence(quiet.map(({ name }) => name)),
    byEngine && `${byEngine}${haveSamePrompts ? "" : " The engines were not all asked the same prompts."}`,
    onlyOnePrompt(figures),
    widestSplit(
      "topic",
      "for",
      splits.tags,
      tags.map((row) => ({ ...row, name: quoted(row.tag) })),
    ),
    widestSplit(
      "country",
      "in",
      splits.markets,
      markets.map((row) => ({ ...row, name: row.country })),
    ),
  ].filter((sentence) => sentence !== undefined);
}

function onlySomeEngines(engines: Part[], { count, splits }: Figures): string | undefined {
  const never = engines.filter(({ hits, answers }) => hits === 0 && answers > 0).map(({ name }) => name);
  if (!splits.absent_on_some_engines || never.length === 0) return undefined;
  const rates = engines
    .filter(({ hits }) => hits > 0)
    .sort((first, second) => (second.rate ?? 0) - (first.rate ?? 0))
    .map(({ name, rate }) => `${name} (${percent(rate)})`);
  return `You are ${counted[count]} on ${list(rates)}, but never on ${list(never, "or")}.`;
}

function quietSentence(names: string[]): string | undefined {
  if (names.length === 0) return undefined;
  return `${list(names)} ${names.length > 1 ? "recommend" : "recommends"} hardly anyone here, so 0% there says little about you.`;
}

function onlyOnePrompt({ prompts, count, splits }: Figures): string | undefined {
  if (splits.only_prompt === null) return undefined;
  return `Only one of the ${number(prompts.length)} prompts gets you ${counted[count]}: ${quoted(splits.only_prompt)}`;
}

function widestSplit(
  kind: string,
  preposition: string,
  extremes: Extremes | null,
  parts: Part[],
): string | undefined {
  const [lowest, highest] = extremes ? [parts[extremes.lowest], parts[extremes.highest]] : [];
  if (!lowest || !highest) return undefined;
  const describe = ({ rate, name }: Part): string => `${percent(rate)} ${preposition} ${name}`;
  return `By ${kind}, your visibility ranges from ${describe(lowest)} to ${describe(highest)}.`;
}
