// What `run` shows before, during and after.

import type { Estimate } from "../app/estimate.ts";
import { dollars, dollarsIfKnown, duration, number, plural } from "../core/format.ts";
import { engineIdOf } from "../core/series-id.ts";
import { describeProvider } from "../providers/registry.ts";
import { providerName } from "../report/sentences/engines.ts";
import type { EngineSummary } from "../runner/engine-queue.ts";
import { type Totals, totalsOf } from "../runner/totals.ts";
import { columns, printMessage, progress, showStatus } from "./terminal.ts";

const logPauseMs = 2000;

function nameOf({
  provider,
  model,
  web_search,
}: Pick<EngineSummary, "provider" | "model" | "web_search">): string {
  return describeProvider({ id: provider, model, web_search });
}

/** "ChatGPT app", "dataforseo chatgpt" */
function nameCells(engine: Pick<EngineSummary, "provider" | "model" | "web_search">): string[] {
  return [providerName(engineIdOf(engine)), nameOf(engine)];
}

export function estimateText(
  { calls, estimated_cost_usd, engines }: Estimate,
  remainingBudget: number | undefined,
): string {
  const bases = { history: "your past costs", prices: "list prices" };
  const table = columns(
    [
      ["Engine", "Asked as", "Based on", "Calls", "Estimate"],
      ...engines.map((engine) => [
        ...nameCells(engine),
        engine.basis ? bases[engine.basis] : "no known price",
        number(engine.calls),
        dollarsIfKnown(engine.estimated_cost_usd),
      ]),
      ...(engines.length > 1 ? [["Total", "", "", number(calls), dollarsIfKnown(estimated_cost_usd)]] : []),
    ],
    3,
  );
  const isOver = remainingBudget !== undefined && (estimated_cost_usd ?? 0) > remainingBudget;
  return isOver
    ? `${table}\nThe budget leaves ${dollars(Math.max(0, remainingBudget))}, so the run will probably end early.`
    : table;
}

function spentText(engines: EngineSummary[]): string {
  const known = engines.filter((engine) => engine.cost_usd !== null);
  const spent = totalsOf(known).cost_usd ?? 0;
  return known.length === engines.length
    ? dollars(spent)
    : spent > 0
      ? `${dollars(spent)} or more`
      : "unknown";
}

/** Draws the progress, also while no call ends, and says at once when an engine stops. */
export function watchRun(): { onChange(engines: EngineSummary[]): void } & Disposable {
  const [show, started] = [progress(), performance.now()];
  const announced = new Set<EngineSummary>();
  let latest: EngineSummary[] = [];
  let saidWaitingAt = started;
  const draw = (): void => {
    const { planned, remaining, answers, failed, waiting } = totalsOf(latest);
    const elapsed = performance.now() - started;
    // Engines run side by side, so the slowest sets the time.
    const waits = latest
      .filter((engine) => !engine.stopped)
      .map((engine) => (elapsed * engine.remaining) / (engine.planned - engine.remaining));
    const left = Math.max(0, ...waits);
    const text = (): string =>
      [
        `${number(answers)}/${number(planned)} answers`,
        ...(waiting > 0 ? [`${number(waiting)} waiting`] : []),
        `${number(failed)} failed`,
        `spent ${spentText(latest)}`,
        ...(Number.isFinite(left) && waiting === 0 ? [`${duration(left)} left`] : []),
      ].join(" · ");
    show(1 - remaining / (planned || 1), text);
    // A log would otherwise be silent for as long as the jobs take.
    if (
      waiting > 0 &&
      !process.stderr.isTTY &&
      performance.now() - saidWaitingAt > Math.max(logPauseMs, elapsed / 2)
    ) {
      saidWaitingAt = performance.now();
      printMessage(text());
    }
  };
  const timer = setInterval(draw, 500);
  return {
    onChange(engines) {
      latest = engines;
      for (const engine of engines.filter((one) => one.stopped && !announced.has(one))) {
        announced.add(engine);
        printMessage(`${nameOf(engine)} stopped. ${engine.stopped?.message}`, "error");
      }
      draw();
    },
    [Symbol.dispose]() {
      clearInterval(timer);
      showStatus("");
    },
  };
}

type Field = { heading: string; cell(engine: EngineSummary): string };

export function summaryText(engines: EngineSummary[], elapsedMs: number): string {
  const totals = totalsOf(engines);
  const optional = (heading: string, count: (engine: Totals) => number): Field[] =>
    count(totals) > 0 ? [{ heading, cell: (engine) => number(count(engine)) }] : [];
  const fields: Field[] = [
    { heading: "Answers", cell: (engine) => number(engine.answers) },
    { heading: "Failed", cell: (engine) => number(engine.failed) },
    ...optional("No overview", (engine) => engine.no_overview),
    ...optional("Waiting", (engine) => engine.waiting),
    ...optional("Not asked", (engine) => engine.remaining - engine.waiting),
    { heading: "Cost", cell: (engine) => dollarsIfKnown(engine.cost_usd) },
  ];
  const unseen =
    totals.reserved_usd > 0 ? `, and up to ${dollars(totals.reserved_usd)} for requests that timed out` : "";
  const failures = engines.flatMap((engine) =>
    engine.failures
      .filter(({ code }) => code !== engine.stopped?.code)
      .map(({ code, calls, message }) => `${nameOf(engine)}: ${number(calls)} failed (${code}). ${message}`),
  );
  return [
    columns(
      [
        ["Engine", "Asked as", ...fields.map(({ heading }) => heading)],
        ...engines.map((engine) => [...nameCells(engine), ...fields.map(({ cell }) => cell(engine))]),
      ],
      2,
    ),
    ...failures,
    `${number(totals.answers)} of ${plural(totals.planned, "call")} answered in ${duration(elapsedMs)}. Spent: ${spentText(engines)}${unseen}.`,
  ].join("\n");
}
