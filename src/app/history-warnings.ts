// Says, before money is spent, that an edit or an upgrade starts a new history.

import { inScope } from "../analysis/scope.ts";
import { firstFew, inQuotes, list, oneLine, plural, shortList } from "../core/format.ts";
import { once } from "../core/memoize.ts";
import type { Series } from "../core/types.ts";
import { type EnginePlan, type PlanSettings, planRun } from "../runner/plan.ts";
import {
  changedParts,
  type SeriesChanges,
  type SeriesPart,
  seriesChanges,
  seriesParts,
} from "../runner/series-changes.ts";
import { allAsked, allSeries, answeredSeries } from "../store/calls.ts";
import type { Store } from "../store/database.ts";

const maxExamples = 3;

export function historyWarnings(
  store: Store | undefined,
  config: PlanSettings,
  plans: EnginePlan[],
): string[] {
  if (!store) return [];
  const stored = allSeries(store);
  // One engine at a time, since the whole config may be over the limit of one run.
  const wholeConfig = config.providers.flatMap((provider) =>
    planRun({ ...config, providers: [provider] }, { samples: 1 }, stored),
  );
  const { edits, added, dropped } = seriesChanges(
    seriesOf(plans),
    seriesOf(wholeConfig),
    answeredSeries(store),
  );
  const reported = once(() => {
    const ours = allAsked(store).filter(({ run }) => !run.imported);
    return new Set(inScope(ours, config.prompts).map(({ series }) => series.prompt_id));
  });
  const isKept = ({ before }: SeriesChanges["edits"][number]): boolean => reported().has(before.prompt_id);
  const alike = Map.groupBy(edits, (edit) => `${changedParts(edit.before, edit.after)} ${isKept(edit)}`);
  return [
    ...[...alike.values()].map((group) => editWarning(group, group.every(isKept))),
    ...(added.length > 0 ? [swapWarning(added, dropped)] : []),
  ];
}

function seriesOf(plans: EnginePlan[]): Series[] {
  return [...new Set(plans.flatMap(({ calls }) => calls.map(({ series }) => series)))];
}

/** For edits of the same parts. */
function editWarning(edits: SeriesChanges["edits"], areKept: boolean): string {
  const prompts = [...new Set(edits.map(({ after }) => after.prompt_text))];
  const providers = [...new Set(edits.map(({ after }) => after.provider))];
  const changes = edits.map(({ before, after }) =>
    list(
      changedParts(before, after).map(
        (part) => `the ${part} from ${shown(part, before)} to ${shown(part, after)}`,
      ),
    ),
  );
  const subject =
    prompts.length === 1 ? `${quoted(prompts)} starts` : `${plural(prompts.length, "prompt")} start`;
  return [
    `${subject} a new history on ${list(providers)}.`,
    `What changed: ${firstFew([...new Set(changes)], maxExamples).join("; ") || "how openllmrank names the series"}.`,
    areKept ? "New answers are not compared with the earlier ones." : "The earlier answers leave the report.",
    "To continue the old history, change it back in the config or the prompt file.",
  ].join(" ");
}

function swapWarning(added: string[], dropped: string[]): string {
  return [
    `A new history starts for ${quoted(added)}.`,
    `The earlier answers to ${quoted(dropped)} leave the report.`,
    "If you only reworded a prompt, put the old words back to continue its history.",
  ].join(" ");
}

function shown(part: SeriesPart, series: Series): string {
  const value = seriesParts[part](series);
  if (value === undefined) return "none";
  return part === "spelling" ? quoted([value]) : oneLine(value, 60);
}

function quoted(prompts: string[]): string {
  return shortList(
    prompts.map((prompt) => inQuotes(prompt)),
    maxExamples,
  );
}
