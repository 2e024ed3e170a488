// `add prompt --from`: a download's queries as a list, to read or to tick.

import { addQueries, offerQueries, type QueryOffer } from "../app/add-queries.ts";
import type { Project } from "../app/project.ts";
import { dollars, inQuotes, number, oneLine, plural } from "../core/format.ts";
import type { Query } from "../input/queries.ts";
import { askToTick, cancelled, requireTerminal, tickBox } from "./confirm.ts";
import { columns, print, printJson, printMessage } from "./terminal.ts";

type Options = { top: number; tags?: string[]; yes?: boolean; dryRun?: boolean; json?: boolean };

export async function addFromDownload(project: Project, path: string, options: Options): Promise<number> {
  const { top, tags, yes, dryRun, json } = options;
  const offer = await offerQueries(project, path, top);
  const { questions, keywords, read } = offer;
  if (json) {
    if (yes && !dryRun) await addQueries(project, questions, tags);
    return printJson({ prompts: questions, keywords, queries: read, cost_per_prompt_usd: offer.costEach });
  }
  if (questions.length + keywords.length === 0) {
    printMessage(
      `Found no new buyer's question, such as "best CRM for nonprofits", in ${plural(read, "query", "queries")}. Nothing was added. A download of a longer period may have some.`,
    );
    return 0;
  }
  if (!yes && !dryRun) requireTerminal("--dry-run");
  printMessage(
    `Read ${plural(read, "query", "queries")}. The figures are the file's ${inQuotes(offer.heading, 50)}.`,
  );
  if (keywords.length > 0) printMessage("Queries that only name a kind of product are not ticked.");
  if (yes || dryRun) print(`${listText(offer)}\n`);
  const accepted = yes || dryRun ? questions : await tick(offer);
  if (!accepted) return cancelled();
  const prompts = plural(accepted.length, "prompt");
  if (accepted.length === 0) printMessage("Nothing is ticked, so nothing was added.");
  else if (dryRun)
    printMessage(`Would add ${prompts}.${costText(offer, accepted.length)} Nothing was changed.`);
  else {
    await addQueries(project, accepted, tags);
    printMessage(`Added ${prompts}.${costText(offer, accepted.length)}`);
  }
  return 0;
}

function costText({ costEach }: QueryOffer, count: number): string {
  return costEach === null ? "" : ` That is about ${dollars(costEach * count)} more for each weekly run.`;
}

function listText({ questions, keywords }: QueryOffer): string {
  const rows = (mark: string, queries: Query[]): string[][] =>
    queries.map(({ text, volume }) => [mark, oneLine(text, 90), number(volume)]);
  return columns([...rows(tickBox(true), questions), ...rows(tickBox(false), keywords)], 2);
}

/** Undefined if the user cancels. */
function tick({ questions, keywords, costEach }: QueryOffer): Promise<Query[] | undefined> {
  const cost = costEach === null ? "" : ` Each adds about ${dollars(costEach)} to a weekly run.`;
  const choices = [...questions, ...keywords].map((query) => ({
    value: query,
    label: `${oneLine(query.text, 90)}: ${number(query.volume)}`,
    isTicked: questions.includes(query),
  }));
  return askToTick(`Which of these would your buyers ask?${cost}`, choices);
}
