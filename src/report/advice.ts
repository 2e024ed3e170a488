// What to do next, and notes on how to read the figures.
import { fewestPrompts } from "../analysis/change.ts";
import { isLosing, type PromptRow } from "../analysis/gaps.ts";
import { mean } from "../analysis/statistics.ts";
import { list, number, oneLine, percent, plural } from "../core/format.ts";
import type { Advice, Figures } from "./json-types.ts";
import { counted, date, describeSwitch, gapEvidence, points, switchEffect } from "./sentences.ts";

type Setting = { command(words: string[]): string };
type Draft = Pick<Advice, "kind" | "title" | "text"> & Partial<Advice>;

const quoted = (prompt: string): string => `“${oneLine(prompt, 90)}”`;
const examples = (rows: PromptRow[]): string => list(rows.slice(0, 2).map((row) => quoted(row.prompt)));

/** Above this share of calls or answers, failures or missing searches affect the figures. */
const notableShare = 0.1;
/** Fewer answers than this are too little evidence for advice. */
const minAnswers = { outreach: 2, retrieved: 3, rival: 3 };

export function adviceFor(figures: Figures, setting: Setting): Advice[] {
  const [firstGap, secondGap] = gapAdvice(figures, setting);
  const [firstRival, ...otherRivals] = rivalAdvice(figures, setting);
  const [emptyAdvice, echoAdvice] = promptAdvice(figures);
  const hasFewPrompts = figures.detectable_change === null;
  const drafts = [
    failureAdvice(figures, setting),
    isMostlyEmpty(figures) && emptyAdvice,
    firstGap,
    hasFewPrompts && sensitivityAdvice(figures),
    outreachAdvice(figures),
    retrievedAdvice(figures),
    firstRival,
    secondGap,
    ...otherRivals,
    !isMostlyEmpty(figures) && emptyAdvice,
    echoAdvice,
    !figures.brands.find((brand) => brand.own)?.has_site &&
      ({
        kind: "site",
        title: "Add your site to the config",
        text: `Without a site among ${figures.brand}'s aliases, citations of your pages are not counted as yours.`,
      } as const),
    !hasFewPrompts && sensitivityAdvice(figures),
  ];
  return drafts.flatMap((draft) => (draft ? { command: null, url: null, ...draft } : []));
}

function isMostlyEmpty({ prompts }: Figures): boolean {
  return prompts.filter((row) => row.status === "empty").length > prompts.length / 3;
}

function failureAdvice(
  { coverage: { failed, answers }, failed_run }: Figures,
  { command }: Setting,
): Draft | undefined {
  if (failed_run)
    return {
      kind: "failures",
      title: "Find out why the latest run failed",
      text: "This tries each key, and checks the config.",
      command: command(["check", "--online"]),
    };
  if (failed <= (failed + answers) * notableShare) return undefined;
  const text = `${number(failed)} of ${plural(failed + answers, "call")} failed. They are left out of every rate, which makes the figures less certain.`;
  return {
    kind: "failures",
    title: "Ask the failed calls again",
    text,
    command: command(["run", "--retry-failed"]),
  };
}

function gapAdvice({ prompts, count }: Figures, { command }: Setting): Draft[] {
  return prompts
    .filter(isLosing)
    .slice(0, 2)
    .map((row) => ({
      kind: "gap",
      title: `${row.clear ? "Publish an answer to" : "Look into"} ${quoted(row.prompt)}`,
      text: gapEvidence(row, count),
      command: command(["suggest", "--prompt", oneLine(row.prompt).replace(/^[-\s]+/, "")]),
    }));
}

function outreachAdvice({ source_gaps: [page] }: Figures): Draft | undefined {
  if (!page || page.gap_answers < minAnswers.outreach) return undefined;
  const text = `${page.title ? quoted(page.title) : "This page"} is cited in ${plural(page.gap_answers, "answer")} that name a competitor and not you. See whether it covers you, and ask if not.`;
  return { kind: "outreach", title: `Get onto ${page.page.replace(/[/?].*/, "")}`, text, url: page.url };
}

function retrievedAdvice({ retrieved_not_cited: [page] }: Figures): Draft | undefined {
  if (!page || page.retrieved < minAnswers.retrieved) return undefined;
  const text = `Engines read it for ${plural(page.retrieved + page.answers, "answer")} and cited it in ${page.answers ? number(page.answers) : "none"}. They find it, so try stating facts and prices that they can quote.`;
  return { kind: "retrieved", title: `Make ${oneLine(page.page, 60)} worth citing`, text, url: page.url };
}

function rivalAdvice({ discovered, discovered_nearby, visibility }: Figures, { command }: Setting): Draft[] {
  // With prompts from several markets, the most recommended name may be no rival at all.
  const isNearby = visibility.hits > 0 && discovered_nearby.length > 0;
  return (isNearby ? discovered_nearby : discovered)
    .filter(({ answers }) => answers >= minAnswers.rival)
    .slice(0, 3)
    .map(({ name, answers }) => ({
      kind: "rival",
      title: `Consider tracking ${name}`,
      text: `It is recommended in ${plural(answers, "answer")}${isNearby ? " to prompts where you appear too" : ""}. Adding it scores all stored answers again, at no cost.`,
      command: command(["add", "competitor", name]),
    }));
}

function promptAdvice({ prompts, echoes, count, brand }: Figures): (Draft | false)[] {
  const empty = prompts.filter((row) => row.status === "empty");
  return [
    empty.length > 0 && {
      kind: "empty",
      title: `Review ${plural(empty.length, "prompt")} where no tracked brand is ${counted[count]}`,
      text: `Such as ${examples(empty)}. Drop those outside your market. For the rest, track whoever is recommended, or reword them to ask for a recommendation.`,
    },
    echoes.length > 0 && {
      kind: "echo",
      title: `Reword ${plural(echoes.length, "prompt that names", "prompts that name")} ${brand}`,
      text: `Such as ${examples(echoes)}. An answer repeats the name it was asked about, so these are left out of your visibility.`,
    },
  ];
}

function sensitivityAdvice({ detectable_change: smallest, prompts }: Figures): Draft {
  if (smallest === null) {
    const text = `With ${plural(prompts.length, "prompt")} a change cannot be separated from noise. It takes ${fewestPrompts}, and 20 or more is better.`;
    return { kind: "sensitivity", title: "Add prompts", text };
  }
  return {
    kind: "sensitivity",
    title: `Add prompts to see changes smaller than ${points(smallest)}`,
    text: `That is about the smallest that ${plural(prompts.length, "prompt")} at this many samples can detect from one run to the next. Four times the answers would halve it, as the 28-day trend does.`,
  };
}

export function notesFor(figures: Figures): string[] {
  const { window, coverage, history, prompts, count } = figures;
  const contested = prompts.filter((row) => row.status !== "empty");
  const switches = history
    .filter(({ ts }) => ts >= window.first_run)
    .flatMap(({ ts, model_changes }) => model_changes.map((change) => ({ ts, change })));
  const notes = [
    window.fallback &&
      `No run with answers falls in the period asked for, so this shows the latest one, of ${date(window.last_run)}.`,
    isMostlyEmpty(figures) &&
      contested.length > 0 &&
      `No tracked brand is ${counted[count]} on ${number(prompts.length - contested.length)} of ${plural(prompts.length, "prompt")}, which lowers every rate. On the other ${number(contested.length)}, your visibility is ${percent(mean(contested.map((row) => row.rate)))}.`,
    window.unfinished_runs > 0 &&
      `${plural(window.unfinished_runs, "run")} here did not finish, so some prompts may be missing.`,
    coverage.failed > 0 &&
      `${plural(coverage.failed, "failed call is", "failed calls are")} left out of every rate.`,
    coverage.unsearched > coverage.answers * notableShare &&
      `${plural(coverage.unsearched, "answer was", "answers were")} given from memory, without a web search.`,
    ...switches.slice(-3).map(({ ts, change }) => {
      return `${describeSwitch(change)} on ${date(ts)}. ${switchEffect(change)}`;
    }),
  ];
  return notes.filter((note) => typeof note === "string");
}
