import { expect, test } from "bun:test";
import { allSettings, requestFor } from "../../support/engines.ts";

test("the request has the limit on output, and nothing is stored there", async () => {
  expect(await requestFor("xai", "m", allSettings)).toEqual([
    "POST /v1/responses",
    { model: "m", input: "p", store: false, max_output_tokens: 700, tools: [{ type: "web_search" }] },
  ]);
});
