// The answers themselves: all of the window if they fit, and else the latest of each prompt and engine first.

import { groupByPrompt } from "../../analysis/batches.ts";
import { brandsCountedIn, type StoredAnswer } from "../../analysis/stored-answers.ts";
import { answerId, batchOfAnswer } from "../../core/answer-id.ts";
import { capitalise, number, oneLine, plural } from "../../core/format.ts";
import { inTurns } from "../../core/in-turns.ts";
import type { Batch } from "../../core/types.ts";
import type { Entry, Filter, View } from "../../document/types.ts";
import { engineName } from "../sentences/engines.ts";
import { counted, forOwner } from "../sentences/words.ts";
import { entryMaker } from "./answer-entry.ts";
import { answersAnchor, type ViewContext } from "./context.ts";
import { quotedAnswers } from "./rivals.ts";

/** What the answers may weigh, so that the file is small enough to mail. */
export type Room = { bytes: number; weigh(entry: Entry): number };

/** Where most answers must be left out anyway, a sample serves as well as a full file, and opens faster. */
const sample = { above: 1500, answers: 200 };

export function answersView(context: ViewContext, room: Room): View {
  const { report, input, prompts, placeOf, promptId, promptLink } = context;
  const makeEntry = entryMaker(input.brands, report.count);
  const byPrompt = new Map(prompts.map(({ prompt }) => [prompt, [] as (Entry & { ts: string })[]]));
  let [left, held] = [room.bytes, 0];
  for (const { answer, batch } of room.bytes > 0 ? byPriority(context) : []) {
    const { provider, model, web_search, prompt_text: prompt, ts } = answer;
    const engine = engineName({ provider, model, web_search }, report.providers);
    const brands = brandsCountedIn(answer, report.count, input.brands);
    const facets = {
      prompt: [promptId(prompt) ?? ""],
      engine: [engine],
      brand: brands.map((name) => String(placeOf(name))),
    };
    const shownName = engineName(
      batch.series,
      prompts.find((row) => row.prompt === prompt)?.series ?? report.providers,
    );
    const entry = { ...makeEntry(answer, shownName), id: answerId(batch, answer.sample_index), facets, ts };
    const bytes = room.weigh(entry);
    // One huge answer does not keep the others out.
    if (bytes > left) continue;
    left -= bytes;
    byPrompt.set(prompt, [...(byPrompt.get(prompt) ?? []), entry]);
    held++;
  }
  const all = report.coverage.answers;
  const groups = [...byPrompt].map(([prompt, entries]) => {
    const id = promptId(prompt);
    const title = [
      promptLink(prompt),
      entries.length === 0 && { text: " None of its answers fits in this file.", style: "small" as const },
    ];
    return {
      id: id && answersAnchor(id),
      title,
      entries: entries.sort((first, second) => second.ts.localeCompare(first.ts)),
    };
  });
  return {
    id: "answers",
    label: "Answers",
    title: held < all ? `${number(held)} of the ${plural(all, "answer")}` : capitalise(plural(all, "answer")),
    subtitle:
      held < all &&
      `To stay small enough to mail, this file leaves out ${number(all - held)}. The latest of each prompt and engine come first.${forOwner(report, "The export has them all.")}`,
    blocks: [{ type: "records", filters: filtersOf(context), countText: "Showing {shown} of {all}", groups }],
  };
}

/** Those that another view quotes. Then the prompts take turns, and within each its engines, newest first. */
function* byPriority({
  report,
  input: { window, answersOf },
  prompts,
}: ViewContext): Generator<StoredAnswer> {
  const quoted = new Set(quotedAnswers(report).map(({ id }) => id));
  function* storedIn(batches: Batch[], isQuoted: boolean): Generator<StoredAnswer> {
    for (const batch of batches)
      for (const answer of answersOf(batch))
        if (quoted.has(answerId(batch, answer.sample_index)) === isQuoted) yield { answer, batch };
  }
  const quotedBatches = new Set([...quoted].map(batchOfAnswer));
  yield* storedIn(
    window.batches.filter(({ id }) => quotedBatches.has(id)),
    true,
  );
  const byPrompt = groupByPrompt(window.batches.toReversed());
  const queues = prompts.map(({ prompt }) =>
    inTurns(
      [...Map.groupBy(byPrompt.get(prompt) ?? [], ({ series }) => series).values()].map((its) =>
        storedIn(its, false),
      ),
    ),
  );
  const isSample = report.coverage.answers > sample.above;
  yield* inTurns(queues).take(isSample ? Math.max(sample.answers, prompts.length) : sample.above);
}

function filtersOf({ report, prompts, maxRows, placeOf, promptId }: ViewContext): Filter[] {
  const verb = counted[report.count];
  const engines = report.providers.map((engine) => engineName(engine, report.providers));
  const rivals = report.brands
    .slice(0, maxRows)
    .filter((row) => !row.own)
    .map(({ name }) => ({ value: String(placeOf(name)), label: oneLine(name, 60) }));
  return [
    {
      name: "prompt",
      label: "Prompt",
      choices: [
        { value: "", label: "All prompts" },
        ...prompts.map(({ prompt }) => ({ value: promptId(prompt) ?? "", label: oneLine(prompt, 100) })),
      ],
    },
    {
      name: "engine",
      label: "Engine",
      choices: [
        { value: "", label: "All engines" },
        ...engines.map((name) => ({ value: name, label: name })),
      ],
    },
    {
      name: "brand",
      label: "Brand",
      choices: [
        { value: "", label: "Any or none" },
        { value: "0", label: report.brand },
        { value: "!0", label: `${report.brand} is not ${verb}` },
        ...rivals,
      ],
    },
  ];
}
