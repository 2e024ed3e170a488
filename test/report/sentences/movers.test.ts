import { expect, test } from "bun:test";
import { unstyled } from "../../../src/document/parts.ts";
import { moverSources, moverStatement } from "../../../src/report/sentences/movers.ts";
import { smallReport } from "../../support/reports.ts";

const base = smallReport();

test("a mover gives its new counts first, and its pages under the right label", () => {
  const mover = {
    direction: "down",
    provider: null,
    before: { hits: 8, answers: 10 },
    after: { hits: 1, answers: 10 },
    first_seen: "2026-03-02",
    runs_after: 2,
    sources_gained: [],
    sources_lost: ["a"],
  };
  expect(moverStatement(mover, base)).toEqual({
    headline: "Lost across engines",
    detail: "Named in 1 of 10 answers (10%) since about 2 Mar 2026, and in 8 of 10 answers (80%) before.",
  });
  expect(moverSources(mover, { pages: [], retrieved_not_cited: [] }).map(unstyled)).toEqual([
    "Cited less since then: a.",
  ]);
});

test("a gain in one run names its engine, and is not yet said to last", () => {
  const mover = {
    direction: "up",
    provider: "xai",
    app: null,
    before: { hits: 0, answers: 9 },
    after: { hits: 6, answers: 6 },
    first_seen: "2026-03-02",
    runs_after: 1,
  };
  expect(moverStatement(mover, { count: "cited" })).toEqual({
    headline: "Gained on Grok",
    detail:
      "Cited in 6 of 6 answers (100%) in the run of 2 Mar 2026, and in 0 of 9 answers (0%) before. The next run will show whether it lasts.",
  });
});
