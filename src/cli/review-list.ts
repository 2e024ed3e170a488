// A review's proposals as a list: to read, or to tick in a terminal.

import { list, oneLine, plural, shortList } from "../core/format.ts";
import type { Dropped } from "../review/check-companies.ts";
import type { Proposal } from "../review/proposals.ts";
import { askToTick, type TickChoice, tickBox } from "./confirm.ts";
import { columns } from "./terminal.ts";

const groups: Record<Proposal["type"], { title: string; question: string; one: string; many: string }> = {
  rival: { title: "Rivals", question: "Which of these are your rivals?", one: "rival", many: "rivals" },
  spelling: {
    title: "Spellings",
    question: "Which spellings should count?",
    one: "spelling",
    many: "spellings",
  },
  site: {
    title: "Sites of brands",
    question: "Which sites belong to these brands?",
    one: "brand's site",
    many: "brands' sites",
  },
  kind: {
    title: "Kinds of site",
    question: "Which kinds of site are right? They decide where the report says to get listed.",
    one: "kind of site",
    many: "kinds of site",
  },
  claim: {
    title: "Said against you",
    question: "Which complaints should the report show?",
    one: "complaint",
    many: "complaints",
  },
};

const maxDroppedShown = 5;

function grouped(proposals: Proposal[]): ((typeof groups)["rival"] & { members: Proposal[] })[] {
  return Object.entries(groups)
    .map(([type, group]) => ({ ...group, members: proposals.filter((proposal) => proposal.type === type) }))
    .filter(({ members }) => members.length > 0);
}

export function isTicked({ doubt }: Proposal): boolean {
  return doubt === null;
}

/** What it is, its count, and what else there is to know. */
function cellsOf(proposal: Proposal): [string, string, string] {
  const count =
    proposal.type === "spelling"
      ? `+${plural(proposal.answers, "answer")}`
      : plural(proposal.answers, "answer");
  const cells = (label: string, detail: string): [string, string, string] => [
    oneLine(label, 46),
    count,
    oneLine([proposal.doubt && `(${proposal.doubt})`, detail].filter(Boolean).join(" "), 70),
  ];
  if (proposal.type === "claim") return cells(proposal.summary, `“${proposal.quotes[0]}”`);
  if (proposal.type === "rival")
    return cells(proposal.name, [...proposal.spellings, proposal.site].filter(Boolean).join(", "));
  return proposal.type === "kind"
    ? cells(proposal.host, proposal.kind)
    : cells(proposal.alias, `for ${proposal.brand}`);
}

export function proposalsText(proposals: Proposal[]): string {
  return grouped(proposals)
    .map(
      ({ title, members }) =>
        `${title}\n${columns(members.map((one) => [tickBox(isTicked(one)), ...cellsOf(one)]))}`,
    )
    .join("\n\n");
}

export function droppedText(dropped: Dropped[]): string[] {
  return [...Map.groupBy(dropped, ({ reason }) => reason)].map(([reason, its]) => {
    const texts = [...new Set(its.map(({ text }) => `"${text}"`))];
    return `Left out what ${reason}: ${shortList(texts, maxDroppedShown)}.`;
  });
}

/** "12 rivals and 40 kinds of site" */
export function acceptedText(accepted: Proposal[]): string {
  return list(grouped(accepted).map(({ members, one, many }) => plural(members.length, one, many)));
}

/** One list for each kind of proposal. Undefined if the user cancels. */
export async function tickProposals(proposals: Proposal[]): Promise<Proposal[] | undefined> {
  const accepted: Proposal[] = [];
  for (const { question, members } of grouped(proposals)) {
    const ticked = await askToTick(question, members.map(choiceOf));
    if (!ticked) return undefined;
    accepted.push(...ticked);
  }
  return accepted;
}

function choiceOf(proposal: Proposal): TickChoice<Proposal> {
  const [name, count, detail] = cellsOf(proposal);
  const choice = { value: proposal, label: `${name}: ${count}`, isTicked: isTicked(proposal) };
  // The summary after the list repeats each label, so a rival's spellings are only a hint.
  const isAside = proposal.type === "rival" && choice.isTicked;
  return isAside
    ? { ...choice, hint: detail }
    : { ...choice, label: [choice.label, detail].filter(Boolean).join(" · ") };
}
