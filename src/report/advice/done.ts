// A prompt whose work is done gets no more advice for a while, only news of how it goes.

import { answersIn, periodSpan, timeOf } from "../../analysis/batches.ts";
import { isMilestoneFor } from "../../analysis/change/milestones.ts";
import type { PromptRow } from "../../analysis/gaps.ts";
import { onSameSeries } from "../../analysis/prompt-periods.ts";
import { ownIndex } from "../../analysis/rates.ts";
import type { Count } from "../../analysis/statistics/basics.ts";
import { canonicalPage } from "../../citations/sites/pages.ts";
import { addUp } from "../../core/brand-counts.ts";
import { day } from "../../core/durations.ts";
import type { Batch, Milestone } from "../../core/types.ts";
import type { Figures } from "../json-types.ts";
import { pageRef } from "./pages.ts";
import type { AdviceContext, DoneFacts } from "./types.ts";

/** After this long, a prompt that is still behind gets its advice again. */
const patience = 2 * periodSpan;

export function doneAdvice(row: PromptRow, figures: Figures, context: AdviceContext): DoneFacts | undefined {
  const page = canonicalPage(context.configuredPage(row.prompt) ?? "");
  const milestone = latestWork(row, page !== undefined, figures);
  if (!milestone) return undefined;
  const start = Date.parse(milestone.date);
  const batches = context.batchesOf(row.prompt).filter(({ tally }) => tally.answers > 0);
  const before = batches.filter((batch) => timeOf(batch) < start && timeOf(batch) >= start - periodSpan);
  const after = batches.filter((batch) => timeOf(batch) >= start);
  // An engine that was added since would look like a rise.
  const shared = onSameSeries(before, after);
  const countIn = (its: Batch[]): Count => ({
    hits: addUp(its, figures.count, ownIndex),
    answers: answersIn(its),
  });
  const isCitedIn = (its: Batch[]): boolean =>
    (page ? context.citationsOf(page, its) : addUp(its, "cited", ownIndex)) > 0;
  return {
    type: "done",
    prompts: [row.prompt],
    page: page ? pageRef(page, figures) : null,
    date: milestone.date,
    is_cited: isCitedIn(after),
    was_cited: isCitedIn(before),
    before: countIn(after.length > 0 ? shared.before : before),
    after: countIn(shared.after.length > 0 ? shared.after : after),
  };
}

/** A milestone for a whole topic says that one prompt is done only if that prompt has its page. */
function latestWork(row: PromptRow, hasPage: boolean, figures: Figures): Milestone | undefined {
  const { milestones, movers, window, generated_at } = figures;
  const prompt = { text: row.prompt, tags: hasPage ? row.tags : [] };
  const isLostSince = (date: string): boolean =>
    movers.some(
      (mover) =>
        mover.prompt === row.prompt && mover.direction === "down" && mover.first_seen.slice(0, 10) > date,
    );
  return milestones.findLast(
    (milestone) =>
      (hasPage || Boolean(milestone.prompts?.length)) &&
      isMilestoneFor(milestone, prompt) &&
      Date.parse(milestone.date) <= Date.parse(generated_at) + day &&
      Date.parse(window.last_run) - Date.parse(milestone.date) < patience &&
      !isLostSince(milestone.date),
  );
}
