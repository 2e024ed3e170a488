// Reports to start from, for tests that set a few figures and read what is said of them.

import * as cheerio from "cheerio";
import { adviceFor } from "../../src/report/advice/advice.ts";
import { adviceContext } from "../../src/report/advice/context.ts";
import { reportHtml, reportMarkdown } from "../../src/report/views/document.ts";
import { batch, brands, reportOn, throughJson } from "./batches.ts";

/** One run of one prompt, on which Zorvex leads. */
export const smallReport = (changes = {}) => ({ ...reportOn([batch(0, "p", "QZ Z")]), ...changes });

/** The advice of one kind, or all of it, on the small report with some figures changed. */
export function adviceOn(kind, changes) {
  const context = adviceContext({
    command: (words) => words.join(" "),
    prompts: [],
    ignore: [],
    brands,
    window: { history: [] },
    cached: throughJson,
  });
  return adviceFor(smallReport(changes), { ...context, canRetry: () => true }).filter(
    (one) => !kind || one.kind === kind,
  );
}

export const brandsWithoutSite = (...places) =>
  brands.map((brand, place) => (places.includes(place) ? { ...brand, aliases: [] } : brand));

/** A page, or a part of one, to search with selectors. `all` gives each match's text, or an attribute. */
export function dom(page) {
  const find = cheerio.load(page);
  const all = (selector, attribute = undefined) =>
    find(selector)
      .toArray()
      .map((node) => (attribute ? find(node).attr(attribute) : find(node).text()));
  return { all, count: (selector) => find(selector).length };
}

const inputWith = (batches) => ({
  brands,
  window: { batches, history: batches },
  period: {},
  prompts: [],
  command: (words) => words.join(" "),
  answersOf: () => [],
  ignore: [],
  cached: throughJson,
  evidenceOf: () => ({ pages: [], sites: [], queries: [] }),
});

export const htmlOf = (report, history = []) => dom(reportHtml(report, inputWith(history)));
export const markdownOf = (report, history = [], more = {}) =>
  reportMarkdown(report, { ...inputWith(history), ...more });
