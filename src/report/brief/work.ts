// What was done, and what followed. The words give the order of events, and never a cause.

import { type Change, isClear } from "../../analysis/change/before-and-after.ts";
import { isBorneOut, type MilestoneResult } from "../../analysis/change/milestones.ts";
import { day } from "../../core/durations.ts";
import { clipped } from "../../core/format.ts";
import { paragraph, section, strong } from "../../document/parts.ts";
import type { Section } from "../../document/types.ts";
import type { Report } from "../json-types.ts";
import { workLabel } from "../sentences/words.ts";
import type { Wording } from "./wording.ts";

const maxMilestones = 3;
/** Work of the month before shows its result in this one. */
const lookBackMs = 31 * day;
const labelColumns = 90;

export function recentWork({ milestones, window }: Report, words: Wording): MilestoneResult[] {
  const [from, to] = [Date.parse(window.since) - lookBackMs, Date.parse(window.until)];
  return milestones
    .filter(({ date }) => Date.parse(date) >= from && Date.parse(date) <= to)
    .slice(-maxMilestones)
    .map((milestone) => {
      const [prompt = ""] = milestone.prompts ?? [];
      const label =
        milestone.label === workLabel(prompt)
          ? words.say("work_on", { prompt: clipped(prompt, labelColumns) })
          : clipped(milestone.label, labelColumns);
      return { ...milestone, label };
    });
}

export function workSection(work: MilestoneResult[], words: Wording): Section | undefined {
  if (work.length === 0) return undefined;
  const items = work.map((milestone) => ({
    text: strong(words.say("work_item", { date: words.day(milestone.date), label: milestone.label })),
    blocks: [paragraph(whatFollowed(milestone, words))],
  }));
  return section(words.say("work"), [{ type: "list", ordered: true, items }]);
}

function whatFollowed({ change, control, net }: MilestoneResult, { say, join, percent }: Wording): string {
  if (!change) return say("work_insufficient");
  const rates = ({ before, after }: Change): Record<"before" | "after", string> => ({
    before: percent(before),
    after: percent(after),
  });
  return join(
    say(`work_${change.verdict}`, rates(change)),
    isClear(change) && control && say("work_others", rates(control)),
    isClear(change) && !isBorneOut({ change, net }) && say("work_general"),
  );
}
