// What every piece of advice is made from.

import type { Citing } from "../../analysis/citing.ts";
import type { Advice } from "../json-types.ts";

export type AdviceContext = {
  command(words: string[]): string;
  /** By prompt, over the last 28 days. */
  citing: Map<string, Citing>;
};

export type AdviceDraft = Pick<Advice, "kind" | "title" | "text"> & Partial<Advice>;
