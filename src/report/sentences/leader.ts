// Who leads, among all brands and on one prompt.

import { leadingCounts, type PromptRow } from "../../analysis/gaps.ts";
import { type BrandRow, placeAmong } from "../../analysis/ranking.ts";
import { number, percent, plural, shortList } from "../../core/format.ts";
import type { CountMode } from "../../core/types.ts";
import type { Figures } from "../json-types.ts";
import { contendersSentence } from "./unreviewed.ts";
import { counted, forOwner, outOf, type Statement } from "./words.ts";

export function leaderStatement(figures: Figures): Statement {
  const { ranking, count, visibility } = figures;
  const contenders = contendersSentence(ranking);
  if (contenders)
    return {
      headline: "Not known yet",
      detail: `${contenders} Brands are ranked after a review shows which names are rivals.`,
    };
  if (figures.brands.length < 2)
    return {
      headline: "No rivals yet",
      detail: `There is nobody to compare you with.${forOwner(figures, 'The "review" command finds your rivals in the answers.')}`,
    };
  if (ranking.prompts === 0) {
    return visibility.rate === null && figures.echoes.length === 0
      ? { headline: "Unknown", detail: "There is no answer that can be counted." }
      : {
          headline: "No fair ranking",
          detail: `Every prompt names a tracked brand, so the brands cannot be ranked fairly.${forOwner(figures, "Add prompts that name none.")}`,
        };
  }
  const brands = figures.brands.filter(({ rate }) => rate !== null);
  const [first, second] = brands;
  const mine = brands.find((brand) => brand.own);
  if (!first || !second || !mine) return { headline: "Unknown", detail: withoutSites(figures) };
  const basis = `${rankingBasis(figures)} ${withoutSites(figures)}`.trim();
  const statement = (headline: string, ...sentences: (string | false)[]): Statement => ({
    headline,
    detail: [...sentences, basis].filter(Boolean).join(" "),
  });
  if (!first.rate) return statement("Nobody", `No tracked brand is ${counted[count]} in these answers.`);

  const isAmongLeaders = ranking.leaders.includes(mine.name);
  if (ranking.leaders.length > 1) {
    const close = brands.filter(({ name }) => ranking.leaders.includes(name));
    const listed = shortList(close.map(({ name, rate }) => `${name} (${percent(rate)})`));
    const isListed = isAmongLeaders && listed.includes(`${mine.name} (`);
    return statement(
      "Too close to call",
      `There is no clear leader among ${listed}.`,
      !isListed && ownPlace(mine, brands),
    );
  }
  return statement(
    first.name,
    `${first.name} is ${counted[count]} in ${percent(first.rate)} of answers, the most of the tracked brands.`,
    first.own ? `Next is ${second.name}, at ${percent(second.rate)}.` : ownPlace(mine, brands),
  );
}

function withoutSites({ brands, count }: Figures): string {
  const names = brands.filter(({ has_site }) => !has_site).map(({ name }) => name);
  if (count !== "cited" || names.length === 0) return "";
  return `${shortList(names)} cannot be ranked by citations without a known site.`;
}

function ownPlace(mine: BrandRow, brands: BrandRow[]): string {
  const { place, isShared, of } = placeAmong(mine, brands);
  return `${mine.name} ${isShared ? "shares place" : "is number"} ${place} of ${of}, at ${percent(mine.rate)}.`;
}

/** Empty when the leaderboard is on all prompts. */
function rankingBasis({ ranking, prompts, echoes }: Figures): string {
  if (ranking.prompts === prompts.length + echoes.length) return "";
  return `Brands are compared on the ${plural(ranking.prompts, "prompt that names", "prompts that name")} none of them.`;
}

/** The counts that a prompt's gap is based on. */
export function gapEvidence(row: PromptRow, count: CountMode): string {
  const { leader, leader_hits, hits, answers } = leadingCounts(row);
  const yours = hits > 0 ? number(hits) : "none";
  const counts = `${leader} is ${counted[count]} in ${outOf({ hits: leader_hits, answers })}, and you are in ${yours}.`;
  if (row.clear) return answers === row.answers ? counts : `Lately, ${counts}`;
  if (answers !== row.answers) return `Lately, ${counts} That could still be chance.`;
  if (new Set(row.series.map((series) => series.answers)).size === 1)
    return `${counts} That could still be chance.`;
  // With engines of unequal size, the totals can point the other way.
  return `On the average engine, ${leader} is ${counted[count]} in ${percent(row.leader?.rate ?? 0)} of answers, and you are in ${row.rate > 0 ? percent(row.rate) : "none"}. That could still be chance.`;
}
