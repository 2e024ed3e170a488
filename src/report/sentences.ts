// The report's findings in plain words, the same in the terminal, markdown, HTML and the webhook.
import { type Change, fewestPrompts } from "../analysis/change.ts";
import type { Coverage } from "../analysis/coverage.ts";
import { leadOf, type PromptRow } from "../analysis/gaps.ts";
import type { ModelChange } from "../analysis/history.ts";
import type { Rate } from "../analysis/rates.ts";
import type { Owner } from "../analysis/sources.ts";
import { dollars, list, number, percent, place, plural } from "../core/format.ts";
import type { CountMode, Location } from "../core/types.ts";
import { findEngine } from "../providers/registry.ts";
import type { Figures } from "./json-types.ts";

export type Finding = { headline: string; detail: string };

export const counted: Record<CountMode, string> = {
  mentioned: "named",
  cited: "cited",
  either: "named or cited",
};

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function date(iso: string, withYear = true): string {
  const [, dayOfMonth, month, year] = new Date(iso).toUTCString().split(" ");
  return `${Number(dayOfMonth)} ${month}${withYear ? ` ${year}` : ""}`;
}

export function range({ low, high }: Pick<Rate, "low" | "high">): string {
  return low === null || high === null ? "–" : `${Math.round(low * 100)}–${Math.round(high * 100)}%`;
}

export function points(fraction: number): string {
  return plural(Math.round(Math.abs(fraction) * 100), "point");
}

function signed(fraction: number): string {
  const rounded =
    Math.abs(fraction) < 0.005 ? Number((fraction * 100).toFixed(1)) : Math.round(fraction * 100);
  return rounded === 0 ? "0" : `${rounded > 0 ? "+" : "−"}${Math.abs(rounded)}`;
}

function providerName(provider: string): string {
  return findEngine(provider)?.label ?? (provider === "chatgpt" ? "ChatGPT (imported)" : provider);
}

type Asked = { provider: string; model: string; web_search: boolean; location?: Location | null };

/** As short as it can be while it tells this engine from the `others`. */
export function engineName(engine: Asked, others: Asked[]): string {
  const { provider, model, web_search, location } = engine;
  const siblings = others.filter((other) => other.provider === provider);
  const needsModel =
    ["serpapi", "openrouter"].includes(provider) || siblings.some((other) => other.model !== model);
  const needsPlace = siblings.some((other) => JSON.stringify(other.location) !== JSON.stringify(location));
  const details = [
    needsModel && model,
    !web_search && "no search",
    needsPlace && location && place(location),
  ].filter(Boolean);
  return `${providerName(provider)}${details.length > 0 ? ` (${details.join(", ")})` : ""}`;
}

export function scopeLine({ window, coverage, providers, filters }: Figures): string {
  const [first, last] = [date(window.first_run), date(window.last_run)];
  const engines = [...new Set(providers.map(({ provider }) => providerName(provider)))];
  return [
    first === last ? first : `${first} to ${last}`,
    plural(coverage.runs, "run"),
    plural(coverage.prompts, "prompt") +
      (filters.tags.length > 0 ? ` tagged ${list(filters.tags, "or")}` : ""),
    `${plural(coverage.answers, "answer")} from ${list(engines)}`,
  ].join(" · ");
}

/** Said before anything else, or old figures would be taken for this week's. */
export function alarm({ failed_run }: Figures): string | undefined {
  if (!failed_run) return undefined;
  return `The run of ${date(failed_run.ts)} got no answers: ${list(failureRemarks(failed_run.failures))}. The figures here are from earlier runs.`;
}

export function failureRemarks(failures: Coverage["failures"]): string[] {
  const causes: Record<string, string> = {
    auth: "key refused",
    quota: "out of credit",
    model: "model not available",
  };
  return failures.map(
    ({ code, calls }) =>
      `${plural(calls, "call")} failed (${Object.hasOwn(causes, code) ? causes[code] : code})`,
  );
}

export function visibilityFinding({ brand, count, visibility, echoes }: Figures): Finding {
  if (visibility.rate === null) {
    return {
      headline: "Not measured",
      detail: `Every prompt names ${brand} itself, so the answers only echo it. Add prompts that name no brand.`,
    };
  }
  const { hits, answers } = visibility;
  const isWeighted = percent(hits / answers) !== percent(visibility.rate);
  const counts = `${brand} is ${counted[count]} in ${number(hits)} of ${plural(answers, "answer")}${echoes.length > 0 ? " to prompts that do not name it" : ""}`;
  return {
    headline: percent(visibility.rate),
    detail: `${counts}${isWeighted ? ", with each prompt and engine weighted equally" : ""}. The 95% interval is ${range(visibility)}.`,
  };
}

/** `sides` say when each of the two rates was measured. */
function describeChange(change: Change, sides: [before: string, after: string]): Finding {
  const moved = `${percent(change.before)} ${sides[0]}, and ${percent(change.after)} ${sides[1]}. That`;
  const interval = `95% interval ${signed(change.low)} to ${signed(change.high)} points`;
  // From the rounded rates, so that the sentence adds up.
  const step = (Math.round(change.after * 100) - Math.round(change.before * 100)) / 100;
  if (change.verdict === "insufficient") {
    const detail = `Only ${plural(change.prompts, "prompt")} can be compared, and it takes ${fewestPrompts} to tell a change from noise.`;
    return { headline: "Too few prompts to tell", detail };
  }
  if (change.verdict === "noise")
    return { headline: "No real change", detail: `${moved} is within noise (${interval}).` };
  return {
    headline: `${capitalise(change.verdict)} ${points(step || change.delta)}`,
    detail: `${moved} is beyond noise (${interval}).`,
  };
}

export function changeFinding({ change, history, prompts }: Figures): Finding {
  if (change) return describeChange(change, ["in the previous run", "in the latest"]);
  const switched = history.at(-1)?.model_changes.find(({ kind }) => kind === "configured");
  if (switched)
    return {
      headline: "No verdict",
      detail: `${describeSwitch(switched)}. Different models are not compared; the next run will be.`,
    };
  return history.length > 1
    ? { headline: "No verdict", detail: "No prompt here was asked the same way in an earlier run." }
    : {
        headline: "First run",
        detail: `There is nothing to compare with yet. ${prompts.length < fewestPrompts ? `It will take at least ${fewestPrompts} prompts to tell a change from noise.` : "The next run will show whether anything moved."}`,
      };
}

export function trendFinding({ trend }: Figures): Finding | undefined {
  return trend ? describeChange(trend, ["in the 28 days before", "in the last 28"]) : undefined;
}

export function milestoneFinding({ change, tags }: Figures["milestones"][number]): Finding {
  if (change)
    return describeChange(change, [
      "before",
      `after${tags.length > 0 ? `, on prompts tagged ${list(tags, "or")}` : ""}`,
    ]);
  return {
    headline: "No verdict",
    detail: "It takes runs of the same prompts and models within 28 days on both sides.",
  };
}

export function describeSwitch({ provider, kind, from, to }: ModelChange): string {
  return kind === "configured"
    ? `${providerName(provider)} was switched from ${from} to ${to}`
    : `${providerName(provider)} began answering with ${to} in place of ${from}`;
}

export function switchEffect({ kind }: ModelChange): string {
  return kind === "configured"
    ? "No verdict is given across a switch of model."
    : "A change here may be the engine's doing.";
}

export function leaderFinding({ brands, count }: Figures): Finding {
  const [first, second] = brands;
  const mine = brands.find((brand) => brand.own);
  if (!first?.rate || !mine)
    return { headline: "Nobody", detail: `No tracked brand is ${counted[count]} in these answers.` };
  if (!second)
    return { headline: "No competitors yet", detail: "Add competitors to the config to see who leads." };
  const other = first.own ? second : mine;
  const isClose = (other.high ?? 0) >= (first.low ?? 0);
  const caveat = isClose ? " The intervals overlap, so this order may not hold." : "";
  const rank = 1 + brands.filter((brand) => (brand.rate ?? 0) > (mine.rate ?? 0)).length;
  const lead = `${capitalise(counted[count])} in ${percent(first.rate)} of answers.`;
  if (first.own) {
    if (second.rate === first.rate)
      return {
        headline: `${first.name} and ${second.name}`,
        detail: `Each is ${counted[count]} in ${percent(first.rate)} of answers.`,
      };
    return {
      headline: first.name,
      detail: `${lead} Next is ${second.name}, at ${percent(second.rate)}.${caveat}`,
    };
  }
  const standing =
    mine.rate === null
      ? ""
      : ` ${mine.name} is number ${rank} of ${brands.length}, at ${percent(mine.rate)}.${caveat}`;
  return { headline: first.name, detail: lead + standing };
}

/** The counts that a prompt's gap rests on. */
export function gapEvidence(row: PromptRow, count: CountMode): string {
  const { leader, leader_hits, hits, answers } = leadOf(row);
  const theirs = `${leader} is ${counted[count]} in ${leader_hits} of ${plural(answers, "answer")}`;
  return row.clear
    ? `${theirs} over the last 28 days, and you in ${hits}.`
    : `${theirs}, and you in ${hits}. That could still be chance.`;
}

export function ownerName({ owner, brand }: Owner): string {
  return owner === "yours" ? "Yours" : owner === "competitor" ? `Competitor: ${brand}` : "Third party";
}

export function coverageRemarks({ failures, unsearched, no_overview }: Coverage): string[] {
  return [
    ...failureRemarks(failures),
    ...(unsearched > 0 ? [`${number(unsearched)} answered without a search`] : []),
    ...(no_overview > 0 ? [`${number(no_overview)} with no overview`] : []),
  ];
}

export function costLine({ cost_usd, coverage }: Figures): string {
  if (cost_usd === null) return "The cost of these answers is not known.";
  const priced = coverage.answers > 0 && coverage.unpriced === 0;
  const rest = priced
    ? `, or ${dollars(cost_usd / coverage.answers)} an answer`
    : `, not counting ${plural(coverage.unpriced, "call")} of unknown price`;
  return `${coverage.runs === 1 ? "This run" : `These ${coverage.runs} runs`} cost ${dollars(cost_usd)}${rest}.`;
}

export function methodNotes({ count }: Figures): string[] {
  return [
    "Answers come from the engines' APIs, or were imported. They can differ from what people see in the consumer apps, which add memory, location and other models.",
    `Visibility is the share of answers in which a brand is ${counted[count]}, averaged over prompts and engines. Named means in the visible text; cited means that its site is linked or given as a source. Failed calls, and prompts that name the brand themselves, are left out.`,
    "Answers vary from one call to the next. The 95% interval shows how far the rate for these prompts could be off for that reason alone.",
    "A change is called real only if a paired test over prompts rules out noise at 5%. It cannot tell your own doing from a shift in the engine. A gap is clear if the lead holds over the last 28 days, allowing for the leader being the best of several.",
    "Dates are in UTC.",
  ];
}
