import { createScorer } from "../src/citations/score-answer.ts";
import { seededRandom } from "../src/core/random.ts";
import { benchAnswer, brands } from "./history.ts";

export function benchMatching(): void {
  const random = seededRandom(1);
  const answers = Array.from({ length: 20_000 }, (_, index) => benchAnswer(random, `segment ${index % 200}`));
  const size = answers.reduce((sum, { text }) => sum + text.length, 0) / answers.length;
  const scorer = createScorer(brands);
  const started = performance.now();
  for (const { text, sources } of answers) scorer.score(text, sources);
  const rate = Math.round(answers.length / ((performance.now() - started) / 1000));
  console.log(
    `Matching: ${rate} answers of ${Math.round(size)} characters a second, with ${brands.length} brands`,
  );
}

if (import.meta.main) benchMatching();
