// What `run` shows before, during and after.
import { dollars, duration, number, plural } from "../format.ts";
import { roundCost, totalCost } from "../providers/prices.ts";
import { describeProvider } from "../providers/registry.ts";
import { expectedCost, recallCosts } from "../runner/budget.ts";
import type { EngineSummary } from "../runner/lane.ts";
import type { EnginePlan } from "../runner/plan.ts";
import type { Store } from "../store/database.ts";
import { columns, progress, tell } from "./terminal.ts";

export type Estimate = {
  calls: number;
  /** Null when any engine's price is unknown. */
  estimated_cost_usd: number | null;
  engines: {
    provider: string;
    model: string;
    web_search: boolean;
    calls: number;
    estimated_cost_usd: number | null;
    basis: "history" | "prices" | null;
  }[];
};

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

export function estimate(store: Store | undefined, plans: EnginePlan[]): Estimate {
  const engines = plans.map(({ provider, jobs }): Estimate["engines"][number] => {
    const memory = recallCosts(store, provider);
    const each = expectedCost(memory);
    return {
      provider: provider.id,
      model: provider.model,
      web_search: provider.web_search,
      calls: jobs.length,
      estimated_cost_usd: each === null ? null : roundCost(each * jobs.length),
      basis: memory.proven ? "history" : each === null ? null : "prices",
    };
  });
  const calls = engines.reduce((sum, engine) => sum + engine.calls, 0);
  return {
    calls,
    estimated_cost_usd: totalCost(engines.map((engine) => engine.estimated_cost_usd)),
    engines,
  };
}

export function estimateText(
  { calls, estimated_cost_usd, engines }: Estimate,
  allowance: number | undefined,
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
  const isOver = allowance !== undefined && (estimated_cost_usd ?? 0) > allowance;
  return isOver
    ? `${table}\nThe budget leaves ${dollars(Math.max(0, allowance))}, so the run will probably end early.`
    : table;
}

export type Totals = Pick<
  EngineSummary,
  "planned" | "answers" | "failed" | "no_overview" | "remaining" | "cost_usd"
>;

export function totalsOf(engines: EngineSummary[]): Totals {
  const add = (field: Exclude<keyof Totals, "cost_usd">): number =>
    engines.reduce((sum, engine) => sum + engine[field], 0);
  return {
    planned: add("planned"),
    answers: add("answers"),
    failed: add("failed"),
    no_overview: add("no_overview"),
    remaining: add("remaining"),
    cost_usd: totalCost(engines.map((engine) => engine.cost_usd)),
  };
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
        tell(`${nameOf(engine)} stopped. ${engine.stopped?.message}`, "error");
      }
      draw();
    },
    [Symbol.dispose]: () => clearInterval(timer),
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
