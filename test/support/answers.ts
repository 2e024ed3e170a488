// Answers with their text, scored as the store would give them, without a database.
import { aboutBrand } from "../../src/analysis/about/about.ts";
import { allSources, createScorer } from "../../src/citations/score-answer.ts";
import { siteOwner } from "../../src/citations/sites/brand-sites.ts";
import { evidenceOf, tallyOf } from "../../src/scoring/summarize-batch.ts";
import { batch, brands, options, reportOn, throughJson } from "./batches.ts";

/** Each row is one answer: `text`, and optionally `prompt`, `day`, `sources` as addresses, and any field of a call. */
export function storedAnswers(rows, tracked = brands) {
  const scorer = createScorer(tracked);
  const names = tracked.map(({ name }) => name);
  const stored = rows.map(
    ({ text = "", prompt = "a", day = 0, provider = "openai", sources = [], ...more }, id) => {
      const empty = batch(day, prompt, "-", { provider });
      const listed = sources.map(toSource);
      const call = {
        ...empty.series,
        ts: empty.run.started_at,
        sample_index: 0,
        response_text: text,
        sources: listed,
        search_queries: [],
        cost_usd: 0,
        ...more,
      };
      const score = scorer.score(text, listed);
      const scored = [{ call, score, sources: allSources(call, score.urls) }];
      return {
        batch: { ...empty, id, tally: tallyOf(scored, names, siteOwner(tracked)) },
        answer: { ...call, ...score },
        evidence: evidenceOf(scored, names[0]),
      };
    },
  );
  return {
    history: stored.map((one) => one.batch),
    brands: tracked,
    ignore: [],
    evidenceOf: ({ id }) => stored[id].evidence,
    answersOf: ({ id }) => [stored[id].answer],
    cached: throughJson,
  };
}

function toSource(given) {
  const { page, title = null, cited = true } = typeof given === "string" ? { page: given } : given;
  return { url: `https://${page}`, host: page.replace(/^www\.|[/?].*/g, ""), title, cited };
}

/** The whole report on such rows. */
export function reportOnAnswers(rows, { brands: tracked = brands, ...changes } = {}) {
  const { history, ...lookups } = storedAnswers(rows, tracked);
  return reportOn(history, { ...lookups, ...changes });
}

export const repeated = (count, row) =>
  Array.from({ length: count }, (_, index) => (typeof row === "function" ? row(index) : row));

/** What these texts say about the brand. The last is the newest, and Orvanta is a rival that is not tracked. */
export function about(texts, prompt = "best CRM") {
  const { history, ...lookups } = storedAnswers(
    texts.map((text, day) => ({ text, day, prompt, provider: day % 2 ? "xai" : "openai" })),
  );
  return aboutBrand(history, lookups, ["Orvanta"], options);
}
