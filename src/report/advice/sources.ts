// Advice on the sites that engines cite.

import { periodSpan } from "../../analysis/batches.ts";
import type { PromptRow } from "../../analysis/gaps.ts";
import { contenderCount } from "../../analysis/unreviewed.ts";
import { sum } from "../../core/counting.ts";
import type { OutreachRow } from "../../landscape/source-rows.ts";
import type { Figures } from "../json-types.ts";
import type { AdviceFacts } from "./types.ts";

/** A site must be cited without you in this share of the answers, but in no fewer and no more than these. */
const minGap = { share: 0.1, least: 3, most: 8 };
/** Where most answers that cite a site name you, it does its work already. */
const minShareWithoutYou = 0.5;
const maxSites = 2;

export function outreachAdvice(
  rows: PromptRow[],
  { outreach, window, ranking, brands }: Figures,
): AdviceFacts[] {
  const all = sum(rows.map(({ answers }) => answers));
  const enough = Math.min(minGap.most, Math.max(minGap.least, all * minGap.share));
  const areRivalsKnown = brands.length > 1 && contenderCount(ranking) === 0;
  // A page that is cited for how-to answers, which name nobody, would not get you named either.
  const helpsRivals = ({ pages }: OutreachRow): boolean =>
    !areRivalsKnown || pages.length === 0 || sum(pages.map(({ gap_answers }) => gap_answers)) > 1;
  return outreach
    .filter(({ gap_answers, answers }) => gap_answers >= Math.max(enough, answers * minShareWithoutYou))
    .filter(({ last_cited }) => Date.parse(window.last_run) - Date.parse(last_cited) < periodSpan)
    .filter(helpsRivals)
    .slice(0, maxSites)
    .map(({ host, kind, answers, gap_answers, pages }) => ({
      type: "outreach",
      host,
      site: kind,
      url: pages[0]?.url ?? null,
      answers,
      gap_answers,
    }));
}
