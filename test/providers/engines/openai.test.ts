import { expect, test } from "bun:test";
import { allSettings, requestFor, withEngine } from "../../support/engines.ts";

test("the request forces a search within its limits, and nothing is stored there", async () => {
  expect(await requestFor("openai", "m", allSettings)).toEqual([
    "POST /v1/responses",
    {
      model: "m",
      input: "p",
      max_output_tokens: 700,
      tools: [
        {
          type: "web_search",
          user_location: { type: "approximate", country: "DE", region: "NRW", city: "Bonn" },
        },
      ],
      tool_choice: "required",
      max_tool_calls: 3,
      include: ["web_search_call.action.sources"],
      store: false,
    },
  ]);
  expect(await requestFor("openai", "m", { webSearch: false })).toEqual([
    "POST /v1/responses",
    { model: "m", input: "p", store: false },
  ]);
});

test("a task asks for strict JSON", async () => {
  const task = { model: "m", instructions: "Do", input: "this", schema: { type: "object" } };
  expect(
    (await withEngine("openai", [{}], (engine, connection) => engine.complete(task, connection))).sent,
  ).toEqual([
    [
      "POST /v1/responses",
      {
        model: "m",
        instructions: "Do",
        input: "this",
        text: { format: { type: "json_schema", name: "result", schema: { type: "object" }, strict: true } },
        max_output_tokens: 16000,
        store: false,
      },
    ],
  ]);
});

test("the key check lists the models", async () => {
  expect(
    await withEngine("openai", [{ data: [{ id: "a" }] }], (engine, connection) =>
      engine.checkKey(connection),
    ),
  ).toEqual({ result: { ok: true, models: ["a"] }, sent: [["GET /v1/models"]] });
});
