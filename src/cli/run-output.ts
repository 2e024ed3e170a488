// What `run` shows before, during and after.
import type { Estimate } from "../app/estimate.ts";
import { dollars, duration, number, plural } from "../core/format.ts";
import { describeProvider } from "../providers/registry.ts";
import type { EngineSummary } from "../runner/engine-queue.ts";
import { totalsOf } from "../runner/totals.ts";
import { columns, printMessage, progress, showStatus } from "./terminal.ts";

function money(amount: number | null): string {
  return amount === null ? "unknown" : dollars(amount);
}

function nameOf({
  provider,
  model,
  web_search,
}: Pick<EngineSummary, "provider" | "model" | "web_search">): string {
  return describeProvider({ id: provider, model, web_search });
}

export function estimateText(
  { calls, estimated_cost_usd, engines }: Estimate,
  remainingBudget: number | undefined,
): string {
  const bases = { history: "your past costs", prices: "list prices" };
  const table = columns(
    [
      ["Engine", "Based on", "Calls", "Estimate"],
      ...engines.map((engine) => [
        nameOf(engine),
        engine.basis ? bases[engine.basis] : "no known price",
        number(engine.calls),
        money(engine.estimated_cost_usd),
      ]),
      ...(engines.length > 1 ? [["Total", "", number(calls), money(estimated_cost_usd)]] : []),
    ],
    2,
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
  const draw = (): void => {
    const { planned, remaining, answers, failed } = totalsOf(latest);
    const elapsed = performance.now() - started;
    // Engines run side by side, so the slowest sets the time.
    const waits = latest
      .filter((engine) => !engine.stopped)
      .map((engine) => (elapsed * engine.remaining) / (engine.planned - engine.remaining));
    const left = Math.max(0, ...waits);
    show(1 - remaining / (planned || 1), () =>
      [
        `${number(answers)}/${number(planned)} answers`,
        `${number(failed)} failed`,
        `spent ${spentText(latest)}`,
        ...(Number.isFinite(left) ? [`${duration(left)} left`] : []),
      ].join(" · "),
    );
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

export function summaryText(engines: EngineSummary[], elapsedMs: number): string {
  const totals = totalsOf(engines);
  const optional = (heading: string, field: "no_overview" | "remaining") =>
    totals[field] > 0 ? [{ heading, cell: (engine: EngineSummary) => number(engine[field]) }] : [];
  const fields: { heading: string; cell(engine: EngineSummary): string }[] = [
    { heading: "Engine", cell: nameOf },
    { heading: "Answers", cell: (engine) => number(engine.answers) },
    { heading: "Failed", cell: (engine) => number(engine.failed) },
    ...optional("No overview", "no_overview"),
    ...optional("Not asked", "remaining"),
    { heading: "Cost", cell: (engine) => money(engine.cost_usd) },
  ];
  const failures = engines.flatMap((engine) =>
    engine.failures
      .filter(({ code }) => code !== engine.stopped?.code)
      .map(({ code, calls, message }) => `${nameOf(engine)}: ${number(calls)} failed (${code}). ${message}`),
  );
  return [
    columns(
      [
        fields.map(({ heading }) => heading),
        ...engines.map((engine) => fields.map(({ cell }) => cell(engine))),
      ],
      1,
    ),
    ...failures,
    `${number(totals.answers)} of ${plural(totals.planned, "call")} answered in ${duration(elapsedMs)}. Spent: ${spentText(engines)}.`,
  ].join("\n");
}
