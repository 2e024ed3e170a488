// Advice on single prompts. It fits the case: lost lately, cited but not named, or behind a competitor.

import type { PromptRow } from "../../analysis/gaps.ts";
import { isLosing } from "../../analysis/gaps.ts";
import { number, oneLine } from "../../core/format.ts";
import type { Figures } from "../json-types.ts";
import { gapEvidence } from "../sentences/leader.ts";
import { moverFinding } from "../sentences/movers.ts";
import { outOf, quoted } from "../sentences/words.ts";
import type { AdviceContext, AdviceDraft } from "./types.ts";

/** Your page is cited in at least this many answers that do not name you, and in this share of the prompt's answers. */
const minUnnamed = { answers: 4, share: 0.3 };
/** Fewer answers do not show that a site is never cited. */
const minAnswersForUncited = 4;
const maxItems = 3;

export function promptAdvice(figures: Figures, context: AdviceContext): AdviceDraft[] {
  const losses = figures.movers.filter(({ direction }) => direction === "down");
  const isPresent = (row: PromptRow): number =>
    Number(row.recent.hits > 0 || Boolean(context.citing.get(row.prompt)?.cited));
  // A prompt on which you never appear may not be your market at all.
  const rows = figures.prompts.toSorted((first, second) => isPresent(second) - isPresent(first));
  const drafts = [
    ...losses.map((mover) => ({ prompt: mover.prompt, draft: lostAdvice(mover, figures, context) })),
    ...[...rows.filter(({ clear }) => clear), ...rows.filter(({ clear }) => !clear)].map((row) => ({
      prompt: row.prompt,
      draft:
        unnamedAdvice(row, figures, context) ?? (row.clear ? gapAdvice(row, figures, context) : undefined),
    })),
  ].filter(({ draft }) => draft);
  return [...Map.groupBy(drafts, ({ prompt }) => prompt).values()]
    .flatMap(([first]) => first?.draft ?? [])
    .slice(0, maxItems);
}

/** `suggest` works only on prompts that a competitor leads. */
function suggestCommand(prompt: string, { prompts }: Figures, { command }: AdviceContext): string | null {
  const isLost = prompts.some((row) => row.prompt === prompt && isLosing(row));
  return isLost ? command(["suggest", "--prompt", oneLine(prompt).replace(/^[-\s]+/, "")]) : null;
}

function lostAdvice(mover: Figures["movers"][number], figures: Figures, context: AdviceContext): AdviceDraft {
  const { headline, detail } = moverFinding(mover, figures);
  const [gone] = mover.sources_lost;
  const next = gone
    ? `${oneLine(gone, 60)} is cited less since then: see whether it changed.`
    : "Compare the answers from before and after.";
  return {
    kind: "lost",
    title: `Find out why you lost ${quoted(mover.prompt)}`,
    text: `${headline}. ${detail} ${next}`,
    command: suggestCommand(mover.prompt, figures, context),
  };
}

function unnamedAdvice(
  { prompt }: PromptRow,
  figures: Figures,
  context: AdviceContext,
): AdviceDraft | undefined {
  const { answers = 0, cited = 0, unnamed = 0 } = context.citing.get(prompt) ?? {};
  if (figures.count !== "mentioned" || unnamed < Math.max(minUnnamed.answers, answers * minUnnamed.share))
    return undefined;
  const known = figures.coverage.unknown_sources > 0 ? " with known sources" : "";
  return {
    kind: "unnamed",
    title: `Get named, not only cited, for ${quoted(prompt)}`,
    text: `Over the last 28 days your site is cited in ${outOf({ hits: cited, answers })}${known}, yet ${unnamed === cited ? "none of those names you" : `${number(unnamed)} of those do not name you`}. Try saying on the cited page who you are and why you fit this question.`,
    command: suggestCommand(prompt, figures, context),
  };
}

function gapAdvice(row: PromptRow, figures: Figures, context: AdviceContext): AdviceDraft {
  const { answers = 0, cited = 0 } = context.citing.get(row.prompt) ?? {};
  const hasSite = figures.brands.some((brand) => brand.own && brand.has_site);
  const isUncited = hasSite && cited === 0 && answers >= minAnswersForUncited;
  const isAbsent = row.recent.hits === 0 && cited === 0 && figures.visibility.hits > 0;
  const sentences = [
    gapEvidence(row, figures.count),
    isUncited && figures.count === "mentioned" && "No page of yours is cited.",
    isAbsent && !figures.client && "If this is not your market, remove the prompt.",
  ];
  return {
    kind: "gap",
    title: `${isUncited ? "Publish an answer to" : "Close the gap on"} ${quoted(row.prompt)}`,
    text: sentences.filter(Boolean).join(" "),
    command: suggestCommand(row.prompt, figures, context),
  };
}
