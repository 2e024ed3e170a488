// The losing prompts that are worth a page, with what the stored answers say about each.

import type { Stage } from "../analysis/funnel.ts";
import { promptReader } from "../analysis/prompt-details.ts";
import { canonicalPage } from "../citations/sites/pages.ts";
import { promptKey } from "../core/series-id.ts";
import type { DatedClaim } from "../core/types.ts";
import { discoveredSpellings } from "../landscape/window-discovery.ts";
import { plainText } from "../llm/plain-text.ts";
import { adviceContext } from "../report/advice/context.ts";
import { getsAdvice } from "../report/figures.ts";
import { buildReport, type ReportInput } from "../report/model.ts";
import { chooseTargets, type PromptChoice, type Target } from "./choose-targets.ts";

export type Reason = { brand: string; text: string; answers: number };

export type Topic = Target & {
  stage: Stage | null;
  /** The page of yours that the report's advice names for this prompt. */
  advised: string | null;
  searches: string[];
  reasons: Reason[];
  claims: DatedClaim[];
};

type Chosen = {
  topics: Topic[];
  /** The losing prompts that are ignored, done, or about another market. */
  leftOut: string[];
  allPrompts: string[];
};

export function chooseTopics(input: ReportInput, choice: PromptChoice): Chosen {
  const report = buildReport(input);
  const reader = promptReader(input, report.movers, discoveredSpellings(report));
  // Work that is done needs no second brief, unless the user asks for that prompt.
  const done = choice.containing
    ? []
    : report.advice.flatMap(({ kind, prompts }) => (kind === "done" ? prompts : []));
  const { targets, leftOut } = chooseTargets(
    { ...input, history: input.window.history },
    choice,
    (prompt) => getsAdvice(prompt, report, adviceContext(input)) && !done.includes(prompt),
  );
  const topics = targets.map((target) => {
    const { prompt } = target.row;
    const { searches, reasons } = reader.evidenceOf(target.row);
    const advised =
      report.advice.find(({ facts, prompts }) => "gap" in facts && prompts.includes(prompt))?.url ?? null;
    return {
      ...target,
      stage: report.prompts.find((row) => row.prompt === prompt)?.stage ?? null,
      // As an engine wrote it, where one did: the report's form of the address may not load.
      advised:
        target.cited.find((url) => advised && canonicalPage(url) === canonicalPage(advised)) ?? advised,
      searches: searches.filter(({ after }) => after > 0).map(({ query }) => plainText(query, 200)),
      reasons: reasons.map(({ brand, text, answers }) => ({ brand, text: plainText(text), answers })),
      claims: report.about.claims.filter(({ prompts }) => prompts.map(promptKey).includes(promptKey(prompt))),
    };
  });
  return { topics, leftOut, allPrompts: report.prompts.map(({ prompt }) => prompt) };
}
