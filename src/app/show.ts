// One prompt's page, as a document and as data.

import { type Example, exampleOf } from "../analysis/about/about.ts";
import { allPrompts, type PromptRow } from "../analysis/gaps.ts";
import type { BeforeAndAfter, PromptEvidence, PromptSummary } from "../analysis/prompt-details.ts";
import { newestAnswers, type StoredAnswer } from "../analysis/stored-answers.ts";
import { UsageError } from "../core/errors.ts";
import { inQuotes } from "../core/format.ts";
import { promptContains } from "../core/series-id.ts";
import type { PageFinding } from "../core/types.ts";
import { section } from "../document/parts.ts";
import type { Document } from "../document/types.ts";
import type { Advice, Report } from "../report/json-types.ts";
import { buildReport, type ReportInput } from "../report/model.ts";
import { viewContext } from "../report/views/context.ts";
import { answerEntries } from "../report/views/prompt-evidence.ts";
import { adviceOnPage, promptPage } from "../report/views/prompt-page.ts";
import { promptMeant, whichPrompt } from "./known-prompts.ts";
import { loadConfig } from "./load-config.ts";
import type { Project } from "./project.ts";
import { type Selection, withAnswers } from "./select-answers.ts";

export type QuotedAnswer = Example & { mentioned: string[]; text: string };

/** With the prompt's row, these are the fields of `show --json`. */
export type PromptDetails = PromptSummary &
  Omit<PromptEvidence, "examples"> & {
    examples: BeforeAndAfter<QuotedAnswer | null>;
    finding: PageFinding | null;
    advice: Advice[];
    latest_answers: QuotedAnswer[];
  };

/** `words` are any part of the prompt. The `latest` answers are added in full. */
export async function showPrompt(
  project: Project,
  selection: Selection,
  words: string,
  latest = 0,
): Promise<{ report: Report; row: PromptRow; details: PromptDetails; document: Document }> {
  return withAnswers(project, await loadConfig(project), selection, (input) => {
    const report = buildReport(input);
    const row = findPrompt(allPrompts(report), words, input);
    const context = viewContext(report, input);
    const evidence = context.reader.evidenceOf(row);
    const batches = input.window.batches.filter(({ series }) => series.prompt_text === row.prompt);
    const answers = newestAnswers(batches, input.answersOf).take(latest).toArray();
    const { before, after } = evidence.examples;
    const details = {
      ...context.reader.summaryOf(row),
      ...evidence,
      examples: { before: before && quoted(before), after: after && quoted(after) },
      finding: input.findings?.find(({ page }) => page === row.funnel.page) ?? null,
      advice: adviceOnPage(row, context),
      latest_answers: answers.map(quoted),
    };
    const page = promptPage(row, context, evidence);
    const more = answers.length > 0 && section("The latest answers", answerEntries(answers, row, context));
    const document = { title: row.prompt, views: [{ ...page, blocks: [page.blocks, more] }] };
    return { report, row, details, document };
  });
}

function quoted({ batch, answer }: StoredAnswer): QuotedAnswer {
  return { ...exampleOf(batch, answer), mentioned: answer.mentioned, text: answer.response_text };
}

function findPrompt(rows: PromptRow[], words: string, { prompts, window }: ReportInput): PromptRow {
  const texts = rows.map(({ prompt }) => prompt);
  const meant = promptMeant(words, texts);
  const found = rows.find(({ prompt }) => prompt === meant);
  if (found) return found;
  const hasThem = (text: string): boolean => promptContains(text, words);
  if (!texts.some(hasThem)) {
    if (window.history.some(({ series, tally }) => tally.answers > 0 && hasThem(series.prompt_text)))
      throw new UsageError(`No prompt with ${inQuotes(words)} was answered in this period. Try --since all.`);
    if (prompts.some(({ text }) => hasThem(text)))
      throw new UsageError(
        `The prompt with ${inQuotes(words)} has no answers yet, or none that match these filters.`,
      );
  }
  throw new UsageError(whichPrompt(words, texts));
}
