// Scored batches for the pure analysis, without text or a database.
import { analysisOptions } from "../../src/analysis/options.ts";
import { timeOf } from "../../src/analysis/rates.ts";
import { windowOf } from "../../src/analysis/scope.ts";
import { memoize } from "../../src/core/memoize.ts";
import { withSeriesId } from "../../src/core/series-id.ts";
import { buildReport } from "../../src/report/model.ts";
import { evidenceOf, tallyOf } from "../../src/scoring/summarize-batch.ts";

const names = ["Quillbase", "Zorvex", "Fernloop"];
const letters = { Q: "Quillbase", Z: "Zorvex", F: "Fernloop" };

export const brands = names.map((name) => ({
  name,
  aliases: [`${name.toLowerCase()}.example`],
  exclude: [],
}));
export const options = analysisOptions(brands, "mentioned");
export const dayTime = (day) => Date.UTC(2026, 0, 1 + day);

const runOf = memoize((day) => {
  const started_at = new Date(dayTime(day)).toISOString();
  return { run_id: `day ${day}`, started_at, finished_at: started_at, imported: false, flags: {} };
});
const seriesOf = memoize((key) => withSeriesId(JSON.parse(key)));

/**
 * `answers` has a word for each answer, with the initials of the brands that it names in order: "ZQ Z -".
 * "!" is a failed call. `call` sets other fields of every call.
 */
export function batch(day, prompt_text, answers, { tags = [], call = {}, ...series } = {}) {
  const asked = { prompt_text, provider: "openai", model: "m", web_search: true, location: null, ...series };
  const { sources = [{ host: "reviews.example", cited: true }] } = call;
  const calls = answers.split(" ").map((word) => ({
    call: {
      ...asked,
      cost_usd: 0.01,
      error_code: word === "!" ? "refused" : null,
      searched: true,
      response_text: "",
      sources,
      ...call,
    },
    sources,
    score: { mentioned: [...word].flatMap((letter) => letters[letter] ?? []), cited: [], urls: [] },
  }));
  return {
    id: 0,
    run: runOf(day),
    series: seriesOf(JSON.stringify(asked)),
    tags,
    tally: tallyOf(calls, names),
  };
}

/** The same answers to each of `count` prompts. */
export const batches = (day, count, answers, more = {}) =>
  Array.from({ length: count }, (_, index) => batch(day, `prompt ${index}`, answers, more));

export const times = (count, answer) => Array(count).fill(answer).join(" ");

/** The whole report on these batches. The window starts on day `since`. */
export function reportOn(history, { since = 0, ...changes } = {}) {
  const period = { since: new Date(dayTime(since)).toISOString(), until: null };
  const sorted = history.toSorted((first, second) => timeOf(first) - timeOf(second));
  return buildReport({
    brands,
    milestones: [],
    prompts: [],
    ignore: [],
    window: windowOf(sorted, period, {}),
    period,
    filters: {},
    count: "mentioned",
    now: new Date(dayTime(400)),
    evidenceOf: () => evidenceOf([], names[0]),
    answersOf: () => [],
    command: (words) => words.join(" "),
    ...changes,
  });
}
