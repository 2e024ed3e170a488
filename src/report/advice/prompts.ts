// The work that prompts need. It follows the stage at which each fails, and is ranked by what can be won.

import { moverOf } from "../../analysis/change/movers.ts";
import { stageOf } from "../../analysis/funnel.ts";
import { goesByRecent, isLosing, type PromptRow } from "../../analysis/gaps.ts";
import type { Lead } from "../../analysis/lead-test.ts";
import { rateIn } from "../../analysis/statistics/basics.ts";
import { canonicalPage } from "../../citations/sites/pages.ts";
import { sum } from "../../core/counting.ts";
import { engineIdOf, isSameEngine } from "../../core/series-id.ts";
import type { EngineId } from "../../core/types.ts";
import { hasOwnSite } from "../figures.ts";
import type { Figures } from "../json-types.ts";
import { minBestCitations, pageAbout, pageRef } from "./pages.ts";
import type { AdviceContext, GapFacts, LostFacts, WorkFacts } from "./types.ts";

type Work<Facts> = { facts: Facts; gain: number };

const max = { items: 3, mergedPrompts: 5 };
/** A smaller share of answers is not worth a task, unless there is no other. */
const minRoom = 0.1;
/** Fewer answers do not show that a site is never cited. */
const minAnswersForUncited = 3;
/** A page that one answer used may have nothing to do with the prompt. */
const minUses = 2;
/** How likely a gap is to close where the brand never appears. Where it always does, this is 1. */
const coldStart = 0.2;

/** The prompts that were lost lately, the largest loss first. */
export function lostAdvice(rows: PromptRow[], figures: Figures, context: AdviceContext): LostFacts[] {
  const losses = rows.flatMap(({ prompt, stage }): Work<LostFacts>[] => {
    const mover = moverOf(prompt, figures.movers);
    if (mover?.direction !== "down") return [];
    const { provider, app, first_seen, sources_lost, sources_gained } = mover;
    const page = sources_lost.find(context.isOwnPage);
    const facts: LostFacts = {
      type: "lost",
      prompts: [prompt],
      since: first_seen,
      engine: provider ? { provider, app } : null,
      before: rateIn(mover.before),
      after: rateIn(mover.after),
      page: page ? pageRef(page, figures) : null,
      newcomer: sources_gained.find((one) => !context.isOwnPage(one)) ?? null,
      is_cited_unnamed: stage === "not_named",
    };
    const engines = provider ? 1 : figures.providers.length;
    return [{ facts, gain: (facts.before - facts.after) * engines * context.weightOf(prompt) }];
  });
  return merged(losses, ({ page, prompts }) => page?.url ?? prompts[0]);
}

/** What is certain comes first. With little evidence, the widest gaps are still the best place to start. */
export function workAdvice(rows: PromptRow[], figures: Figures, context: AdviceContext): WorkFacts[] {
  const all = rows.flatMap((row) => {
    if (isGained(row, figures)) return [];
    const gap = gapOn(row, figures);
    const facts = workOn(row, gap, figures, context);
    const room = roomOn(row, facts);
    const foothold = Math.max(row.rate, row.funnel.cited / (row.funnel.answers || 1));
    const chance = coldStart + (1 - coldStart) * Math.sqrt(foothold);
    return room > 0 ? { facts, room, gain: room * chance * context.weightOf(row.prompt) } : [];
  });
  const worthwhile = all.filter(({ room, facts }) => room >= minRoom || facts.gap.certain);
  if (worthwhile.length === 0) return merged(all, sameWork).slice(0, 1);
  const isCertain = ({ facts }: Work<WorkFacts>): boolean => facts.gap.certain || facts.type === "not_named";
  const certain = merged(worthwhile.filter(isCertain), sameWork);
  const planned = new Set(certain.map(sameWork));
  const uncertain = merged(
    worthwhile.filter((work) => !isCertain(work) && !planned.has(sameWork(work.facts))),
    sameWork,
  );
  return [...certain, ...uncertain].slice(0, max.items);
}

/** The figures of a prompt that has just risen on every engine still hold the answers from before. */
function isGained({ prompt, series }: PromptRow, { movers }: Figures): boolean {
  const rises = movers.filter((mover) => mover.prompt === prompt && mover.direction === "up");
  const hasRisen = (engine: EngineId): boolean =>
    rises.some((rise) => rise.provider === null || isSameEngine(rise, engine));
  return rises.length > 0 && series.map(engineIdOf).every(hasRisen);
}

/** One page needs one task. Without a page, so do the hints that one rival is ahead, and all single answers. */
function sameWork(facts: WorkFacts): string {
  const { type, gap, prompts } = facts;
  if ("page" in facts && facts.page) return `${type} ${canonicalPage(facts.page.url)}`;
  if (type === "behind" && gap.answers === 1) return type;
  return type === "behind" && !gap.certain ? `${type} ${gap.rival}` : `${type} ${prompts[0]}`;
}

function merged<Facts extends { prompts: string[] }>(
  works: Work<Facts>[],
  keyOf: (facts: Facts) => string | undefined,
): Facts[] {
  const byGain = (first: Work<Facts>, second: Work<Facts>): number => second.gain - first.gain;
  return [...Map.groupBy(works.toSorted(byGain), ({ facts }) => keyOf(facts)).values()]
    .map((same) => same.slice(0, max.mergedPrompts))
    .flatMap((same) =>
      same.slice(0, 1).map(({ facts }) => ({
        facts: { ...facts, prompts: same.flatMap((work) => work.facts.prompts) },
        gain: sum(same.map(({ gain }) => gain)),
      })),
    )
    .sort(byGain)
    .slice(0, max.items)
    .map(({ facts }) => facts);
}

function gapOn(row: PromptRow, figures: Figures): GapFacts {
  // With prompts about another market in a pool, its lead may be theirs alone.
  const pools = figures.other_markets.length === 0 ? figures.pooled_gaps : [];
  const pool = pools.find(({ widest_prompt }) => widest_prompt === row.prompt);
  if (pool) return { ...recentGap(pool), pooled: { prompts: pool.prompts, tag: pool.tag } };
  const { recent, leader, rate, answers, clear } = row;
  if (goesByRecent(row)) return { ...recentGap(recent), certain: clear };
  const rival = isLosing(row) ? leader : null;
  return {
    rival: rival?.name ?? null,
    rival_rate: rival?.rate ?? 0,
    rate,
    answers,
    certain: clear,
    is_recent: false,
    pooled: null,
  };
}

function recentGap({ leader, leader_hits, hits, answers }: Lead): GapFacts {
  const rates = { rival_rate: leader_hits / answers, rate: hits / answers };
  return { rival: leader, ...rates, answers, certain: true, is_recent: true, pooled: null };
}

function workOn(
  { prompt, funnel }: PromptRow,
  gap: GapFacts,
  figures: Figures,
  context: AdviceContext,
): WorkFacts {
  const about = { prompts: [prompt], gap };
  if (!hasOwnSite(figures)) return { type: "behind", ...about, page: null };
  const stage = stageOf(funnel, figures.count);
  const used = funnel.cited + funnel.only_read >= minUses ? funnel.page : null;
  const configured = context.configuredPage(prompt);
  const page = used ? pageRef(used, figures) : null;
  if (stage === "not_named") return { type: stage, ...about, page, only_cited: funnel.only_cited };
  const [best] = figures.own_pages;
  const isMostCited = best?.page === used && best.cited >= minBestCitations;
  if (stage === "not_cited" && page && !isMostCited)
    return { type: stage, ...about, page, only_read: funnel.only_read };
  const isUncited = funnel.cited === 0 && !page && funnel.answers >= minAnswersForUncited;
  const target = canonicalPage(configured ?? "") ?? pageAbout(prompt, figures, context) ?? used;
  const known = target ? { ...pageRef(target, figures), ...(configured && { url: configured }) } : null;
  if (stage !== "not_found" && !isUncited) return { type: "behind", ...about, page: known };
  return known ? { type: "not_found", ...about, page: known } : { type: "no_page", ...about };
}

/** The share of the prompt's answers that could be won. Where engines name nobody, there is little. */
function roomOn(row: PromptRow, facts: WorkFacts): number {
  const { rate, leader, funnel, recent } = row;
  const lately = (recent.leader_hits - recent.hits) / recent.answers;
  const behind = goesByRecent(row) ? lately : row.clear ? Math.max(row.gap, lately) : row.gap;
  const unnamed = facts.type === "not_named" ? facts.only_cited / funnel.answers : 0;
  const mostNamed = Math.max(rate, leader?.rate ?? 0, row.unreviewed > 0 ? minRoom : 0);
  // An unreviewed name may be no rival, and a citation may lead to no mention: each is only a place to start.
  const isHint = unnamed > 0 || (row.unreviewed > 0 && rate < 0.5);
  return Math.max(behind, Math.min(unnamed, mostNamed), isHint ? (minRoom / 2) * (1 - rate) : 0);
}
