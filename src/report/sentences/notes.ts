// What a reader must know to read the figures correctly.
// Programs read these notes in the JSON report, so their words stay as released.

import {
  droppedEngines,
  hasManyUnsearched,
  isFrequentAlias,
  manyEmptyPrompts,
} from "../../analysis/caveats.ts";
import { list, number, percent, plural, shortList } from "../../core/format.ts";
import type { Run } from "../../core/types.ts";
import type { Figures } from "../json-types.ts";
import { denialText } from "./about.ts";
import { describeSwitch, engineName, nameOfEngineText, noAnswersSince, switchEffect } from "./engines.ts";
import { futureRunsText } from "./future-runs.ts";
import { counted, date, quoted } from "./words.ts";

/** What the figures do not show. */
type Circumstances = { simulated?: boolean; misdated?: Run[] };

export const simulatedNote = "This is simulated: the brands, sites, answers and costs are all invented.";

const maxSwitches = 3;

/** The most important first. */
export function notesFor(figures: Figures, { simulated, misdated = [] }: Circumstances = {}): string[] {
  const { window, coverage, history, about } = figures;
  const notes = [
    simulated && simulatedNote,
    window.fallback &&
      `No run with answers falls in the period asked for, so this shows the latest one, of ${date(window.last_run)}.`,
    emptyPromptsNote(figures),
    window.unfinished_runs > 0 &&
      `${plural(window.unfinished_runs, "run")} here did not finish, so some prompts may be missing.`,
    coverage.failed > 0 &&
      `${plural(coverage.failed, "failed call is", "failed calls are")} left out of every rate.`,
    hasManyUnsearched(coverage) &&
      `${plural(coverage.unsearched, "answer was", "answers were")} given from memory, without a web search.`,
    ...droppedEngines(history, window).map(
      ({ ts, names }) => `${noAnswersSince(names, date(ts))} The earlier ones still count here.`,
    ),
    about.denials > 0 && denialText(about.denials, figures.brand),
    missingAliasesNote(figures),
    unknownSourcesNote(figures),
    ...locationNotes(figures),
    ...switchNotes(figures),
    misdated.length > 0 &&
      `${futureRunsText(misdated)} Runs are compared in order of date, so a drop can look like a rise.`,
  ];
  return notes.filter((note) => typeof note === "string");
}

function emptyPromptsNote({ brands, prompts, count }: Figures): string | undefined {
  const found = brands.length > 1 && manyEmptyPrompts(prompts);
  if (!found) return undefined;
  return `No tracked brand is ${counted[count]} on ${number(found.empty)} of ${plural(prompts.length, "prompt")}, which lowers every rate. On the other ${number(found.others)}, your visibility is ${percent(found.rate)}.`;
}

function missingAliasesNote({ missing_aliases, count }: Figures): string | undefined {
  const spellings = missing_aliases
    .filter((missing) => missing.kind === "name" && isFrequentAlias(missing))
    .map(({ alias, brand }) => `${quoted(alias)} for ${brand}`);
  if (count === "cited" || spellings.length === 0) return undefined;
  return `Some rates are probably too low: answers also write ${shortList(spellings)}, which is not counted yet.`;
}

export function unknownSourcesNote({ coverage, providers, count }: Figures): string | undefined {
  if (coverage.unknown_sources === 0) return undefined;
  const engines = providers
    .filter((engine) => engine.coverage.unknown_sources > 0)
    .map((engine) => engineName(engine, providers));
  const effect =
    count === "either"
      ? "They count by names alone, or not at all where other runs show sources."
      : "They are left out of citation rates.";
  return `The sources of ${plural(coverage.unknown_sources, "answer")} from ${list(engines)} are unknown: none were given, or the links hide their sites. ${effect}`;
}

function locationNotes({ locations: { ignored_by, places, refused } }: Figures): string[] {
  const refusals = refused.map(
    ({ provider, countries }) =>
      `${nameOfEngineText(provider)} does not take the country ${list(countries, "or")}, so it was asked without the country. Those answers may not be local.`,
  );
  if (ignored_by.length === 0) return refusals;
  return [
    `${list(ignored_by.map(nameOfEngineText))} could not be given a location, so those answers are not specific to ${shortList(places)}.`,
    ...refusals,
  ];
}

function switchNotes({ history, window }: Figures): string[] {
  return history
    .filter(({ ts }) => ts >= window.first_run)
    .flatMap(({ ts, model_changes }) =>
      model_changes.map((change) => `${describeSwitch(change)} on ${date(ts)}. ${switchEffect(change)}`),
    )
    .slice(-maxSwitches);
}
