// The runner against two loopback engines: one with a hidden limit, and one that answers at once.

import { seededRandom } from "../src/core/random.ts";
import { composeAnswer } from "../src/demo/answers.ts";
import { startEngine } from "../src/demo/engine.ts";
import { ownProduct, rivals } from "../src/demo/market.ts";
import { measure, ours, prompts, scratchFolder, type Timing } from "./support.ts";

const picks = [ownProduct, ...rivals].map((product) => ({ product, chance: product.fame }));
const reply = composeAnswer(seededRandom(1), "agencies", picks, 3000);

async function timeRun(calls: number, respond: Parameters<typeof startEngine>[0]): Promise<Timing> {
  await using engine = startEngine(respond);
  const providers = [{ id: "openai", model: "gpt-6-luna" }];
  using folder = scratchFolder({
    brand: ownProduct.name,
    competitors: rivals.map(({ name }) => name),
    prompts: prompts(calls / 5),
    providers,
    samples_per_prompt: 5,
  });
  return await measure([...ours, "run", "--strict"], folder.path, engine.environment);
}

export async function benchRunner(): Promise<void> {
  for (const headers of [{}, { "retry-after": "1" }] as Record<string, string>[]) {
    let [inFlight, refusals] = [0, 0];
    const { seconds } = await timeRun(480, async () => {
      if (inFlight >= 24) {
        refusals++;
        return Response.json({ error: { message: "Too many requests." } }, { status: 429, headers });
      }
      inFlight++;
      await Bun.sleep(1000);
      inFlight--;
      return reply;
    });
    console.log(
      `480 calls, 1 s each, a 25th in progress refused ${"retry-after" in headers ? "with" : "without"} Retry-After: ${seconds.toFixed(1)} s, ${refusals} refusals`,
    );
  }
  for (const calls of [500, 5000, 20_000]) {
    const { seconds, megabytes } = await timeRun(calls, () => reply);
    console.log(
      `${calls} calls to an instant engine: ${Math.round(calls / seconds)} a second, ${Math.round(megabytes)} MB`,
    );
  }
}

if (import.meta.main) await benchRunner();
