// A simulated engine on loopback, for the demo, the tests and the benchmarks.
import { anthropicMessage, openaiResponse, type SimulatedReply } from "./api-responses.ts";

export type Asked = {
  api: "openai" | "anthropic" | "app";
  prompt: string;
  model: string;
  /** Set when structured output is asked for, in place of an answer. */
  isTask: boolean;
  body: Record<string, unknown>;
};

export type Simulated = AsyncDisposable & {
  url: string;
  /** The variables that point the real adapters here. */
  environment: Record<string, string>;
};

type Body = {
  model: string;
  input?: string;
  messages?: { content: string }[];
  text?: unknown;
  output_config?: unknown;
};

/** `respond` gives a reply, or a whole response to play a fault. */
export function startEngine(
  respond: (asked: Asked) => SimulatedReply | Response | Promise<SimulatedReply | Response>,
): Simulated {
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    idleTimeout: 0,
    async fetch(request) {
      if (request.method === "GET") return Response.json({ data: [] });
      const body = (await request.json()) as Body;
      const api = request.url.endsWith("/messages") ? "anthropic" : "openai";
      const prompt = body.input ?? body.messages?.[0]?.content ?? "";
      const reply = await respond({
        api,
        prompt,
        model: body.model,
        isTask: Boolean(body.text ?? body.output_config),
        body,
      });
      return reply instanceof Response
        ? reply
        : Response.json((api === "openai" ? openaiResponse : anthropicMessage)(reply, body.model));
    },
  });
  const url = server.url.origin;
  const environment = {
    OPENAI_API_KEY: "simulated-openai-key",
    OPENAI_BASE_URL: `${url}/v1`,
    ANTHROPIC_API_KEY: "simulated-anthropic-key",
    ANTHROPIC_BASE_URL: url,
  };
  return { url, environment, [Symbol.asyncDispose]: async () => void server.stop(true) };
}
