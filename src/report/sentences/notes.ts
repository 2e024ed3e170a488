// The notes in English. Programs read them in the JSON report, so their words stay as released.

import { list, number, percent, plural, shortList } from "../../core/format.ts";
import type { Figures } from "../json-types.ts";
import { type Circumstances, type NoteFacts, noteFactsOf } from "../note-facts.ts";
import { denialText } from "./about.ts";
import { describeSwitch, engineName, nameOfEngineText, switchEffect } from "./engines.ts";
import { futureRunsText } from "./future-runs.ts";
import { counted, date, quoted } from "./words.ts";

export const simulatedNote = "This is simulated: the brands, sites, answers and costs are all invented.";

export function notesFor(figures: Figures, circumstances?: Circumstances): string[] {
  return noteFactsOf(figures, circumstances).map((facts) => noteText(facts, figures));
}

function noteText(note: NoteFacts, figures: Figures): string {
  switch (note.kind) {
    case "simulated":
      return simulatedNote;
    case "fallback":
      return `No run with answers falls in the period asked for, so this shows the latest one, of ${date(note.ts)}.`;
    case "empty_prompts":
      return `No tracked brand is ${counted[figures.count]} on ${number(note.empty)} of ${plural(figures.prompts.length, "prompt")}, which lowers every rate. On the other ${number(note.others)}, your visibility is ${percent(note.rate)}.`;
    case "unfinished_runs":
      return `${plural(note.runs, "run")} here did not finish, so some prompts may be missing.`;
    case "failed_calls":
      return `${plural(note.calls, "failed call is", "failed calls are")} left out of every rate.`;
    case "unsearched":
      return `${plural(note.answers, "answer was", "answers were")} given from memory, without a web search.`;
    case "dropped_engines":
      return `There are no answers from ${list(note.engines.map(nameOfEngineText), "or")} since ${date(note.ts)}. The earlier ones still count here.`;
    case "denials":
      return denialText(note.answers, figures.brand);
    case "missing_aliases": {
      const spellings = note.aliases.map(({ alias, brand }) => `${quoted(alias)} for ${brand}`);
      return `Some rates are probably too low: answers also write ${shortList(spellings)}, which is not counted yet.`;
    }
    case "unknown_sources":
      return unknownSourcesText(note.answers, figures);
    case "location_ignored":
      return `${list(note.engines.map(nameOfEngineText))} could not be given a location, so those answers are not specific to ${shortList(note.places)}.`;
    case "country_refused":
      return `${nameOfEngineText(note.provider)} does not take the country ${list(note.countries, "or")}, so it was asked without the country. Those answers may not be local.`;
    case "model_switch":
      return `${describeSwitch(note.change)} on ${date(note.ts)}. ${switchEffect(note.change)}`;
    case "future_runs":
      return `${futureRunsText(note.runs)} Runs are compared in order of date, so a drop can look like a rise.`;
  }
}

export function unknownSourcesNote(figures: Figures): string | undefined {
  const answers = figures.coverage.unknown_sources;
  return answers > 0 ? unknownSourcesText(answers, figures) : undefined;
}

function unknownSourcesText(answers: number, { providers, count }: Figures): string {
  const engines = providers
    .filter((engine) => engine.coverage.unknown_sources > 0)
    .map((engine) => engineName(engine, providers));
  const effect =
    count === "either"
      ? "They count by names alone, or not at all where other runs show sources."
      : "They are left out of citation rates.";
  return `The sources of ${plural(answers, "answer")} from ${list(engines)} are unknown: none were given, or the links hide their sites. ${effect}`;
}
