// Conclusions on other people's real histories.

import { beforeAll, describe, expect, test } from "bun:test";
import { scoreMarket, shareRight } from "../bench/discovery.ts";
import { marketNames, shuffledAlarms, withMarket } from "../bench/markets.ts";
import { buildReport } from "../src/report/model.ts";
import { leaderStatement } from "../src/report/sentences/leader.ts";
import { corpus } from "./support/corpus.ts";

describe.skipIf(!corpus)("real markets", () => {
  const markets = new Map();
  beforeAll(async () => {
    for (const name of marketNames(corpus))
      markets.set(name, await withMarket(corpus, name, (input) => ({ input, report: buildReport(input) })));
  }, 60_000);

  test("a lasting rise is a trend with its movers, and is gone when the days are shuffled", () => {
    const { input, report } = markets.get("crm-partners");
    expect(report).toMatchObject({
      trend: { verdict: "up" },
      ranking: { prompts: 6, leaders: { length: 2 } },
      coverage: { unknown_sources: 319 },
    });
    expect(report.movers.filter(({ direction }) => direction === "up").length).toBeGreaterThanOrEqual(2);
    expect(report.brands.find(({ own }) => own).cited_rate).toBeCloseTo(0.43, 2);
    const { trend, mover } = shuffledAlarms(input, 200);
    expect(Math.max(trend, mover)).toBeLessThanOrEqual(0.08);
  });

  test("discovered names are real rivals, and outreach sites can be approached", () => {
    const scores = [...markets].map(([name, { report }]) => scoreMarket(corpus, name, report));
    expect(shareRight(scores, "names")).toBeGreaterThanOrEqual(0.95);
    expect(shareRight(scores, "topRivals")).toBeGreaterThanOrEqual(0.85);
    expect(shareRight(scores, "outreach")).toBeGreaterThanOrEqual(0.9);
  });

  test("none is ranked before its review", () => {
    for (const [name, { report }] of markets)
      expect([name, leaderStatement(report).headline, report.advice[0].command]).toEqual([
        name,
        "Not known yet",
        expect.stringContaining("review"),
      ]);
  });
});
