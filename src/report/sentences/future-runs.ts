import { oneLine, shortList } from "../../core/format.ts";
import type { Run } from "../../core/types.ts";
import { date } from "./words.ts";

/** `runs` is not empty. */
export function futureRunsText(runs: Run[]): string {
  const named = shortList(
    runs.map(({ run_id, started_at }) => `${oneLine(run_id, 80)} (${date(started_at)})`),
  );
  return runs.length === 1
    ? `The run ${named} is dated in the future.`
    : `The runs ${named} are dated in the future.`;
}
