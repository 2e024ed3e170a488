// What to do next, most important first. Each item needs its own evidence, so there may be none.

import type { Advice, Figures } from "../json-types.ts";
import { promptAdvice } from "./prompts.ts";
import {
  aliasAdvice,
  emptyPromptAdvice,
  failureAdvice,
  rivalAdvice,
  sensitivityAdvice,
  siteAdvice,
} from "./setup.ts";
import { outreachAdvice, retrievedAdvice } from "./sources.ts";
import type { AdviceContext } from "./types.ts";

export function adviceFor(figures: Figures, context: AdviceContext): Advice[] {
  const [firstPrompt, ...otherPrompts] = promptAdvice(figures, context);
  const [firstSite, ...otherSites] = outreachAdvice(figures);
  const [firstRival, ...otherRivals] = rivalAdvice(figures, context);
  const [firstAlias, ...otherAliases] = aliasAdvice(figures, context);
  const empty = emptyPromptAdvice(figures);
  const hasCompetitors = figures.brands.length > 1;
  const drafts = [
    failureAdvice(figures, context),
    !hasCompetitors && firstRival,
    firstPrompt,
    firstAlias,
    firstSite,
    retrievedAdvice(figures),
    hasCompetitors && firstRival,
    ...otherPrompts,
    ...otherAliases,
    ...otherSites,
    ...otherRivals,
    empty,
    siteAdvice(figures),
    sensitivityAdvice(figures),
  ];
  return drafts.flatMap((draft) => (draft ? { command: null, url: null, ...draft } : []));
}
