// Scored batches for the pure analysis, without text or a database.

import * as fc from "fast-check";
import { timeOf } from "../../src/analysis/batches.ts";
import { pairSeries } from "../../src/analysis/change/before-and-after.ts";
import { analysisOptions } from "../../src/analysis/options.ts";
import { windowOf } from "../../src/analysis/scope.ts";
import { siteOwner } from "../../src/citations/sites/brand-sites.ts";
import { memoize } from "../../src/core/memoize.ts";
import { asArgument } from "../../src/core/next-command.ts";
import { withSeriesId } from "../../src/core/series-id.ts";
import { buildReport } from "../../src/report/model.ts";
import { evidenceOf, tallyOf } from "../../src/scoring/summarize-batch.ts";

const names = ["Quillbase", "Zorvex", "Fernloop"];
const letters = { Q: "Quillbase", Z: "Zorvex", F: "Fernloop" };

const brandsIn = (word) => [...word].flatMap((letter) => letters[letter] ?? []);

export const brands = names.map((name) => ({
  name,
  aliases: [`${name.toLowerCase()}.example`],
  exclude: [],
}));
const ownerOf = siteOwner(brands);
export const options = analysisOptions(brands, "mentioned");
export const dayTime = (day) => Date.UTC(2026, 0, 1 + day);

const runOf = memoize((day) => {
  const started_at = new Date(dayTime(day)).toISOString();
  return { run_id: `day ${day}`, started_at, finished_at: started_at, imported: false, flags: {} };
});
const seriesOf = memoize((key) => withSeriesId(JSON.parse(key)));

/**
 * `answers` has a word for each answer, with the initials of the brands that it names in order: "ZQ Z -".
 * A small letter cites that brand's site, and "!" is a failed call. `call` sets other fields of every call.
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
    score: { mentioned: brandsIn(word), cited: brandsIn(word.replace(/[A-Z]/g, "").toUpperCase()), urls: [] },
  }));
  return {
    id: 0,
    run: runOf(day),
    series: seriesOf(JSON.stringify(asked)),
    tags,
    tally: tallyOf(calls, names, ownerOf),
  };
}

/** The same answers to each of `count` prompts. */
export const batches = (day, count, answers, more = {}) =>
  Array.from({ length: count }, (_, index) => batch(day, `prompt ${index}`, answers, more));

/** Each answer to a prompt of its own, so that none repeats another. */
export const apart = (answers, more = {}) =>
  answers.split(" ").map((answer, index) => batch(0, `prompt ${index}`, answer, more));

export const times = (count, answer) => Array(count).fill(answer).join(" ");

/** "2/3" is three answers, of which two name the brand. */
export function answersFor(share) {
  const [hits, answers] = share.split("/").map(Number);
  return Array.from({ length: answers }, (_, index) => (index < hits ? "Q" : "-")).join(" ");
}

/** One series, asked once a week from day 0: "0/3 1/3 3/3". A dot is a week without it. */
export const weekly = (prompt, shares, more = {}) =>
  shares
    .split(" ")
    .flatMap((share, week) => (share === "." ? [] : batch(week * 7, prompt, answersFor(share), more)));

export const inOrder = (history) => history.toSorted((first, second) => timeOf(first) - timeOf(second));
export const daysOf = (history) => history.map(({ run }) => Number(run.run_id.slice(4)));

/** A prompt for each text, with its runs before and after: "0/3 1/3 > 3/3". */
export const pairsOf = (...series) =>
  series.flatMap((text, index) => {
    const all = weekly(`prompt ${index}`, text.replace(" >", ""));
    const start = 7 * text.split(" ").indexOf(">");
    const side = (isAfter) => all.filter((one) => timeOf(one) >= dayTime(start) === isAfter);
    return pairSeries(side(false), side(true), options);
  });

/** As a long history's cache gives results, so that every test shows that they are plain JSON. */
export const throughJson = (_inputs, work) => JSON.parse(JSON.stringify(work()));

/** The whole report on these batches. The window starts on day `since`. */
export function reportOn(history, { since = 0, ...changes } = {}) {
  const period = { since: new Date(dayTime(since)).toISOString(), until: null };
  return buildReport({
    brands,
    milestones: [],
    prompts: [],
    ignore: [],
    window: windowOf(inOrder(history), period, {}),
    period,
    filters: {},
    count: "mentioned",
    now: new Date(dayTime(400)),
    evidenceOf: () => evidenceOf([], names[0]),
    answersOf: () => [],
    cached: throughJson,
    command: (words) => words.map(asArgument).join(" "),
    ...changes,
  });
}

export const anyCount = fc
  .integer({ min: 1, max: 12 })
  .chain((answers) => fc.record({ answers: fc.constant(answers), hits: fc.nat(answers) }));
