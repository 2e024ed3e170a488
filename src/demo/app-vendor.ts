// A simulated DataForSEO on loopback, which reads the ChatGPT app.

import type { SimulatedPage, SimulatedReply } from "./api-responses.ts";
import type { Asked, Simulated } from "./engine.ts";

type Task = { keyword: string; tag: string };

const price = 0.0012;

export function startAppVendor(respond: (asked: Asked) => SimulatedReply): Simulated {
  const replies = new Map<string, SimulatedReply>();
  const withTask = (task: object): Response => Response.json({ status_code: 20000, tasks: [task] });
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      if (request.method === "POST") {
        const [{ keyword, tag }] = (await request.json()) as [Task];
        replies.set(
          tag,
          respond({
            api: "app",
            prompt: decodeURIComponent(keyword),
            model: "chatgpt",
            isTask: false,
            body: {},
          }),
        );
        return withTask({ id: tag, status_code: 20100, cost: price });
      }
      const reply = replies.get(request.url.split("/").at(-1) ?? "");
      return withTask(
        reply ? { status_code: 20000, cost: 0, result: [appResult(reply)] } : { status_code: 40401 },
      );
    },
  });
  const url = server.url.origin;
  const environment = { DATAFORSEO_API_KEY: "simulated:password", DATAFORSEO_BASE_URL: url };
  return { url, environment, [Symbol.asyncDispose]: async () => void server.stop(true) };
}

function appResult({ passages, retrieved, queries }: SimulatedReply): object {
  const chip = ({ url }: SimulatedPage): string => ` [${new URL(url).hostname}](${url})`;
  return {
    model: "gpt-6",
    markdown: passages.map(({ text, page }) => text + (page ? chip(page) : "")).join(""),
    sources: passages.flatMap(({ page }) => page ?? []),
    search_results: retrieved,
    fan_out_queries: queries,
  };
}
