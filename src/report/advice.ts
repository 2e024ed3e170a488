// What to do next, and what to bear in mind, drawn from the figures alone.
import { fewestPrompts } from "../analysis/change.ts";
import { isLosing, type PromptRow } from "../analysis/gaps.ts";
import { list, number, oneLine, plural } from "../format.ts";
import type { Advice, Figures } from "./shape.ts";
import { counted, date, describeSwitch, gapEvidence, points, switchEffect } from "./wording.ts";

type Setting = { hasSite: boolean; command(words: string[]): string };
type Draft = Pick<Advice, "kind" | "title" | "text"> & Partial<Advice>;

const quoted = (prompt: string): string => `“${oneLine(prompt, 90)}”`;
const examples = (rows: PromptRow[]): string => list(rows.slice(0, 2).map((row) => quoted(row.prompt)));

export function adviceFor(figures: Figures, setting: Setting): Advice[] {
  const [firstGap, secondGap] = gapAdvice(figures, setting);
  const [firstRival, ...otherRivals] = rivalAdvice(figures, setting);
  const drafts = [
    failureAdvice(figures, setting),
    firstGap,
    outreachAdvice(figures),
    retrievedAdvice(figures),
    firstRival,
    secondGap,
    ...otherRivals,
    ...promptAdvice(figures),
    !setting.hasSite &&
      ({
        kind: "site",
        title: "Add your site to the config",
        text: `Without a site among ${figures.brand}'s aliases, citations of your pages are not counted as yours.`,
      } as const),
    sensitivityAdvice(figures),
  ];
  return drafts.flatMap((draft) => (draft ? { command: null, url: null, ...draft } : []));
}

function failureAdvice({ coverage: { failed, answers } }: Figures, { command }: Setting): Draft | undefined {
  if (failed <= (failed + answers) / 10) return undefined;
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
  if (!page || page.gap_answers < 2) return undefined;
  const text = `${page.title ? quoted(page.title) : "This page"} is cited in ${plural(page.gap_answers, "answer")} that name a competitor and not you. See whether it covers you, and ask if not.`;
  return { kind: "outreach", title: `Get onto ${page.page.replace(/[/?].*/, "")}`, text, url: page.url };
}

function retrievedAdvice({ retrieved_not_cited: [page] }: Figures): Draft | undefined {
  if (!page || page.retrieved < 3) return undefined;
  const text = `Engines read it for ${plural(page.retrieved + page.answers, "answer")} and cited it in ${number(page.answers)}. They find it, so try stating facts and prices that they can quote.`;
  return { kind: "retrieved", title: `Make ${oneLine(page.page, 60)} worth citing`, text, url: page.url };
}

function rivalAdvice({ discovered, coverage }: Figures, { command }: Setting): Draft[] {
  return discovered
    .filter(({ answers }) => answers >= Math.max(3, coverage.answers / 20))
    .slice(0, 3)
    .map(({ name, answers }) => ({
      kind: "rival",
      title: `Consider tracking ${name}`,
      text: `It is recommended in ${number(answers)} of ${plural(coverage.answers, "answer")}. Adding it scores all stored answers again, at no cost.`,
      command: command(["add", "competitor", name]),
    }));
}

function promptAdvice({ prompts, echoes, count, brand }: Figures): (Draft | false)[] {
  const empty = prompts.filter((row) => row.status === "empty");
  return [
    empty.length > 0 && {
      kind: "empty",
      title: `Review ${plural(empty.length, "prompt")} where no tracked brand is ${counted[count]}`,
      text: `Such as ${examples(empty)}. If the answers recommend others, track them. If they recommend nobody, ask for a recommendation or drop the prompt.`,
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
    const text = `With ${plural(prompts.length, "prompt")} no change can be told from noise. It takes ${fewestPrompts}, and 20 or more is better.`;
    return { kind: "sensitivity", title: "Add prompts", text };
  }
  return {
    kind: "sensitivity",
    title: `Expect to detect changes of about ${points(smallest)} or more`,
    text: `That is what ${plural(prompts.length, "prompt")} at this many samples can show from one run to the next. Four times the answers would halve it, as the 28-day trend does.`,
  };
}

export function notesFor({ window, coverage, history }: Figures): string[] {
  const switches = history
    .filter(({ ts }) => ts >= window.first_run)
    .flatMap(({ ts, model_changes }) => model_changes.map((change) => ({ ts, change })));
  const notes = [
    window.fallback &&
      `No run falls in the period asked for, so this shows the latest run, of ${date(window.last_run)}.`,
    window.unfinished_runs > 0 &&
      `${plural(window.unfinished_runs, "run")} here did not finish, so some prompts may be missing.`,
    coverage.failed > 0 &&
      `${plural(coverage.failed, "failed call is", "failed calls are")} left out of every rate.`,
    coverage.unsearched > coverage.answers / 10 &&
      `${plural(coverage.unsearched, "answer was", "answers were")} given from memory, without a web search.`,
    ...switches.slice(-3).map(({ ts, change }) => {
      return `${describeSwitch(change)} on ${date(ts)}. ${switchEffect(change)}`;
    }),
  ];
  return notes.filter((note) => typeof note === "string");
}
