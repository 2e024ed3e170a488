// A seeded year of weekly runs at an agency's scale, in our format and in 0.2.1's.
import { Database } from "bun:sqlite";
import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hostOf } from "../src/core/host.ts";
import { seededRandom } from "../src/core/random.ts";
import { withSeriesId } from "../src/core/series-id.ts";
import type { Brand, Source } from "../src/core/types.ts";
import { composeAnswer } from "../src/demo/answers.ts";
import type { SimulatedPage } from "../src/demo/api-responses.ts";
import { ownProduct, type Product, rivals } from "../src/demo/market.ts";
import { refreshScores } from "../src/scoring/refresh-scores.ts";
import { saveCall } from "../src/store/calls.ts";
import { openStore } from "../src/store/database.ts";
import { startRun, updateRun } from "../src/store/runs.ts";
import { toScoredAnswer } from "../src/store/scores.ts";
import { streamCalls } from "../src/store/stream-calls.ts";
import { prompts } from "./support.ts";

const moreNames = [
  "Velmora",
  "Harbor",
  "Kestrix",
  "Lumenary",
  "Pellucid Desk",
  "Ostrava Cloud",
  "Brindlewise",
  "Tessaly",
  "Wrenfold",
  "Compass",
];
const products: Product[] = [
  ownProduct,
  ...rivals,
  ...moreNames.map((name) => ({
    ...ownProduct,
    name,
    site: `${name.replace(" ", "").toLowerCase()}.example`,
    fame: 0.25,
  })),
];

export const brands: Brand[] = products.map(({ name, site }) => ({ name, aliases: [site], exclude: [] }));

const providers = [
  { id: "openai", model: "gpt-6-luna" },
  { id: "anthropic", model: "claude-haiku-5-5" },
];

export function benchConfig(promptCount: number): object {
  const [brand, ...competitors] = brands.map(({ name, aliases }) => ({ name, aliases }));
  return { brand, competitors, prompts: prompts(promptCount), providers, samples_per_prompt: 5 };
}

/** About 3 KB of text with source chips, and its sources. */
export function benchAnswer(
  random: () => number,
  subject: string,
): { text: string; sources: Source[]; queries: string[] } {
  const { passages, retrieved, queries } = composeAnswer(
    random,
    subject,
    products.map((product) => ({ product, chance: product.fame })),
    2950,
  );
  const source =
    (cited: boolean) =>
    ({ url, title }: SimulatedPage) => ({ url, host: hostOf(url), title, cited });
  const pages = [
    ...retrieved.map(source(false)),
    ...passages.flatMap(({ page }) => page ?? []).map(source(true)),
  ];
  const text = passages
    .map(({ text, page }) => (page ? `${text} ([${hostOf(page.url)}](${page.url}?utm_source=openai))` : text))
    .join("");
  return { text, sources: [...new Map(pages.map((page) => [page.url, page])).values()], queries };
}

export async function buildHistory(path: string, promptCount: number): Promise<void> {
  using store = openStore(path);
  const random = seededRandom(1);
  for (let week = 51; week >= 0; week--) {
    const at = new Date(Date.now() - week * 7 * 86_400_000 - 3_600_000);
    const run = startRun(store, {}, at);
    store.transaction(() => {
      for (let sample_index = 0; sample_index < 5; sample_index++) {
        for (const [index, prompt_text] of prompts(promptCount).entries()) {
          for (const { id, model } of providers) {
            const { text, sources, queries } = benchAnswer(random, `segment ${index}`);
            const series = withSeriesId({
              prompt_text,
              provider: id,
              model,
              web_search: true,
              location: null,
            });
            const usage = {
              latency_ms: 9000,
              tokens_in: 9000,
              tokens_out: 750,
              cost_usd: 0.0113,
              searched: true,
              searches: 1,
              served_model: model,
            };
            const answer = {
              response_text: text,
              sources,
              search_queries: queries,
              error_code: null,
              error_message: null,
            };
            saveCall(store, {
              ...series,
              ...usage,
              ...answer,
              run_id: run.run_id,
              sample_index,
              ts: at.toISOString(),
              tags: [],
            });
          }
        }
      }
    })();
    updateRun(store, { ...run, finished_at: at.toISOString() });
  }
  await refreshScores(store, brands);
}

/** The same answers and mentions, as 0.2.1 stores them. */
export function copyForPeer(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  using store = openStore(from);
  using peer = new Database(to);
  peer.run(readFileSync(join(import.meta.dir, "../fixtures/v0.2.1/schema.sql"), "utf8"));
  peer.transaction(() => {
    for (const row of streamCalls(store, { since: null, until: null }, false)) {
      const { run_id, prompt_id, sample_index, ts, sources, citations } = toScoredAnswer(row);
      const key = [run_id, prompt_id, sample_index];
      peer.query("INSERT OR IGNORE INTO runs VALUES (?, ?, ?, '')").run(run_id, ts, ts);
      peer
        .query(`INSERT OR IGNORE INTO prompts VALUES (?, ?, ?, ?, '{"tools":["web_search"]}', ?)`)
        .run(prompt_id, row.prompt_text, row.model, row.provider, ts);
      const pages = JSON.stringify(sources.map(({ url, title }) => ({ url, title })));
      peer
        .query("INSERT INTO calls VALUES (?, ?, ?, ?, ?, ?, 9000, 9000, 750, 0.0113, NULL, NULL)")
        .run(...key, ts, row.response_text, pages);
      for (const { brand, matched_text, kind } of citations)
        peer.query("INSERT INTO citations VALUES (?, ?, ?, ?, ?, ?)").run(...key, brand, matched_text, kind);
    }
  })();
}
