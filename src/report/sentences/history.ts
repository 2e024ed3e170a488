// What happened at a point of the history.

import type { SetChange } from "../../analysis/set-changes.ts";
import { percent, plural, shortList } from "../../core/format.ts";
import type { Figures } from "../json-types.ts";
import { nameOfEngineText } from "./engines.ts";

export function describeSetChange({ kind, what, names, lasting }: SetChange): string {
  const subject = {
    engine: () => shortList(names.map(nameOfEngineText)),
    location: () => `${names.length > 1 ? "The locations" : "The location"} ${shortList(names)}`,
    prompt: () => plural(names.length, "prompt"),
  }[what]();
  const events = {
    added: lasting ? "added" : "asked again",
    removed: lasting ? "no longer asked" : "not asked",
  };
  return `${subject} ${names.length > 1 ? "were" : "was"} ${events[kind]}`;
}

/** Whether any run's own rate differs from the one that is shown for it. */
export function isAdjusted({ history }: Figures): boolean {
  return history.some(({ rate, like_for_like }) => percent(rate) !== percent(like_for_like));
}

export const adjustmentNote =
  "“Like for like” and the charts use the prompts and engines that you ask now. Where a run did not ask one, its previous result is used, or else its first. For example, adding an easy prompt does not look like a rise.";
