// How much of each list the markdown report shows.

import { plural } from "../../core/format.ts";
import type { Block } from "../../core/markdown.ts";
import type { Report } from "../json-types.ts";
import { forOwner } from "../sentences/words.ts";

export const shown = { prompts: 100, rows: 10, runs: 12 };

export function more(count: number, report: Report): Block {
  return (
    count > 0 &&
    `${plural(count, "more prompt is", "more prompts are")} left out.${forOwner(report, "`openllmrank report --json` has them all.")}`
  );
}
