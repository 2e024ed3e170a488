// How far names that nobody has reviewed put the brand's standing in doubt.

import type { NamedIn, ScoredAnswer } from "../core/types.ts";
import { isLosing, type Standings } from "./gaps.ts";
import type { AnalysisOptions } from "./options.ts";
import type { Ranking } from "./ranking.ts";

/** Each name's `namedIn` are places in `answers`. */
export type UnreviewedNames = { names: NamedIn[]; answers: ScoredAnswer[] };

/** The names that are named more often than the brand, and those that are named about as often. */
type Contenders = { ahead: number; close: number };

/** "About as often" is wide, since an unreviewed name is counted under only some of its spellings. */
const closeShare = 2 / 3;
/** Where the brand never appears, a name needs this share of the answers. */
const minShare = 0.05;

function contendersIn(
  { names, answers }: UnreviewedNames,
  isCounted: (prompt: string) => boolean,
  { countsOwnBrand }: AnalysisOptions,
): Contenders | undefined {
  const counted = answers.map(({ prompt_text }) => isCounted(prompt_text));
  const pool = answers.filter((_, index) => counted[index]);
  if (pool.length === 0) return undefined;
  const ownHits = pool.filter(countsOwnBrand).length;
  const least = ownHits > 0 ? ownHits * closeShare : pool.length * minShare;
  const contending = names
    .map(({ namedIn }) => namedIn.filter((index) => counted[index]).length)
    .filter((hits) => hits >= least);
  const ahead = contending.filter((hits) => hits > ownHits).length;
  return { ahead, close: contending.length - ahead };
}

/** Counts the names that hold back the rank, and takes back each win that a review could overturn. A loss to a tracked competitor stays true. */
export function withoutDoubtfulClaims(
  { ranking, prompts, gaps, echoes }: Standings & { ranking: Ranking },
  unreviewed: UnreviewedNames,
  options: AnalysisOptions,
): Standings & { ranking: Ranking } {
  const overall = contendersIn(unreviewed, options.isNeutral, options) ?? { ahead: 0, close: 0 };
  const rows = prompts.map((row) => {
    if (isLosing(row) || row.status === "tied") return row;
    // A sample of a large window can miss a prompt.
    const { ahead, close } = contendersIn(unreviewed, (prompt) => prompt === row.prompt, options) ?? overall;
    return ahead + close > 0
      ? { ...row, status: "empty" as const, clear_lead: false, unreviewed: ahead + close }
      : row;
  });
  const undecided = new Set(rows.filter((row) => row.unreviewed > 0).map(({ prompt }) => prompt));
  return {
    ranking: {
      ...ranking,
      untracked_ahead: overall.ahead,
      untracked_close: overall.close,
    },
    prompts: rows,
    gaps: gaps.map((gap) =>
      gap.status === "winning" && undecided.has(gap.prompt) ? { ...gap, status: "empty" } : gap,
    ),
    echoes,
  };
}

/** The number of unreviewed names that hold back the rank. */
export function contenderCount({ untracked_ahead, untracked_close }: Ranking): number {
  return untracked_ahead + untracked_close;
}
