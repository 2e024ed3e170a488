// How much of each list the markdown report shows.

import { plural } from "../../core/format.ts";
import type { Block } from "../../core/markdown.ts";

export const shown = { prompts: 100, rows: 10, runs: 12 };

export function more(count: number): Block {
  return (
    count > 0 && `${plural(count, "more prompt is", "more prompts are")} in \`openllmrank report --json\`.`
  );
}
