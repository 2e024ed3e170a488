import type { Batch, Series } from "../core/types.ts";
import { groupByPrompt, type SeriesGroup } from "./batches.ts";
import { type FunnelCounts, funnelOf, type Stage } from "./funnel.ts";
import { type Lead, testLead } from "./lead-test.ts";
import type { AnalysisOptions } from "./options.ts";
import { isClearlyAhead } from "./ranking.ts";
import { countOf, inflationIn, type Leader, leaderOf, ownIndex, rivalsOn } from "./rates.ts";
import { type Count, type Interval, meanRate, roundFloatError, total } from "./statistics/basics.ts";
import { benjaminiHochberg } from "./statistics/exact-tests.ts";
import { rateInterval } from "./statistics/rate-interval.ts";

/** `empty` is no contest: no tracked brand appears, there is no competitor to compare with, or a review must come first. */
export type Status = "losing" | "winning" | "tied" | "empty";

export type Standing = Count & { rate: number; leader: Leader | null; gap: number; status: Status };

export type Gap = Omit<Series, "prompt_text"> & Standing & { prompt: string; clear: boolean };

export type PromptRow = Standing & {
  prompt: string;
  tags: string[];
  clear: boolean;
  /** For your rate and the leader's. */
  margins: { own: Interval; leader: Interval | null };
  /** You are ahead of every tracked competitor by more than chance, by the leaderboard's test. */
  clear_lead: boolean;
  /** The last 28 days, on which `clear` rests. */
  recent: Lead;
  /** Each series' counts, for you and for the prompt's leader. Where series differ in size, these decide the status. */
  series: (Omit<Series, "prompt_text" | "prompt_id"> & Count & { leader_hits: number })[];
  /** The tracked brands that the prompt itself names. */
  echoes: string[];
  /** The unreviewed names that leave it undecided: they are named about as often as you, or more. */
  unreviewed: number;
  /** How often it is searched for, if the config says. No rate is weighted by it. */
  volume: number | null;
  /** Where it fails. Null if you are not behind, or the sources do not tell. */
  stage: Stage | null;
  /** Since the prompt clearly changed, or else over the last 28 days. `page` is your page for it. */
  funnel: FunnelCounts & { page: string | null };
};

export type Standings = { prompts: PromptRow[]; gaps: Gap[]; echoes: PromptRow[] };

/** About this share of the clear gaps may be chance. */
const falseDiscoveryRate = 0.08;
/** In fewer answers, the top rival is mostly luck. */
const minTellingAnswers = 6;

/** Clear gaps first, then the widest. Prompts that name the brand go apart, in `echoes`. */
export function standings(groups: SeriesGroup[], recent: Batch[], options: AnalysisOptions): Standings {
  const recentByPrompt = groupByPrompt(recent);
  const tests = [...groupByPrompt(groups)].map(([prompt, its]) => {
    const named = options.brandsInPrompt(prompt);
    return { prompt, its, named, ...testLead(recentByPrompt.get(prompt) ?? [], named, options) };
  });
  const contested = tests.filter(({ lead, named }) => lead.leader !== null && !named.includes(ownIndex));
  const passed = new Set(benjaminiHochberg(contested, falseDiscoveryRate).map(({ prompt }) => prompt));
  const entries = tests.map(({ prompt, its, named, lead }) => {
    const standing = standingOf(its, options);
    const row = {
      prompt,
      // As they are now. A topic's figures also count the runs in which an import gave other tags.
      tags: [...new Set(its.flatMap(({ batches }) => batches.at(-1)?.tags ?? []))],
      ...standing,
      // A lead that the window shows to be over is no longer a gap to close.
      clear: passed.has(prompt) && standing.status !== "winning",
      margins: marginsOf(its, standing.leader, options),
      clear_lead:
        standing.status === "winning" &&
        rivalsOn(named, options).every((rival) => isClearlyAhead(ownIndex, rival, its, options)),
      recent: lead,
      series: its.map((group) => seriesCounts(group, standing.leader, options)),
      echoes: named.map((brand) => options.names[brand] ?? ""),
      unreviewed: 0,
      // `diagnose` fills these in, once the movers are known.
      volume: null,
      stage: null,
      funnel: { ...funnelOf([], () => 0), page: null },
    };
    return { row, its, namesYou: named.includes(ownIndex) };
  });
  entries.sort((first, second) => byUrgency(first.row, second.row));
  const counted = entries.filter((entry) => !entry.namesYou);
  const gaps = counted.flatMap(({ row: { prompt, clear }, its }) =>
    its.map((one) => {
      const { prompt_text: _, ...series } = one.series;
      return { prompt, ...series, ...standingOf([one], options), clear };
    }),
  );
  return {
    prompts: counted.map(({ row }) => row),
    gaps,
    echoes: entries.filter((entry) => entry.namesYou).map(({ row }) => row),
  };
}

/** Those that count, then those that name the brand. */
export function allPrompts({ prompts, echoes }: Standings): PromptRow[] {
  return [...prompts, ...echoes];
}

export function isLosing(row: PromptRow): boolean {
  return row.clear || row.status === "losing";
}

/** Each prompt once, and the widest win first among the wins. */
export function byStatus(rows: PromptRow[]): Record<Status | "uncontested" | "unreviewed", PromptRow[]> {
  const groups = Object.groupBy(rows, (row) => {
    if (isLosing(row)) return "losing";
    if (row.unreviewed > 0) return "unreviewed";
    return row.status === "empty" && row.hits > 0 ? "uncontested" : row.status;
  });
  const { losing = [], winning = [], tied = [], uncontested = [], unreviewed = [], empty = [] } = groups;
  return { losing, winning: winning.reverse(), tied, uncontested, unreviewed, empty };
}

/** Who leads a losing prompt, and on which counts. A clear gap has those of the last 28 days, if they are of its rival. */
export function leadingCounts(row: PromptRow): Lead {
  const { clear, recent, leader, hits, answers } = row;
  if (!leader || goesByRecent(row) || (clear && recent.leader === leader.name)) return recent;
  return { leader: leader.name, leader_hits: leader.hits, hits, answers };
}

/** A prompt's rival is the window's, unless only the last 28 days show the gap, or the window is too small to tell. */
export function goesByRecent({ clear, recent, answers, gap }: PromptRow): boolean {
  if (answers >= minTellingAnswers) return clear && gap <= 0;
  return clear || (recent.answers > answers && recent.leader_hits > recent.hits);
}

function byUrgency(first: PromptRow, second: PromptRow): number {
  const recentGap = ({ recent }: PromptRow): number =>
    (recent.leader_hits - recent.hits) / (recent.answers || 1);
  return (
    Number(second.clear) - Number(first.clear) ||
    second.gap - first.gap ||
    recentGap(second) - recentGap(first) ||
    (first.prompt < second.prompt ? -1 : 1)
  );
}

function seriesCounts(
  group: SeriesGroup,
  leader: Leader | null,
  { names, count }: AnalysisOptions,
): PromptRow["series"][number] {
  const { provider, model, web_search, location } = group.series;
  const leader_hits = leader ? countOf(group, names.indexOf(leader.name), count).hits : 0;
  return { provider, model, web_search, location, ...countOf(group, ownIndex, count), leader_hits };
}

function marginsOf(
  groups: SeriesGroup[],
  leader: Leader | null,
  options: AnalysisOptions,
): PromptRow["margins"] {
  const inflation = inflationIn(groups, options);
  const intervalOf = (brand: number): Interval =>
    rateInterval(
      groups.map((its) => countOf(its, brand, options.count)),
      inflation,
    );
  return { own: intervalOf(ownIndex), leader: leader && intervalOf(options.names.indexOf(leader.name)) };
}

function standingOf(groups: SeriesGroup[], options: AnalysisOptions): Standing {
  const counts = groups.map((its) => countOf(its, ownIndex, options.count));
  const rate = meanRate(counts);
  const leader = leaderOf(groups, options);
  const hasRival = rivalsOn(options.brandsInPrompt(groups[0]?.series.prompt_text ?? ""), options).length > 0;
  const gap = hasRival && options.canCount(ownIndex) ? roundFloatError((leader?.rate ?? 0) - rate) : 0;
  const status =
    gap > 0 ? "losing" : gap < 0 ? "winning" : leader && options.canCount(ownIndex) ? "tied" : "empty";
  return { rate, ...total(counts), leader, gap, status };
}
