// Questions about the stored results. They spend nothing, and write only the score cache.

import { bestOf, type Example, exampleOf } from "../analysis/about/about.ts";
import { passagesIn, passageText } from "../analysis/about/find-passages.ts";
import { markAnswer } from "../analysis/about/marked-text.ts";
import { countryOf } from "../analysis/batches.ts";
import { ownIndex } from "../analysis/rates.ts";
import { answerId, batchOfAnswer } from "../core/answer-id.ts";
import { UserError } from "../core/errors.ts";
import { inQuotes, oneLine } from "../core/format.ts";
import { promptContains } from "../core/series-id.ts";
import type { ScoredAnswer } from "../core/types.ts";
import type { Report } from "../report/json-types.ts";
import { buildReport } from "../report/model.ts";
import { loadConfig } from "./load-config.ts";
import type { Project } from "./project.ts";
import { allAnswers, type Selection, withAnswers } from "./select-answers.ts";
import { FilterError, validateFilter } from "./validate-filters.ts";

export type FilterValues = { providers: string[]; tags: string[]; countries: string[] };

/** The report, and the values that its filters can have. */
export async function queryReport(
  project: Project,
  selection: Selection,
): Promise<{ report: Report; valid: FilterValues }> {
  return withAnswers(project, await loadConfig(project), selection, (input) => {
    const { history } = input.window;
    const valid = {
      providers: [...new Set(history.map(({ series }) => series.provider))],
      tags: [...new Set(history.flatMap(({ tags }) => tags))],
      countries: [...new Set(history.flatMap(({ series }) => countryOf(series) ?? []))],
    };
    return { report: buildReport(input), valid };
  });
}

/** `prompt` and `text` are words to be contained. `brand` must be named, and `without_brand` must not. */
export type AnswerSearch = { prompt?: string; text?: string; brand?: string; without_brand?: string };

export type AnswerExcerpt = Example & { mentioned: string[]; cited: string[]; excerpt: string };

const excerptCharacters = 400;

/** `count` matching answers from `start` on, newest first, and how many match in all. */
export async function findAnswers(
  project: Project,
  selection: Selection,
  search: AnswerSearch,
  { start, count }: { start: number; count: number },
): Promise<{ total: number; isFallback: boolean; rows: AnswerExcerpt[] }> {
  return withAnswers(project, await loadConfig(project), selection, ({ window, brands, answersOf }) => {
    const names = brands.map(({ name }) => name);
    const [wanted, unwanted] = [search.brand, search.without_brand].map((typed) => {
      validateFilter("brand", typed === undefined ? undefined : [typed], names);
      return names.find((name) => name.toLowerCase() === typed?.toLowerCase());
    });
    const text = search.text?.toLowerCase() ?? "";
    const rows: AnswerExcerpt[] = [];
    let total = 0;
    for (const batch of withPrompt(
      window.batches,
      search.prompt,
      ({ series }) => series.prompt_text,
    ).toReversed()) {
      for (const answer of answersOf(batch)) {
        const { mentioned, cited, response_text } = answer;
        if ((wanted && !mentioned.includes(wanted)) || (unwanted && mentioned.includes(unwanted))) continue;
        if (text && !response_text.toLowerCase().includes(text)) continue;
        if (total++ < start || rows.length === count) continue;
        rows.push({
          ...exampleOf(batch, answer),
          mentioned,
          cited,
          excerpt: excerptOf(answer, text, wanted ?? names[ownIndex] ?? ""),
        });
      }
    }
    return { total, isFallback: window.isFallback, rows };
  });
}

/** The rows whose prompt contains these words. None at all is taken for a typo. */
export function withPrompt<Row>(
  rows: Row[],
  words: string | undefined,
  promptOf: (row: Row) => string,
): Row[] {
  if (!words) return rows;
  const found = rows.filter((row) => promptContains(promptOf(row), words));
  if (found.length > 0) return found;
  throw new FilterError(`No prompt contains ${inQuotes(words)}.`, {
    name: "prompt",
    given: words,
    choices: [...new Set(rows.map(promptOf))],
  });
}

/** Around the text that was searched for, else the passage on the brand, else the opening. */
function excerptOf(answer: ScoredAnswer, text: string, brand: string): string {
  const passage = text ? undefined : bestOf(passagesIn(markAnswer(answer, brand)));
  if (passage) return oneLine(passageText(passage), excerptCharacters);
  const named = answer.citations.find((citation) => citation.brand === brand && citation.kind === "name");
  const found = text ? answer.response_text.toLowerCase().indexOf(text) : (named?.start ?? 0);
  const start = Math.max(0, found - excerptCharacters / 4);
  return (
    (start > 0 ? "…" : "") +
    oneLine(
      answer.response_text.slice(start, start + 2 * excerptCharacters).toWellFormed(),
      excerptCharacters,
    )
  );
}

export async function findAnswer(project: Project, id: string): Promise<ScoredAnswer> {
  return withAnswers(project, await loadConfig(project), allAnswers(new Date()), ({ window, answersOf }) => {
    const batch = window.batches.find((one) => one.id === batchOfAnswer(id));
    const answer =
      batch && [...answersOf(batch)].find(({ sample_index }) => answerId(batch, sample_index) === id);
    if (!answer)
      throw new UserError(`There is no answer ${inQuotes(id, 40)}. Take an id from a list of answers.`);
    return answer;
  });
}
