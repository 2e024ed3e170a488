// The report's figures as tools give them: under the same names, each rate with its counts and interval.

import { isLosing, type PromptRow } from "../analysis/gaps.ts";
import type { Rate } from "../analysis/rates.ts";
import type { FilterValues } from "../app/query.ts";
import type { PromptDetails } from "../app/show.ts";
import { allSources } from "../citations/score-answer.ts";
import { oneLine } from "../core/format.ts";
import type { ScoredAnswer } from "../core/types.ts";
import type { Advice, Report } from "../report/json-types.ts";
import { agreementText } from "../report/sentences/app-versus-api.ts";
import { changeStatements, milestoneStatement } from "../report/sentences/change.ts";
import { engineName } from "../report/sentences/engines.ts";
import { gapEvidence, leaderStatement } from "../report/sentences/leader.ts";
import { movesOn } from "../report/sentences/movers.ts";
import { verdictOn } from "../report/sentences/prompts.ts";
import { alarm } from "../report/sentences/scope.ts";
import { outreachActions, worthApproaching } from "../report/sentences/sources.ts";
import { stageWords } from "../report/sentences/stages.ts";
import { undecidedIntro } from "../report/sentences/unreviewed.ts";
import { describeSplits, visibilityStatement } from "../report/sentences/visibility.ts";
import { asText } from "../report/sentences/words.ts";
import { cleaned, fits, visible, withLists } from "./fit-result.ts";

const rateOnly = ({ rate, low, high, hits, answers }: Rate): Rate => ({ rate, low, high, hits, answers });

const adviceOnly = ({ kind, title, text, url }: Advice): object => ({ kind, title, text, url });

export const fallbackNote =
  'No run falls in this period, so only the latest is shown. Pass since: "all" for the whole history.';

/** Said with every list, since a figure means little without its period. */
export function periodOf({ window, coverage }: Report): object {
  const { first_run, last_run, fallback } = window;
  return {
    period: {
      first_run,
      last_run,
      runs: coverage.runs,
      answers: coverage.answers,
      ...(fallback && { note: fallbackNote }),
    },
  };
}

export function overviewOf(report: Report, valid: FilterValues): object {
  const { brand, count, window, coverage, visibility, change, trend, early_trend, ranking, about } = report;
  const lists = {
    movers: report.movers,
    milestones: report.milestones.toReversed().map((milestone) => ({
      date: milestone.date,
      label: milestone.label,
      verdict: asText(milestoneStatement(milestone, report)),
    })),
    brands: report.brands.map((row) => ({ name: row.name, own: row.own, ...rateOnly(row) })),
    providers: report.providers.map((row) => ({
      name: engineName(row, report.providers),
      provider: row.provider,
      model: row.model,
      ...rateOnly(row),
    })),
    advice: report.advice.map(adviceOnly),
    discovered: report.discovered.slice(0, 5).map(({ name, answers, site }) => ({ name, answers, site })),
    passages: about.passages
      .slice(0, 2)
      .map(({ text, answers, example }) => ({ text: oneLine(text, 300), answers, id: example.id })),
    prices: about.prices.slice(0, 5).map(({ price, answers }) => ({ price, answers })),
    // The report's first note is on the fallback too, but cannot name the argument.
    notes: window.fallback ? report.notes.with(0, fallbackNote) : report.notes,
    tags: valid.tags,
  };
  return withLists(lists, ({ passages, prices, tags, ...kept }) => ({
    brand,
    count,
    window,
    coverage,
    verdicts: [
      alarm(report),
      `Visibility: ${asText(visibilityStatement(report))}`,
      ...describeSplits(report),
      ...changeStatements(report).map((one) => `${one.label}: ${asText(one)}`),
      `Leader: ${asText(leaderStatement(report))}`,
      ...report.agreement
        .map((pair) => agreementText(pair, report))
        .map((text) => `${text.title}: ${asText(text)}`),
    ].filter(Boolean),
    visibility,
    change,
    trend,
    early_trend,
    ranking,
    ...kept,
    about: { passages, prices, denials: about.denials },
    valid_filters: {
      provider: valid.providers.slice(0, 30),
      tag: tags,
      country: valid.countries.slice(0, 50),
    },
  }));
}

export function promptRow(row: PromptRow, report: Report): object {
  const { prompt, tags, status, clear, rate, hits, answers, leader, margins, series, recent } = row;
  return {
    prompt,
    tags: tags.slice(0, 10),
    status,
    clear,
    stage: row.stage,
    unreviewed: row.unreviewed,
    verdict: promptVerdict(row, report),
    rate,
    ...margins.own,
    hits,
    answers,
    leader: leader && { ...leader, ...margins.leader },
    recent,
    engines: series
      .slice(0, 12)
      .map((one) => ({ name: engineName(one, series), hits: one.hits, answers: one.answers })),
    movers: movesOn(prompt, report),
  };
}

/** The typical answers are cut short. Their ids lead to the whole text. */
export function promptPageOf(row: PromptRow, details: PromptDetails, report: Report): object {
  const { change, funnels, finding, examples, searches, pages } = details;
  const reasons = details.reasons.map(({ example, ...reason }) => ({ ...reason, id: example.id }));
  const advice = details.advice.map(adviceOnly);
  return withLists({ reasons, searches, pages, advice }, (kept) => ({
    ...periodOf(report),
    ...promptRow(row, report),
    stage_meaning: row.stage && stageWords[row.stage].meaning,
    page: row.funnel.page,
    finding,
    change,
    funnels,
    ...kept,
    examples,
  }));
}

function promptVerdict(row: PromptRow, report: Report): string | null {
  const gap = isLosing(row) ? gapEvidence(row, report.count) : null;
  return {
    names_you: "It names the brand, so it is left out of the visibility.",
    other_market: "Its answers seem to be about another market, such as another city.",
    clear_gap: `A clear gap. ${gap}`,
    undecided: `Undecided. ${undecidedIntro}`,
    losing: gap,
    clear_lead: "A lead beyond the margins of error.",
    winning: "A lead within the margins of error.",
    tied: null,
    empty: null,
  }[verdictOn(row, report)];
}

export const sourceLists = ["sites", "pages", "outreach", "retrieved_not_cited", "own_pages"] as const;

export function sourceRowsOf(report: Report, list: (typeof sourceLists)[number]): object[] {
  if (list === "sites") return report.sources;
  if (list === "own_pages")
    return report.own_pages.map((row) => ({ ...row, prompts: row.prompts.slice(0, 5) }));
  if (list !== "outreach") return report[list];
  return worthApproaching(report).map((row) => ({
    ...row,
    action: outreachActions[row.kind].short,
    pages: row.pages.map(({ url, title, answers }) => ({ url, title, answers })),
  }));
}

const maxSources = 15;

/** From `start` on, as much of the text as fits. */
export function answerOf(id: string, answer: ScoredAnswer, start: number): object {
  const { run_id, ts, prompt_text, provider, model, searched, mentioned, cited } = answer;
  const sources = allSources(answer, []).sort((first, second) => Number(second.cited) - Number(first.cited));
  const head = cleaned({
    id,
    run_id,
    ts,
    prompt: prompt_text,
    provider,
    model,
    searched,
    mentioned: mentioned.slice(0, 30),
    cited: cited.slice(0, 30),
    sources: sources.slice(0, maxSources).map(({ url, host, title, cited }) => ({
      url: host && url.length < 200 ? url : null,
      host,
      title: title && oneLine(title, 60),
      cited,
    })),
    total_sources: sources.length,
  });
  const text = visible(answer.response_text);
  for (let length = 12_000; ; length = Math.floor(length * 0.8)) {
    // Never between the two halves of a character.
    const end = start + length + Number(/[\udc00-\udfff]/.test(text[start + length] ?? ""));
    const result = {
      ...head,
      next_cursor: end < text.length ? String(end) : null,
      quoted_text: text.slice(start, end),
    };
    if (fits(result) || length < 200) return result;
  }
}
