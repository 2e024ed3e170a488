// One page to write: the brief, and the suggestion for each of its prompts.

import type { Stage } from "../analysis/funnel.ts";
import { leadingCounts } from "../analysis/gaps.ts";
import { sum } from "../core/counting.ts";
import { oneLine } from "../core/format.ts";
import type { DatedClaim } from "../core/types.ts";
import { uniqueBy } from "../core/unique-by.ts";
import { plainText } from "../llm/plain-text.ts";
import { gapEvidence } from "../report/sentences/leader.ts";
import { type Analysis, checkAnalysis, checkDraft, type PageDraft } from "./check-draft.ts";
import { type Comparison, comparePages, type Profile, profileOf } from "./compare-pages.ts";
import type { BrandBackground, DraftReply } from "./draft-request.ts";
import type { Plan } from "./page-plans.ts";
import type { ReadTopic, Skipped, ThirdParty } from "./read-pages.ts";
import type { Reason } from "./topics.ts";

export type Brief = PageDraft & {
  action: "update" | "create";
  page: string | null;
  /** Why it is that action. */
  reason: string;
  /** For a new page, your page that comes nearest. */
  closest_page: string | null;
  prompts: string[];
  standings: { prompt: string; competitor: string; stage: Stage | null; clear: boolean; text: string }[];
  searches: string[];
  reasons: Reason[];
  /** `section` is the heading in the outline that answers the claim. */
  claims: (DatedClaim & { section: string | null })[];
  facts: string[];
  competitor_pages: { competitor: string; url: string; comparison: Comparison }[];
  analysis: Analysis | null;
  /** Why the model's part is missing, where a model was asked. */
  error: string | null;
  skipped: Skipped[];
  third_party: ThirdParty[];
  /** To run when the page is live. */
  command: string;
};

export type Suggestion = {
  prompt: string;
  competitor: string;
  clear: boolean;
  evidence: { answers: number; hits: number; competitor_hits: number; text: string };
  competitor_page: Profile | null;
  brand_page: Profile | null;
  skipped: Skipped[];
  comparison: Comparison | null;
  analysis: Analysis | null;
  /** Why there is no analysis, where a model was to be asked. */
  analysis_error: string | null;
  third_party: ThirdParty[];
};

/** Without a key it has neither part. */
export type DraftOutcome = { reply?: DraftReply; error?: string };

/** `names` are those of all tracked brands. */
export type BriefContext = BrandBackground & { names: string[]; command(words: string[]): string };

const noDraft: PageDraft = { title: null, opening: null, outline: [], questions: [] };

export function briefOf(plan: Plan, { reply, error }: DraftOutcome, setting: BriefContext): Brief {
  const { topics, decision, rivalPages } = plan;
  const prompts = topics.map(({ row }) => row.prompt);
  const draft = reply ? checkDraft(reply, plan, setting) : noDraft;
  const flags = prompts.flatMap((prompt) => ["--prompt", oneLine(prompt)]);
  const [skipped, thirdParty] = [
    topics.flatMap((one) => one.skipped),
    topics.flatMap((one) => one.thirdParty),
  ];
  return {
    action: decision.action,
    page: decision.page?.url ?? null,
    reason: decision.reason,
    closest_page: decision.page ? null : (decision.closest?.url ?? null),
    prompts,
    standings: topics.map(({ row, competitor, stage }) => ({
      prompt: row.prompt,
      competitor,
      stage,
      clear: row.clear,
      text: gapEvidence(row, "mentioned"),
    })),
    searches: plan.searches,
    reasons: plan.reasons,
    claims: plan.claims.map((claim) => ({ ...claim, section: sectionAnswering(claim, draft) })),
    facts: setting.facts,
    ...draft,
    competitor_pages: rivalPages.map(({ competitor, page }) => ({
      competitor,
      url: page.url,
      comparison: comparePages(page, decision.page ?? undefined, prompts.join("\n"), setting.names),
    })),
    analysis: reply
      ? checkAnalysis(
          reply,
          rivalPages.map(({ page }) => page),
        )
      : null,
    error: error ?? null,
    skipped: uniqueBy(skipped, ({ url }) => url),
    third_party: uniqueBy(thirdParty, ({ url }) => url).map((page) => ({
      ...page,
      answers: sum(thirdParty.filter(({ url }) => url === page.url).map(({ answers }) => answers)),
    })),
    command: setting.command(["add", "milestone", ...flags]),
  };
}

function sectionAnswering({ quotes }: DatedClaim, { outline }: PageDraft): string | null {
  const section = outline.find(({ evidence }) =>
    evidence.some(
      ({ source, text }) => source === "claim" && quotes.some((quote) => plainText(quote).includes(text)),
    ),
  );
  return section?.heading ?? null;
}

export function suggestionOf(
  topic: ReadTopic,
  plan: Plan,
  { reply, error }: DraftOutcome,
  names: string[],
): Suggestion {
  const { row, competitor, rivalPage, brandPage } = topic;
  const { answers, hits, leader_hits } = leadingCounts(row);
  const sent = plan.rivalPages.map(({ page }) => page);
  return {
    prompt: row.prompt,
    competitor,
    clear: row.clear,
    evidence: { answers, hits, competitor_hits: leader_hits, text: gapEvidence(row, "mentioned") },
    competitor_page: rivalPage ? profileOf(rivalPage) : null,
    brand_page: brandPage ? profileOf(brandPage) : null,
    skipped: topic.skipped,
    comparison: rivalPage ? comparePages(rivalPage, brandPage, row.prompt, names) : null,
    analysis: reply && rivalPage ? checkAnalysis(reply, [rivalPage], sent) : null,
    analysis_error: error ?? (reply && !rivalPage ? `No page of ${competitor} could be read.` : null),
    third_party: topic.thirdParty,
  };
}
