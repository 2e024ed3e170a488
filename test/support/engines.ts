// One adapter against a loopback server that gives these responses in turn, and then the last again.
import { connect, engineOf } from "../../src/providers/registry.ts";
import { serve } from "./servers.ts";

export async function withEngine(id, responses, use) {
  using server = serve((_, index) => {
    const response = responses[Math.min(index, responses.length - 1)];
    return response instanceof Response ? response.clone() : Response.json(response);
  });
  const result = await use(engineOf({ id }), connect({ id, timeout_seconds: 9 }, server.environment));
  const sent = server.requests.map(({ method, url, text }) => {
    url.searchParams.delete("api_key");
    return [
      `${method} ${decodeURIComponent(url.pathname + url.search)}`,
      ...(text ? [JSON.parse(text)] : []),
    ];
  });
  return { result, sent };
}

export const questionFor = (model, changes = {}) => ({
  prompt: "p",
  model,
  webSearch: true,
  location: null,
  maxSearches: 5,
  ...changes,
});

/** Every setting that a question can have. */
export const allSettings = {
  location: { country: "DE", region: "NRW", city: "Bonn" },
  maxSearches: 3,
  maxOutputTokens: 700,
};

export const askEngine = async (id, model, ...responses) =>
  (await withEngine(id, responses, (engine, connection) => engine.ask(questionFor(model), connection)))
    .result;

/** The first request that a question leads to, as its line and its body. */
export async function requestFor(id, model, changes = {}) {
  const question = questionFor(model, changes);
  const send = ({ ask, jobs }, connection) =>
    jobs ? jobs.submit(question, "ours", connection) : ask(question, connection);
  return (await withEngine(id, [{}], send)).sent[0];
}

/** A failure as "code: message", and an answer as its text. */
export const gist = (outcome) => (outcome.ok ? outcome.text : `${outcome.code}: ${outcome.message}`);

export const hostsOf = ({ sources }) => sources.map(({ host, cited }) => `${host}${cited ? "" : " read"}`);
