// The edition that an agency forwards.
import type { DiscoveryFigures } from "../landscape/window-discovery.ts";
import type { Advice, Report } from "./json-types.ts";

/** The other kinds are about the config and the runs. */
const clientAdvice: Advice["kind"][] = [
  "gap",
  "lost",
  "unnamed",
  "outreach",
  "retrieved",
  "broken",
  "done",
  "keep",
];

/** A name that nobody has reviewed may be no company at all. */
export function withoutGuesses(figures: DiscoveryFigures): DiscoveryFigures {
  return { ...figures, discovered: [], discovered_nearby: [], missing_aliases: [] };
}

export function clientEdition(report: Report): Report {
  const withoutCost = <Row>(row: Row): Row => ({ ...row, cost_usd: null });
  return {
    ...withoutCost(report),
    providers: report.providers.map(withoutCost),
    history: report.history.map(withoutCost),
    advice: adviceForClient(report.advice),
  };
}

export function adviceForClient(all: Advice[]): Advice[] {
  return all
    .filter(({ kind }) => clientAdvice.includes(kind))
    .map((advice) => ({ ...advice, command: null, dismiss: null }));
}
