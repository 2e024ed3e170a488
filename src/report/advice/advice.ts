// What to do next, most important first. Each item needs its own evidence, so there may be none.

import type { PromptRow } from "../../analysis/gaps.ts";
import { contenderCount } from "../../analysis/unreviewed.ts";
import { canonicalPage } from "../../citations/sites/pages.ts";
import { getsAdvice } from "../figures.ts";
import type { Advice, Figures } from "../json-types.ts";
import { wordAdvice } from "../sentences/advice.ts";
import { actionsFor } from "./actions.ts";
import { doneAdvice } from "./done.ts";
import { bestPage, brokenPages, isUrgent } from "./pages.ts";
import { lostAdvice, workAdvice } from "./prompts.ts";
import {
  aliasAdvice,
  emptyPromptAdvice,
  failureAdvice,
  reviewAdvice,
  sensitivityAdvice,
  siteAdvice,
} from "./setup.ts";
import { outreachAdvice } from "./sources.ts";
import type { AdviceContext, AdviceFacts } from "./types.ts";

export function adviceFor(figures: Figures, context: AdviceContext): Advice[] {
  return adviceFacts(figures, context).map((facts) => adviceOf(facts, figures, context));
}

/** The work that one prompt needs, whether or not "Do next" has room for it. */
export function adviceOnPrompt(row: PromptRow, figures: Figures, context: AdviceContext): Advice[] {
  const isOpen = figures.prompts.includes(row) && getsAdvice(row.prompt, figures, context);
  return isOpen ? workAdvice([row], figures, context).map((facts) => adviceOf(facts, figures, context)) : [];
}

function adviceOf(facts: AdviceFacts, figures: Figures, context: AdviceContext): Advice {
  return { ...wordAdvice(facts, figures), ...actionsFor(facts, context), facts };
}

function adviceFacts(figures: Figures, context: AdviceContext): AdviceFacts[] {
  const elsewhere = figures.other_markets.filter((prompt) => !context.isIgnored(prompt));
  const rows = figures.prompts.filter(({ prompt }) => getsAdvice(prompt, figures, context));
  // Each prompt is in one item: the first of these that takes it.
  const broken = brokenPages(rows, figures, context);
  const urgent = broken.filter(isUrgent);
  const done = without(rows, urgent).flatMap((row) => doneAdvice(row, figures, context) ?? []);
  const open = without(rows, [...urgent, ...done]);
  const lost = lostAdvice(open, figures, context);
  const work = workAdvice(without(open, lost), figures, context);
  const [firstTask, ...otherTasks] = [...lost, ...work];
  const [firstSite, ...otherSites] = outreachAdvice(rows, figures);
  const best = bestPage(without(open, lost), figures, context);

  const aliases = aliasAdvice(figures);
  const review = reviewAdvice(figures);
  const isReviewFirst =
    figures.brands.length < 2 ||
    contenderCount(figures.ranking) > 0 ||
    rows.some(({ unreviewed }) => unreviewed > 0);
  const all: (AdviceFacts | false | undefined)[] = [
    isReviewFirst && review,
    failureAdvice(figures, context),
    ...urgent,
    firstTask,
    ...aliases.filter(({ brand }) => brand === figures.brand),
    elsewhere.length > 0 && { type: "other_market", prompts: elsewhere },
    firstSite,
    ...otherTasks,
    ...otherSites,
    ...broken.filter((page) => !isUrgent(page)),
    ...done,
    ![...broken, ...work].some((other) => pageOf(other) === pageOf(best)) && best,
    !isReviewFirst && review,
    ...aliases.filter(({ brand }) => brand !== figures.brand),
    emptyPromptAdvice(open, figures),
    siteAdvice(figures),
    sensitivityAdvice(figures),
  ];
  return all.flatMap((facts) => facts || []);
}

function without(rows: PromptRow[], items: { prompts: string[] }[]): PromptRow[] {
  const taken = new Set(items.flatMap(({ prompts }) => prompts));
  return rows.filter(({ prompt }) => !taken.has(prompt));
}

function pageOf(facts: AdviceFacts | undefined): string | undefined {
  return facts && "page" in facts ? canonicalPage(facts.page?.url ?? "") : undefined;
}
