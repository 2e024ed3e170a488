// The next steps, worded from the facts of the report's advice.

import { clipped } from "../../core/format.ts";
import { hostOf } from "../../core/host.ts";
import type { PageProblem } from "../../core/types.ts";
import { note, paragraph, section, strong } from "../../document/parts.ts";
import type { Section } from "../../document/types.ts";
import type { AdviceFacts, GapFacts, LostFacts, PageRef } from "../advice/types.ts";
import type { Report } from "../json-types.ts";
import { assistantName } from "./engines.ts";
import type { Wording } from "./wording.ts";

const maxSteps = 3;
const columns = { prompt: 140, address: 70, name: 40 };

const problemSentences = {
  gone: "broken_gone",
  error: "broken_gone",
  redirected_home: "broken_gone",
  robots: "broken_blocked",
  noindex: "broken_blocked",
  script_rendered: "broken_script",
} as const satisfies Record<PageProblem["kind"], string>;

/** `page` is the one to work on, if the title does not name it. */
type Step = { title: string; text: string; page?: PageRef | null };

export function stepsSection({ advice }: Report, words: Wording): Section {
  const items = advice
    .flatMap(({ facts }) => stepFor(facts, words) ?? [])
    .slice(0, maxSteps)
    .map(({ title, text, page }) => ({
      text: strong(title),
      blocks: [
        paragraph(text),
        page && note({ text: words.say("page", { page: addressOf(page) }), href: page.url }),
      ],
    }));
  return section(words.say("steps"), [
    items.length > 0 ? { type: "list", ordered: true, items } : paragraph(words.say("no_steps")),
  ]);
}

/** Undefined for advice that is no step for the client to take. */
export function stepFor(facts: AdviceFacts, words: Wording): Step | undefined {
  const { say, join, count } = words;
  const prompt = clipped(("prompts" in facts && facts.prompts[0]) || "", columns.prompt);
  switch (facts.type) {
    case "no_page":
      return { title: say("no_page", { prompt }), text: join(gapText(facts.gap, words), say("no_page_how")) };
    case "not_found":
    case "not_cited":
    case "not_named":
    case "behind":
      return {
        title: say("improve", { prompt }),
        text: join(gapText(facts.gap, words), say(`${facts.type}_how`)),
        page: facts.page,
      };
    case "lost":
      return { title: say("lost", { prompt }), text: lossText(facts, words), page: facts.page };
    case "broken_page":
      return {
        title: say("broken", { page: addressOf(facts.page) }),
        text: say(problemSentences[facts.problem], { date: words.day(facts.checked_at) }),
      };
    case "best_page":
      return {
        title: say("best_page", { page: addressOf(facts.page) }),
        text: say("best_page_how", { answers: count("answers", facts.cited) }),
      };
    case "outreach":
      return {
        title: say(facts.site, { site: clipped(facts.host, columns.address) }),
        text: join(
          say("outreach", { site: facts.host, answers: count("answers", facts.gap_answers) }),
          say(`${facts.site}_how`),
        ),
      };
    default:
      return undefined;
  }
}

function gapText(
  { rival, rival_rate, rate, pooled, certain }: GapFacts,
  { say, join, percent }: Wording,
): string {
  const [theirs, yours] = [percent(rival_rate), percent(rate)];
  const standing =
    rival === null
      ? say("gap_alone", { yours })
      : say(pooled ? "gap_pooled" : "gap", { rival: clipped(rival, columns.name), theirs, yours });
  return join(standing, !certain && say("gap_uncertain"));
}

function lossText(
  { since, before, after, engine, page, is_cited_unnamed }: LostFacts,
  words: Wording,
): string {
  const { say, percent } = words;
  const fall = { date: words.day(since), before: percent(before), after: percent(after) };
  return words.join(
    engine ? say("lost_on", { ...fall, engine: assistantName(engine, words) }) : say("lost_when", fall),
    say(is_cited_unnamed && !page ? "not_named_how" : "lost_how"),
  );
}

/** With its site, since a client does not read a bare path as a page. */
function addressOf({ label, url }: PageRef): string {
  const site = label.startsWith("/") ? (hostOf(url) ?? "") : "";
  return clipped(site + label, columns.address);
}
