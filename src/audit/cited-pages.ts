import { citationsOf, ownPageCounter } from "../analysis/own-pages.ts";
import type { StoredAnswers } from "../analysis/stored-answers.ts";
import type { Batch } from "../core/types.ts";
import { addressOf } from "../landscape/page-uses.ts";

type Answers = Pick<StoredAnswers, "brands" | "evidenceOf" | "answersOf">;

/** `address` reads answers, so it is called only for the pages that are fetched. */
export type CitedPage = { page: string; address(): string };

/** The user's own pages that any answer has ever cited, most cited first. */
export function citedPages(history: Batch[], { brands, evidenceOf, answersOf }: Answers): CitedPage[] {
  return ownPageCounter({ brands, evidenceOf })(history)
    .filter(({ cited }) => cited > 0)
    .map(({ page }) => ({
      page,
      address() {
        const latest = history.findLast((batch) => citationsOf(page, evidenceOf(batch)) > 0);
        return addressOf(page, latest ? answersOf(latest) : [], brands).url;
      },
    }));
}
