// Where a prompt fails, in words.

import type { Stage } from "../../analysis/funnel.ts";
import type { PageFinding } from "../../core/types.ts";
import { date } from "./words.ts";

export const stageWords: Record<Stage, { label: string; meaning: string }> = {
  not_found: { label: "Not found", meaning: "Engines seldom or never read your site for this prompt." },
  not_cited: { label: "Read, not cited", meaning: "Engines read your site, and then cite other pages." },
  not_named: { label: "Cited, not named", meaning: "Engines cite your site, but do not name you." },
};

/** What the latest audit found on a page. */
export function auditResult({ checked_at, problem }: PageFinding): string {
  const audit = `The audit of ${date(checked_at)}`;
  return problem ? `${audit} found that ${problem.message}.` : `${audit} found that engines can read it.`;
}
