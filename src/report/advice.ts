// What to do next.
import { byStatus, isLosing, type PromptRow } from "../analysis/gaps.ts";
import { list, number, oneLine, plural } from "../core/format.ts";
import type { Advice, Figures } from "./json-types.ts";
import { gapEvidence } from "./sentences/leader.ts";
import { isMostlyEmpty } from "./sentences/notes.ts";
import { counted, points, quoted } from "./sentences/words.ts";

type Setting = { command(words: string[]): string };
type Draft = Pick<Advice, "kind" | "title" | "text"> & Partial<Advice>;

const examples = (rows: PromptRow[]): string => list(rows.slice(0, 2).map((row) => quoted(row.prompt)));

/** Above this share of calls, failures affect the figures. */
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
  const { empty } = byStatus(prompts);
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

/** Above this, one run can show only a collapse or a leap. */
const coarseChange = 0.5;

function sensitivityAdvice({ detectable_change: smallest, prompts }: Figures): Draft {
  const asked = plural(prompts.length, "prompt");
  if (smallest === null || smallest > coarseChange) {
    const text = `With ${asked} at this many samples, ${smallest === null ? "no change" : "only a very large change"} can be seen from one run to the next. About 20 prompts with 3 samples each is a good start.`;
    return { kind: "sensitivity", title: "Add prompts or samples", text };
  }
  return {
    kind: "sensitivity",
    title: `Add prompts to see changes smaller than ${points(smallest)}`,
    text: `That is about the smallest that ${asked} at this many samples can detect from one run to the next. Four times the answers would halve it.`,
  };
}
