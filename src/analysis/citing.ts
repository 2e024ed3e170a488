import { addUp } from "../core/brand-counts.ts";
import type { Batch } from "../core/types.ts";
import { own } from "./rates.ts";
import { sum } from "./statistics/basics.ts";

/** Of a prompt's answers with known sources: those that cite your site, and of these the ones that do not name you. */
export type Citing = { answers: number; cited: number; unnamed: number };

export function citingByPrompt(batches: Batch[], unknownIn: (batch: Batch) => number): Map<string, Citing> {
  const known = batches.filter((batch) => unknownIn(batch) < batch.tally.answers);
  return new Map(
    [...Map.groupBy(known, ({ series }) => series.prompt_text)].map(([prompt, its]) => {
      const cited = addUp(its, "cited", own);
      const unnamed = Math.min(cited, addUp(its, "either", own) - addUp(its, "mentioned", own));
      return [
        prompt,
        { answers: sum(its.map((batch) => batch.tally.answers - unknownIn(batch))), cited, unnamed },
      ];
    }),
  );
}
