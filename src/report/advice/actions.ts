// The parts of an item that are the same in every language: its kind, its address and its commands.

import { oneLine } from "../../core/format.ts";
import type { Advice } from "../json-types.ts";
import type { AdviceContext, AdviceFacts, GapFacts } from "./types.ts";

const kinds: Record<AdviceFacts["type"], Advice["kind"]> = {
  no_page: "gap",
  not_found: "gap",
  behind: "gap",
  not_cited: "retrieved",
  not_named: "unnamed",
  lost: "lost",
  broken_page: "broken",
  done: "done",
  best_page: "keep",
  other_market: "market",
  outreach: "outreach",
  failed_run: "failures",
  failed_calls: "failures",
  review: "rival",
  alias: "alias",
  empty_prompts: "empty",
  no_site: "site",
  small_setup: "sensitivity",
};

export function actionsFor(
  facts: AdviceFacts,
  { command }: AdviceContext,
): Pick<Advice, "kind" | "command" | "url" | "prompts" | "dismiss"> {
  const prompts = "prompts" in facts ? facts.prompts : [];
  const words = commandFor(facts);
  const ignored = toIgnore(facts, prompts);
  return {
    kind: kinds[facts.type],
    command: words ? command(words) : null,
    url: "page" in facts ? (facts.page?.url ?? null) : "url" in facts ? facts.url : null,
    prompts,
    dismiss: ignored.length > 0 ? command(["add", "ignore", ...ignored]) : null,
  };
}

function commandFor(facts: AdviceFacts): string[] | undefined {
  const prompt = "prompts" in facts ? (facts.prompts[0] ?? "") : "";
  if ("gap" in facts) return gapCommand(facts.gap, facts.prompts);
  switch (facts.type) {
    case "lost":
      return facts.page ? ["audit", facts.page.url] : ["show", oneLine(prompt)];
    case "broken_page":
    case "best_page":
      return ["audit", facts.page.url];
    case "failed_run":
      return ["check", "--online"];
    case "failed_calls":
      return ["run", "--retry-failed"];
    case "review":
      return ["review"];
    case "alias":
      return ["add", "alias", facts.brand, ...facts.missing.map(({ alias }) => alias)];
    default:
      return undefined;
  }
}

/** `suggest` works only on prompts that a tracked rival leads, and one answer is not worth its cost. */
function gapCommand({ rival, answers }: GapFacts, prompts: string[]): string[] {
  const texts = prompts.map((prompt) => oneLine(prompt));
  return rival && answers > 1
    ? ["suggest", ...texts.flatMap((text) => ["--prompt", text])]
    : ["show", ...texts.slice(0, 1)];
}

function toIgnore(facts: AdviceFacts, prompts: string[]): string[] {
  if (facts.type === "outreach") return [facts.host];
  if (facts.type === "alias") return facts.missing.map(({ alias }) => alias);
  // Good news is no reason to silence a prompt for good.
  return facts.type === "best_page" || facts.type === "done" ? [] : prompts.map((prompt) => oneLine(prompt));
}
