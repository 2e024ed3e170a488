import { plainReply } from "../../src/demo/api-responses.ts";
import { startEngine } from "../../src/demo/engine.ts";
import { engines } from "../../src/providers/registry.ts";

export const secret = "sk-test-0123456789/abcdef+";

/** Any loopback server, which keeps its requests. `environment` points every engine at it. */
export function serve(respond) {
  const requests = [];
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    idleTimeout: 0,
    async fetch(request) {
      const seen = {
        url: new URL(request.url),
        method: request.method,
        headers: request.headers,
        text: await request.text(),
        at: performance.now(),
      };
      requests.push(seen);
      return respond(seen, requests.length - 1);
    },
  });
  const url = server.url.origin;
  const variables = engines.flatMap((engine) => [
    [engine.keyVariables[0], secret],
    [engine.baseUrlVariable, url + new URL(engine.defaultBaseUrl).pathname],
  ]);
  return {
    url,
    host: server.url.host,
    requests,
    environment: Object.fromEntries(variables),
    [Symbol.dispose]: () => void server.stop(true),
  };
}

/** The simulated engine, keeping count. `respond` may give text, a reply, a response, or nothing for the usual. */
export function engine(respond = () => undefined) {
  const state = { asked: [], inFlight: 0, peak: 0 };
  const simulated = startEngine(async (asked) => {
    state.asked.push({ ...asked, at: performance.now() });
    state.peak = Math.max(state.peak, ++state.inFlight);
    const reply = (await respond(asked, state.asked.length - 1)) ?? "Zorvex is the usual pick.";
    state.inFlight--;
    return typeof reply === "string"
      ? { ...plainReply(reply), queries: asked.isTask ? [] : ["a search"] }
      : reply;
  });
  return Object.assign(state, simulated);
}

export const fault = (status, message = "A fault.", headers = { "retry-after": "0" }) =>
  Response.json({ error: { message } }, { status, headers });

export const html = (body, status = 200, headers = {}) =>
  new Response(body, { status, headers: { "content-type": "text/html", ...headers } });
