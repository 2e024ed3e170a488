// One suite for every adapter in the registry.
import { describe, expect, test } from "bun:test";
import { createServer } from "node:net";
import { engineIdOf } from "../../src/core/series-id.ts";
import { appNames } from "../../src/providers/apps/app-names.ts";
import { connect, engines, findEngine, sentLocation } from "../../src/providers/registry.ts";
import { fault, secret, serve } from "../support/servers.ts";

const prompt = 'bestes CRM für "Agenturen" & Co?';

const send = async (engine, question, connection) =>
  engine.jobs
    ? (await engine.jobs.submit(question, "ours", connection)).outcome
    : engine.ask(question, connection);

async function ask(engine, respond, changes = {}, timeout_seconds = 20) {
  using server = serve(respond);
  const question = {
    prompt,
    model: engine.recommendedModel,
    webSearch: true,
    location: null,
    maxSearches: 3,
    ...changes,
  };
  const outcome = await send(
    engine,
    question,
    connect({ id: engine.id, timeout_seconds }, server.environment),
  );
  const [{ text, url }] = server.requests;
  return {
    outcome,
    requests: server.requests,
    sent: text || JSON.stringify(Object.fromEntries(url.searchParams)),
  };
}

describe.each(engines.map((engine) => [engine.id, engine]))("%s", (_, engine) => {
  test("sends the prompt as typed, with its key, once, and with no instructions", async () => {
    const { outcome, requests, sent } = await ask(engine, () => fault(500));
    expect(outcome).toMatchObject({ ok: false, code: "transient", usage: [] });
    expect(requests).toHaveLength(1);
    expect(sent).toContain(JSON.stringify(prompt));
    expect(sent).not.toMatch(/system|instructions|temperature|"stream":true/);
    expect([...requests[0].headers.values(), sent].join()).toContain(secret);
  });

  // Released reports have SerpApi as one engine.
  test("is one engine for each app if it reads apps: see `appVendors`", () => {
    const { app } = engineIdOf({ provider: engine.id, model: engine.recommendedModel });
    const readsApps = Object.hasOwn(appNames, engine.recommendedModel) || Boolean(engine.jobs);
    expect(app !== null).toBe(readsApps && engine.id !== "serpapi");
  });

  test("passes the location on exactly if it says that it can", async () => {
    const { sent } = await ask(engine, () => fault(500), { location: { country: "DE", city: "Kassel" } });
    expect(sent.includes("Kassel")).toBe(engine.takesLocation === true);
  });

  test("sends a language exactly if it says that it can", async () => {
    const model = engine.models?.includes("ai-mode") ? "ai-mode" : engine.recommendedModel;
    const location = sentLocation(
      { provider: engine.id, model, web_search: true },
      { country: "CH", language: "fr" },
    );
    const { sent } = await ask(engine, () => fault(500), { model, location });
    expect(sent.includes('"fr"')).toBe(Boolean(engine.takesLanguage));
  });

  test.skipIf(engine.alwaysSearches)("offers search only when it is on", async () => {
    expect((await ask(engine, () => fault(500))).sent).toMatch(/search/i);
    expect((await ask(engine, () => fault(500), { webSearch: false })).sent).not.toMatch(/search|tool/i);
  });

  test.each([
    ["auth", () => fault(401)],
    ["quota", () => fault(402)],
    ["model", () => fault(404)],
    ["bad_request", () => fault(422)],
    ["transient", () => new Response("<html>Bad gateway</html>", { status: 502 })],
    ["transient", () => new Response("<html>Sign in to the Wi-Fi</html>")],
    ["transient", () => new Response('{"output": [', { headers: { "content-type": "application/json" } })],
    ["transient", () => Response.json({ unexpected: true })],
    ["transient", () => Response.json(null)],
  ])("ends as a %s failure, and does not throw", async (code, respond) => {
    expect((await ask(engine, respond)).outcome).toMatchObject({ ok: false, code });
  });

  test("hands on the wait that a 429 asks for", async () => {
    const { outcome } = await ask(engine, () => fault(429, "Slow down.", { "retry-after": "7" }));
    expect(outcome).toMatchObject({ code: "rate_limit", retryAfterMs: 7000 });
  });

  test("times out on a body that never ends", async () => {
    const endless = () => new Response(new ReadableStream({ start: (stream) => stream.enqueue("{") }));
    expect((await ask(engine, endless, {}, 0.5)).outcome).toMatchObject({
      code: "transient",
      message: expect.stringContaining("timeout_seconds"),
    });
  });

  test("survives a cut connection", async () => {
    const server = createServer((socket) =>
      socket.once("data", () => socket.end("HTTP/1.1 200 OK\r\ncontent-length: 99\r\n\r\n{")),
    );
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const connection = {
      key: secret,
      baseUrl: `http://127.0.0.1:${server.address().port}`,
      timeoutMs: 20_000,
    };
    const outcome = await send(
      engine,
      { prompt, model: engine.recommendedModel, webSearch: true, location: null, maxSearches: 1 },
      connection,
    );
    server.close();
    expect(outcome.code).toBe("transient");
  });

  test("does not carry its key through a redirect", async () => {
    using elsewhere = serve(() => fault(500));
    await ask(engine, () => Response.redirect(elsewhere.url, 307));
    expect(elsewhere.requests).toEqual([]);
  });

  test("tells a refused key from a good one", async () => {
    for (const [ok, respond] of [
      [false, () => fault(401)],
      [
        true,
        () =>
          Response.json({
            output: [],
            usage: { input_tokens: 1 },
            status_code: 20000,
            tasks: [{ status_code: 20000 }],
          }),
      ],
    ]) {
      using server = serve(respond);
      expect(
        (await engine.checkKey(connect({ id: engine.id, timeout_seconds: 20 }, server.environment))).ok,
      ).toBe(ok);
    }
  });
});

test("OpenAI is made to search, within the cap", async () => {
  const { sent } = await ask(findEngine("openai"), () => fault(500));
  expect(JSON.parse(sent)).toMatchObject({ tool_choice: "required", max_tool_calls: 3, store: false });
});

test("a paused Anthropic turn goes back untouched, and is not asked again when its continuation fails", async () => {
  const content = [
    { type: "web_search_tool_result", content: [{ url: "https://a.example/", encrypted_content: "blob" }] },
  ];
  const turn = (stop_reason, blocks) =>
    Response.json({ content: blocks, stop_reason, usage: { input_tokens: 5, output_tokens: 1 } });
  using server = serve(
    (_, index) =>
      [turn("pause_turn", content), fault(529), turn("end_turn", [{ type: "text", text: "Zorvex." }])][index],
  );
  const question = { prompt, model: "claude-haiku-5-5", webSearch: true, location: null, maxSearches: 3 };
  const failed = await findEngine("anthropic").ask(
    question,
    connect({ id: "anthropic", timeout_seconds: 20 }, server.environment),
  );
  const answered = await failed.retryStep();
  expect(JSON.parse(server.requests[2].text).messages).toEqual([
    { role: "user", content: prompt },
    { role: "assistant", content },
  ]);
  expect([failed.usage.length, answered.usage.length, answered.text, answered.sources.length]).toEqual([
    1,
    1,
    "Zorvex.",
    1,
  ]);
});

test("a refusal that quotes the prompt is not judged by the prompt's words", async () => {
  const error = {
    code: 403,
    message: "Your input was flagged.",
    metadata: { flagged_input: "best card with spend limits" },
  };
  expect(
    (await ask(findEngine("openrouter"), () => Response.json({ error }, { status: 403 }))).outcome.code,
  ).toBe("refused");
});

test("Gemini's per-minute 429 talks of quota, but passes", async () => {
  const error = {
    message: "You exceeded your current quota.",
    details: [{ violations: [{ quotaId: "RequestsPerMinute" }] }, { retryDelay: "48s" }],
  };
  const { outcome } = await ask(findEngine("google"), () => Response.json({ error }, { status: 429 }));
  expect(outcome).toMatchObject({ code: "rate_limit", retryAfterMs: 48_000 });
});

test.each([
  [429, "enforced_spend_limit_reached", "quota"],
  [429, "contract_spend_limit_reached", "quota"],
  [429, "ramp_limit_exceeded", "rate_limit"],
  [400, "organization_on_hold", "auth"],
  [400, "cmek_key_disabled", "auth"],
])("Anthropic's %d with the code %s is %s", async (status, error_code, code) => {
  const error = { type: "rate_limit_error", message: "Not now.", details: { error_code } };
  const { outcome } = await ask(findEngine("anthropic"), () =>
    Response.json({ type: "error", error }, { status }),
  );
  expect(outcome.code).toBe(code);
});

test("Perplexity gives an Anthropic model the limit that it requires", async () => {
  const limitFor = async (changes) =>
    JSON.parse((await ask(findEngine("perplexity"), () => fault(500), changes)).sent).max_output_tokens;
  expect(await limitFor({ model: "anthropic/claude-haiku-5-5" })).toBe(8192);
  expect(await limitFor({ model: "anthropic/claude-haiku-5-5", maxOutputTokens: 99 })).toBe(99);
  expect(await limitFor({})).toBeUndefined();
});

test.each([
  [
    'Try \ue200entity\ue202["company","Zorvex",0]\ue201.\ue200cite\ue202turn0search0\ue202turn0search1\ue201',
    "Try Zorvex.[source]",
  ],
  [
    'Try \ue200products\ue202{"selections":[["turn0product1","Zorvex Pro"],["turn0product2","Fernloop"]]}\ue201',
    "Try Zorvex Pro, Fernloop",
  ],
  ['Send `products{"id":1}`.\ue200navlist\ue202News\ue201', 'Send `products{"id":1}`.'],
])("a model's private markup in %j becomes a plain marker or names", async (text, plain) => {
  const output = [{ type: "message", content: [{ type: "output_text", text }] }];
  expect((await ask(findEngine("perplexity"), () => Response.json({ output }))).outcome.text).toBe(plain);
});

test.each([
  [{ country: "DE" }, "de"],
  [{ country: "BR" }, "pt"],
  [{ country: "IN" }, "en"],
  [{ country: "CH", language: "fr" }, "fr"],
  [null, undefined],
])("SerpApi is asked from %j in %s", async (location, language) => {
  expect(JSON.parse((await ask(findEngine("serpapi"), () => fault(500), { location })).sent).hl).toBe(
    language,
  );
});

test.each([
  ["serpapi", { total_searches_left: 0 }, { code: "quota" }],
  ["serpapi", { total_searches_left: 3, plan_searches_left: 0 }, { ok: true }],
  [
    "dataforseo",
    { status_code: 20000, tasks: [{ status_code: 20000, result: [{ money: { balance: 0 } }] }] },
    { code: "quota" },
  ],
  ["dataforseo", { status_code: 40100, tasks: null }, { code: "auth" }],
  ["google", { models: [{ name: "models/gemini-9" }] }, { ok: true, models: ["gemini-9"] }],
])("the key check of %s reads %j", async (id, body, result) => {
  using server = serve(() => Response.json(body));
  expect(
    await findEngine(id).checkKey(connect({ id, timeout_seconds: 20 }, server.environment)),
  ).toMatchObject(result);
});
