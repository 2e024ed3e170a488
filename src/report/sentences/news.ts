// What happened lately, most important first. Each piece is a label and a sentence or two.

import { droppedEngines, failedEngines } from "../../analysis/caveats.ts";
import { isClear } from "../../analysis/change/before-and-after.ts";
import { isBorneOut } from "../../analysis/change/milestones.ts";
import { moverOf } from "../../analysis/change/movers.ts";
import { rateIn } from "../../analysis/statistics/basics.ts";
import { week } from "../../core/durations.ts";
import { capitalise, list, oneLine, percent, plural } from "../../core/format.ts";
import { inTurns } from "../../core/in-turns.ts";
import { strong } from "../../document/parts.ts";
import type { Text, Tone } from "../../document/types.ts";
import type { Figures } from "../json-types.ts";
import { claimLabels } from "./about.ts";
import { engineName, failureRemarks, noAnswersSince, providerName } from "./engines.ts";
import { moveWords } from "./movers.ts";
import { describeSplits } from "./visibility.ts";
import { date, quoted } from "./words.ts";

/** Its details are on the page of `prompt`, or else at `anchor`. */
export type News = { label: string; tone: Tone; text: Text; prompt?: string; anchor?: string };

const maxNews = 3;
/** After this long, a milestone's result or a review's claim is no longer news. */
const newsLife = 8 * week;

/** The kinds take turns, so that many lost prompts do not hide a milestone's result. */
export function newsOf(figures: Figures): News[] {
  const moves = moverNews(figures);
  const kinds = [
    engineNews(figures),
    milestoneNews(figures),
    moves.filter(({ tone }) => tone === "bad"),
    claimNews(figures),
    moves.filter(({ tone }) => tone === "good"),
  ];
  const splits = describeSplits(figures)
    .slice(0, 1)
    .map((text): News => ({ label: "Worth knowing", tone: "muted", text, anchor: "prompts" }));
  return [...inTurns(kinds.map((kind) => kind.values())), ...splits].slice(0, maxNews);
}

function engineNews({ providers, history, window, client }: Figures): News[] {
  const others = providers
    .filter(({ coverage }) => coverage.answers > 0)
    .map((row) => engineName(row, providers));
  const failed = failedEngines(providers).map((engine): News => {
    const { failures, answers } = engine.coverage;
    const rest =
      answers === 0
        ? `The figures are from ${list(others)} alone.`
        : `Only ${plural(answers, "answer")} came.`;
    return {
      label: `${engineName(engine, providers)} failed`,
      tone: "warning",
      text: `${capitalise(list(failureRemarks(failures, client)))}. ${rest}`,
      anchor: "coverage",
    };
  });
  const dropped = droppedEngines(history, window).map(
    ({ ts, names }): News => ({
      label: "Answers are missing",
      tone: "warning",
      text: noAnswersSince(names, date(ts, false)),
      anchor: "coverage",
    }),
  );
  return failed.length > 0 ? failed : dropped;
}

function milestoneNews({ milestones, window }: Figures): News[] {
  return milestones
    .filter(({ date: day }) => Date.parse(window.last_run) - Date.parse(day) <= newsLife)
    .toReversed()
    .flatMap((milestone) => milestoneResult(milestone) ?? []);
}

function milestoneResult({
  label,
  tags,
  prompts = [],
  change,
  control,
  net,
}: Figures["milestones"][number]): News | undefined {
  if (!change || change.verdict === "insufficient") return undefined;
  const subject =
    tags.length + prompts.length > 0
      ? `Your visibility on ${plural(change.prompts, "prompt")}`
      : "Your visibility";
  const sentence = (verb: string): Text => [
    `${subject} ${verb} after `,
    strong(`“${oneLine(label, 50)}”`),
    ".",
  ];
  const anchor = "milestones";
  if (!isClear(change))
    return { label: "Your work", tone: "muted", text: sentence("did not clearly change"), anchor };
  const isUp = change.verdict === "up";
  const moved = sentence(
    `${isUp ? "rose" : "fell"} from ${percent(change.before)} to ${percent(change.after)}`,
  );
  if (!isBorneOut({ change, net }))
    return { label: `Could be a general ${isUp ? "rise" : "fall"}`, tone: "muted", text: moved, anchor };
  const others =
    control?.verdict === change.verdict
      ? ` Other prompts ${isUp ? "rose" : "fell"} less.`
      : " Other prompts did not.";
  return {
    label: isUp ? "Up after your work" : "Down after your work",
    tone: isUp ? "good" : "bad",
    text: [moved, others],
    anchor,
  };
}

function claimNews({
  about: {
    claims: [top],
  },
  window,
}: Figures): News[] {
  if (!top || Date.parse(window.last_run) - Date.parse(top.reviewed_at) > newsLife) return [];
  // Later answers are not in its count.
  const when = window.last_run > top.reviewed_at ? ` up to ${date(top.reviewed_at, false)}` : "";
  const text = [
    strong(top.summary.replace(/[.。]$/, "")),
    `, in ${plural(top.answers, "answer")}${when}: ${quoted(top.quotes[0] ?? "")}`,
  ];
  return [{ label: claimLabels[top.kind], tone: "warning", text, anchor: "claims" }];
}

function moverNews({ movers }: Figures): News[] {
  return [...new Set(movers.map(({ prompt }) => prompt))].flatMap((prompt) => {
    const mover = moverOf(prompt, movers);
    if (!mover) return [];
    const { direction, provider, app, before, after, first_seen } = mover;
    const where = provider ? ` on ${providerName({ provider, app })}` : "";
    return {
      label: `${moveWords[direction].verb} around ${date(first_seen, false)}`,
      tone: moveWords[direction].tone,
      text: [
        strong(quoted(prompt)),
        ` You went from ${percent(rateIn(before))} to ${percent(rateIn(after))} of answers${where}.`,
      ],
      prompt,
    };
  });
}
