// bun bench/simulations/run.ts [TRIALS]: prints the table in docs/figures.md, and fails if a row misses its target.

import { percent } from "../../src/core/format.ts";
import { frequency, scenarios } from "./scenarios.ts";

const trials = Number(process.argv[2] ?? 10_000);

for (const scenario of scenarios) {
  const [least, most] = scenario.bounds;
  const share = frequency(scenario, trials);
  const target =
    least === 0
      ? `${percent(most)} or less`
      : most === 1
        ? `${percent(least)} or more`
        : `${least * 100}–${percent(most)}`;
  console.log(`| ${scenario.name} | ${(share * 100).toFixed(1)}% | ${target} |`);
  if (share < least || share > most) process.exitCode = 1;
}
