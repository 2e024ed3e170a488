// The words of each piece of advice: a short title, and at most two short sentences.

import type { Count } from "../../analysis/statistics/basics.ts";
import { list, number, oneLine, percent, plural, shortList } from "../../core/format.ts";
import type { PageProblem } from "../../core/types.ts";
import type { AdviceFacts, DoneFacts, LostFacts, PageRef, WorkFacts } from "../advice/types.ts";
import type { Advice, Figures } from "../json-types.ts";
import { providerName } from "./engines.ts";
import { outreachActions } from "./sources.ts";
import { contendersSentence, namesAppear } from "./unreviewed.ts";
import { counted, date, outOf, quoted } from "./words.ts";

type Words = Pick<Advice, "title" | "text">;
type FactsOf = { [Type in AdviceFacts["type"]]: Extract<AdviceFacts, { type: Type }> };
/** `verb` is what the report counts: "named" or "cited". */
type Sentences = { [Type in keyof FactsOf]: (facts: FactsOf[Type], verb: string) => Words };

export function wordAdvice<Type extends keyof FactsOf>(
  facts: FactsOf[Type] & { type: Type },
  { count }: Pick<Figures, "count">,
): Words {
  return sentences[facts.type](facts, counted[count]);
}

const sentences: Sentences = {
  no_page: (facts, verb) => ({
    title: hedged(`Publish an answer to ${about(facts)}`, facts),
    text: `${standing(facts, verb)} Engines seldom or never use your site for it.`,
  }),
  not_found: (facts, verb) => ({
    title: hedged(`Help engines find ${label(facts.page)} for ${about(facts)}`, facts),
    text: `${standing(facts, verb)} Engines seldom use this page, so put the buyer's words in its title and get links to it.`,
  }),
  not_cited: (facts) => ({
    title: hedged(`Make ${label(facts.page)} worth citing`, facts),
    text: `For ${about(facts)}, engines read your site in ${plural(facts.only_read, "answer")} but cite other sites. Start the page with a direct answer, with figures or prices.`,
  }),
  not_named: (facts) => ({
    title: `Put your name in the key sentences of ${facts.page ? label(facts.page) : "your cited pages"}`,
    text: `For ${about(facts)}, ${plural(facts.only_cited, "answer")} use your site as a source but do not name you. Open the page with your name and what you offer.`,
  }),
  behind: (facts, verb) =>
    facts.gap.answers === 1 && !facts.page
      ? {
          title: hedged(`See why you are left out of ${about(facts)}`, facts),
          text: `${standing(facts, verb)} Read the answer first: one that recommends nobody needs no work.`,
        }
      : {
          title: hedged(
            facts.page
              ? `Improve ${label(facts.page)} for ${about(facts)}`
              : `Give reasons to choose you for ${about(facts)}`,
            facts,
          ),
          text: `${standing(facts, verb)} Read why engines choose ${facts.gap.rival ?? "others"}, and answer those points on ${facts.page ? "this page" : "your site"}.`,
        },
  lost: (facts, verb) => ({
    title: facts.page ? `Check ${label(facts.page)} to win back ${about(facts)}` : `Win back ${about(facts)}`,
    text: `Around ${date(facts.since, false)} you fell from being ${verb} in ${percent(facts.before)} of answers to ${percent(facts.after)}${facts.engine ? ` on ${providerName(facts.engine)}` : ""}. ${afterLoss(facts)}`,
  }),
  broken_page: ({ page, problem, status, checked_at, lost_prompts, prompts }) => ({
    title: repairs[problem](label(page), status),
    text: `An audit found this on ${date(checked_at, false)}. ${
      lost_prompts > 0
        ? `Engines used to cite the page for ${about({ prompts: prompts.slice(0, lost_prompts) })}, which you lost.`
        : "Engines cannot keep using a page that they cannot read."
    }`,
  }),
  done: (facts, verb) => ({
    title: `${progress(facts)}: ${facts.page ? label(facts.page) : about(facts)}`,
    text: sinceDone(facts, verb),
  }),
  best_page: ({ page, cited, is_recent }) => ({
    title: `Keep ${label(page)} up to date`,
    text: `It is your best page: engines cite it in ${plural(cited, "answer")}${is_recent ? " of the latest runs" : ""}. Keep its facts current, and do not change its address.`,
  }),
  other_market: ({ prompts }) => ({
    title: `Check whether ${prompts.length > 1 ? `${number(prompts.length)} prompts are` : "this prompt is"} in your market`,
    text: `Answers to ${shortList(prompts.map(quoted), 2)} never name you, and list other companies than your other prompts do. If you do not sell there, dismiss this; if you do, put your page for it in the config.`,
  }),
  outreach: ({ host, site, answers, gap_answers }) => {
    const { action, how } = outreachActions[site];
    // Some answers that cite it name you, so you may be on it already.
    const mayBeListed = site === "directory" && gap_answers < answers * 0.9;
    return {
      title: `${mayBeListed ? "Rank higher on" : action} ${host}`,
      text: `Engines cite it in ${plural(gap_answers, "answer")} that do not name you. ${how}`,
    };
  },
  failed_run: () => ({
    title: "Find out why the latest run failed",
    text: "This command tries each key, and checks the config.",
  }),
  failed_calls: ({ failed, calls }) => ({
    title: "Retry the failed calls",
    text: `${number(failed)} of ${plural(calls, "call")} failed. Without their answers, the figures are less certain.`,
  }),
  review: (facts) => ({
    title: "Choose which rivals to track",
    text: `${reasonToReview(facts)} A review finds the rivals among them, and counts them in the answers that you already have.`,
  }),
  alias: ({ brand, missing, is_estimate }) => {
    const evidence = missing.map(({ alias, kind, answers }) =>
      kind === "name"
        ? `${quoted(alias)} is listed in ${is_estimate ? "about " : ""}${plural(answers, "more answer")}`
        : `${alias} is cited in ${plural(answers, "answer")}`,
    );
    return {
      title: `Add ${list(missing.map(({ alias }) => alias))} to ${brand}`,
      text: `${list(evidence)}. If ${missing.length > 1 ? "these are" : "that is"} ${brand}, its figures are too low until you add ${missing.length > 1 ? "them" : "it"}.`,
    };
  },
  empty_prompts: ({ prompts }, verb) => ({
    title: `Reword ${plural(prompts.length, "prompt")} where no tracked brand is ${verb}`,
    text: `Make ${shortList(prompts.map(quoted), 2)} ask for a recommendation. Remove any prompt that is outside your market.`,
  }),
  no_site: ({ brand }) => ({
    title: "Add your site to the config",
    text: `Without a site among ${brand}'s aliases, citations of your pages are not counted as yours.`,
  }),
  small_setup: ({ prompt_count }) => ({
    title: "Add prompts or samples",
    text: `With ${plural(prompt_count, "prompt")}, a real change can take many runs to show. About 20 prompts, asked three times each, are a good start.`,
  }),
};

const repairs: Record<PageProblem["kind"], (page: string, status: number | null) => string> = {
  gone: (page, status) => `Restore ${page}: it gives a ${status ?? 404}`,
  redirected_home: (page) => `Restore ${page}: it leads to your home page`,
  error: (page, status) => `Fix ${page}: ${status ? `it gives a ${status}` : "it does not load"}`,
  robots: (page) => `Unblock ${page}: robots.txt keeps engines out`,
  noindex: (page) => `Unblock ${page}: it is marked "noindex"`,
  script_rendered: (page) => `Fix ${page}: it has no text without JavaScript`,
};

function label(page: PageRef): string {
  return `${page.label.includes("/") ? "" : "the home page of "}${oneLine(page.label, 60)}`;
}

function about({ prompts: [first = "", ...others] }: { prompts: string[] }): string {
  return others.length > 0 ? `${quoted(first)} and ${plural(others.length, "more prompt")}` : quoted(first);
}

function hedged(title: string, { gap }: WorkFacts): string {
  return gap.certain ? title : `${title} (not certain yet)`;
}

function standing(
  { gap: { rival, rival_rate, rate, answers, is_recent, pooled }, prompts }: WorkFacts,
  verb: string,
): string {
  if (rival === null)
    return rate > 0
      ? `You are ${verb} in only ${percent(rate)} of its answers.`
      : `You are never ${verb} in its answers.`;
  if (pooled) {
    const topic = pooled.tag ? ` about ${quoted(pooled.tag)}` : "";
    const widest = prompts.length > 1 ? "the first of these" : "this one";
    return `${rival} is clearly ahead when ${plural(pooled.prompts, "prompt")}${topic} are counted together. Start with ${widest}, where the gap is widest.`;
  }
  const [ofOne, ofSeveral] = is_recent
    ? ["Over the latest runs, ", "In the latest runs of the first prompt, "]
    : ["", "For the first prompt, "];
  const scope = prompts.length > 1 ? ofSeveral : ofOne;
  if (answers === 1) return `${scope}${rival} is ${verb} in the only answer so far, and you are not.`;
  const of = answers < 10 ? plural(answers, "answer") : "answers";
  const yours = rate > 0 ? percent(rate) : "none";
  return `${scope}${rival} is ${verb} in ${percent(rival_rate)} of ${of}, and you are in ${yours}.`;
}

function afterLoss({ page, newcomer, is_cited_unnamed }: LostFacts): string {
  if (page) return "Engines cite this page less since then, so see whether it still loads and is up to date.";
  if (is_cited_unnamed) return "Engines still cite your site, so put your name in its key sentences.";
  if (newcomer) return `Engines now cite ${oneLine(newcomer, 60)} more, so see what it says about you.`;
  return "Read an answer from before and one from since, to see who took your place.";
}

function progress({ is_cited, was_cited, after }: DoneFacts): string {
  if (is_cited) return "Published and cited";
  return was_cited && after.answers === 0 ? "Published, no result yet" : "Published, not cited yet";
}

function sinceDone({ date: day, before, after, is_cited }: DoneFacts, verb: string): string {
  if (after.answers === 0)
    return `You marked this as done on ${date(day, false)}. The next runs will show whether engines use it.`;
  const share = (count: Count): string =>
    count.hits > 0 ? outOf(count) : `none of ${plural(count.answers, "answer")}`;
  const now = `Since ${date(day, false)} you are ${verb} in ${share(after)}.`;
  if (!is_cited) return `${now} Engines can take some weeks to find a page.`;
  return before.answers > 0 ? `${now} Before, it was ${share(before)}.` : now;
}

function reasonToReview({ ahead, close, undecided_prompts, frequent }: FactsOf["review"]): string {
  if (ahead + close > 0) return contendersSentence({ untracked_ahead: ahead, untracked_close: close });
  if (undecided_prompts > 0)
    return `On ${plural(undecided_prompts, "prompt")}, untracked names appear about as often as you, or more.`;
  return `${namesAppear(frequent)} in several answers.`;
}
