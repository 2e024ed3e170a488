import { expect, test } from "bun:test";
import { gist, requestFor, withEngine } from "../../support/engines.ts";

test("each app has its own data set and fields", async () => {
  const requests = ["chatgpt", "gemini", "ai-mode", "ai-overview"].map((model) =>
    requestFor("brightdata", model, { location: { country: "DE" } }),
  );
  expect(await Promise.all(requests)).toEqual([
    [
      "POST /datasets/v3/trigger?dataset_id=gd_m7aof0k82r803d5bjm&include_errors=true",
      [{ url: "https://chatgpt.com/", prompt: "p", country: "DE", web_search: true }],
    ],
    [
      "POST /datasets/v3/trigger?dataset_id=gd_mbz66arm2mf9cu856y&include_errors=true",
      [{ url: "https://gemini.google.com/", prompt: "p", country: "DE" }],
    ],
    [
      "POST /datasets/v3/trigger?dataset_id=gd_mcswdt6z2elth3zqr2&include_errors=true",
      [{ url: "https://www.google.com/", prompt: "p", country: "DE", hl: "de" }],
    ],
    [
      "POST /datasets/v3/trigger?dataset_id=gd_mfz5x93lmsjjjylob&include_errors=true",
      [{ url: "https://www.google.com/", keyword: "p", country: "DE" }],
    ],
  ]);
});

const ready = { status: "ready" };
const notFound = (words) => new Response(words, { status: 404 });

test.each([
  ["a status that we do not know", [{ status: "starting" }], "waiting"],
  ["a snapshot that is still building", [ready, { status: "building" }], "waiting"],
  [
    "a failed job",
    [{ status: "failed", error_message: "Blocked." }],
    'ended transient: The job ended as "failed". Blocked.',
  ],
  ...["canceled", "cancelled"].map((status) => [
    `a ${status} job`,
    [{ status, error: "Why." }],
    `ended transient: The job ended as "${status}". Why.`,
  ]),
  ["a job without a record", [ready, []], "ended transient: The job gave no record."],
  [
    "a lost snapshot",
    [ready, notFound("Snapshot is expired")],
    "ended transient: HTTP 404: Snapshot is expired",
  ],
  ["a wrong address", [notFound("Not found")], "unknown model: HTTP 404: Not found"],
  ["an answer", [ready, [{ answer_text: "Zorvex" }]], "ended Zorvex"],
])("collecting meets %s", async (_, responses, expected) => {
  const { result } = await withEngine("brightdata", responses, ({ jobs }, connection) =>
    jobs.collect("1", "chatgpt", connection),
  );
  expect([result.state, result.outcome && gist(result.outcome)].join(" ").trim()).toBe(expected);
});
