// What a report covers, what it cost, and how it was made.

import { dollars, list, plural, shortList } from "../../core/format.ts";
import { isReadFromApp } from "../../core/series-id.ts";
import type { Figures } from "../json-types.ts";
import { failureRemarks, nameOfEngineText, providerName } from "./engines.ts";
import { counted, date } from "./words.ts";

export function scopeParts({ window, coverage, providers, filters, locations }: Figures): {
  when: string;
  asked: string;
  answers: string;
} {
  const [first, last] = [date(window.first_run), date(window.last_run)];
  const engines = [
    ...new Set(
      providers
        .filter((engine) => engine.coverage.answers > 0)
        .map((engine) => providerName(engine, providers)),
    ),
  ];
  const tagged = filters.tags.length > 0 ? ` tagged ${list(filters.tags, "or")}` : "";
  const places = locations.places.length > 0 ? `, ${placesText(locations)}` : "";
  return {
    when:
      first === last
        ? last
        : `${first.slice(-4) === last.slice(-4) ? date(window.first_run, false) : first} to ${last}`,
    asked: `${plural(coverage.prompts, "prompt")}${tagged} on ${list(engines)}${places}`,
    answers: plural(coverage.answers, "answer"),
  };
}

export function scopeLine(figures: Figures): string {
  const { when, asked, answers } = scopeParts(figures);
  return [when, plural(figures.coverage.runs, "run"), asked, answers].join(" · ");
}

function placesText({ places, refused }: Figures["locations"]): string {
  const named = shortList(places.map((name) => name.replaceAll(", ", "/")));
  const exceptions = refused.map(
    ({ provider, countries }) => `${nameOfEngineText(provider)} was asked without ${list(countries, "or")}`,
  );
  return exceptions.length > 0 ? `meant for ${named}, but ${list(exceptions)}` : `asked from ${named}`;
}

/** Said before anything else, or old figures would be taken for this week's. */
export function alarm({ failed_run, client }: Figures): string | undefined {
  if (!failed_run) return undefined;
  return `The run of ${date(failed_run.ts)} got no answers: ${list(failureRemarks(failed_run.failures, client))}. The figures here are from earlier runs.`;
}

export function costLine({ cost_usd, coverage }: Figures): string {
  if (cost_usd === null) return "The cost of these answers is not known.";
  const priced = coverage.answers > 0 && coverage.unpriced === 0;
  const rest = priced
    ? `, or ${dollars(cost_usd / coverage.answers)} an answer`
    : `, not counting ${plural(coverage.unpriced, "call")} of unknown price`;
  return `${coverage.runs === 1 ? "This run" : `These ${coverage.runs} runs`} cost ${dollars(cost_usd)}${rest}.`;
}

export function methodNotes({ count, providers }: Figures): string[] {
  const origins = [
    providers.some(isReadFromApp) &&
      "An app's answers were read by a data vendor in a logged-out session, so a signed-in buyer may see different ones.",
    providers.some((engine) => !isReadFromApp(engine)) &&
      "Answers from an API can differ from what people see in that assistant's app.",
  ];
  return [
    origins.filter(Boolean).join(" "),
    `Visibility is the share of answers in which a brand is ${counted[count]}. Each prompt on each engine counts equally. Failed calls are left out, and so are prompts that contain the brand's name.`,
    "A brand is named when its name is in the answer's text. It is cited when its site is linked or given as a source.",
    "Answers vary from one call to the next. The 95% interval shows how far the rate for these prompts could be off for that reason alone.",
    "A change is clear when chance alone would give it less than one time in twenty. Each prompt and engine is compared only with itself.",
    "A rival is clearly ahead on a prompt when its lead over the last 28 days is too large to be chance. The more rivals there are, the larger that lead must be.",
    "Dates are in UTC.",
  ];
}
