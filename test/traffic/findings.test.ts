import { expect, test } from "bun:test";
import { repeated } from "../support/answers.ts";
import { trafficOf } from "../support/requests.ts";

const kinds = (...given) => trafficOf(...given).findings.map(({ severity, kind }) => `${severity} ${kind}`);

test("a topic needs five pages served to users, and is not the home page or a cited one", () => {
  const cited = new Map([["a.example/cited", 1]]);
  const found = (count, request) => kinds(repeated(count, request), cited);
  expect(found(5, "ChatGPT-User /topic 200")).toEqual(["info uncited_page"]);
  for (const request of [
    "ChatGPT-User / 200",
    "ChatGPT-User /de/ 200",
    "ChatGPT-User /cited 200",
    "ChatGPT-User /topic 301",
    "GPTBot /topic 200",
  ])
    expect(found(5, request)).toEqual([]);
  expect(found(4, "ChatGPT-User /topic 200")).toEqual([]);
});

test("a cited page fails if it is gone, or after a second error, until it works again", () => {
  const found = (...statuses) =>
    kinds(
      statuses.map((status) => `Mozilla /p ${status}`),
      new Map([["a.example/p", 1]]),
    );
  expect([found(200, 404), found(200, 500), found(200, 500, 500), found(404, 200), found(403)]).toEqual([
    ["blocking cited_page_fails"],
    [],
    ["warning cited_page_fails"],
    [],
    [],
  ]);
});

/** So many failures, and then so many successes. */
const failing = (agent, status, failures, successes) => [
  ...repeated(failures, `${agent} / ${status}`),
  ...repeated(successes, `${agent} / 200`),
];

test.each([
  [403, 2, 0, []],
  [403, 3, 0, ["blocking blocked"]],
  [403, 4, 1, []],
  [403, 5, 45, ["warning blocked"]],
  [403, 5, 46, []],
  [500, 2, 0, []],
  [500, 3, 297, ["warning errors"]],
  [500, 3, 298, []],
  [410, 9, 0, []],
  [410, 10, 40, ["warning missing"]],
  [404, 10, 41, []],
])("HTTP %d %d times, before %d successes, is %j", (status, failures, successes, found) => {
  expect(kinds(failing("ChatGPT-User", status, failures, successes))).toEqual(found);
});

test("recent refusals are a block if they are half of all requests, or ten in a row", () => {
  const lately = (refusals, successes) => kinds(failing("PerplexityBot", 403, refusals, successes).reverse());
  expect([lately(3, 3), lately(3, 4), lately(10, 200), lately(9, 200)]).toEqual([
    ["blocking blocked"],
    [],
    ["blocking blocked"],
    [],
  ]);
});

test("a training crawler's troubles are only information, and a crawler's missing pages are nothing", () => {
  expect(
    kinds([
      ...failing("GPTBot", 500, 3, 0),
      ...failing("GPTBot", 403, 3, 0),
      ...failing("PerplexityBot", 404, 10, 0),
      ...failing("ChatGPT-User", 500, 3, 0),
    ]),
  ).toEqual(["warning errors", "info blocked", "info errors"]);
});

test("each finding gives its counts and days", () => {
  const cited = new Map([
    ["a.example/gone", 2],
    ["a.example/down", 3],
  ]);
  const requests = [
    ...failing("PerplexityBot", 429, 3, 1).reverse(),
    ...failing("Claude-User", 403, 3, 0),
    ...failing("Bingbot", 503, 3, 1),
    ...failing("ChatGPT-User", 404, 10, 0),
    ...repeated(5, "ChatGPT-User /topic 304"),
    "Mozilla /gone 410",
    "Mozilla /down 500",
  ];
  expect(
    trafficOf(requests, cited).findings.map(
      ({ message, remedy }) => `${message} ${remedy.split(" ", 2).join(" ")}`,
    ),
  ).toEqual([
    "PerplexityBot (Perplexity) was refused in 3 of 4 requests, last with HTTP 429 on 4 Jan 2026. It last got a page on 1 Jan 2026. Look for",
    "Claude-User (Claude) was refused in 3 of 3 requests, last with HTTP 403 on 7 Jan 2026. Look for",
    "a.example/gone is cited in 2 answers, and its latest request got HTTP 410 on 27 Jan 2026. Restore the",
    "Bingbot (Bing and Copilot) got a server error in 3 of 4 requests. Look up",
    "ChatGPT-User (ChatGPT) found no page in 10 of 15 requests. Redirect the",
    "a.example/down is cited in 3 answers, and its latest request got HTTP 500 on 28 Jan 2026. Check that",
    "a.example/topic was fetched 5 times for users, and no answer to your prompts cites it. People ask",
  ]);
});

test("ten failing pages and five topics are named, the largest first, and only on your own site", () => {
  const cited = new Map(repeated(12, (index) => [`a.example/gone${index}`, index]));
  const topics = repeated(7, (index) => repeated(5 + index, `ChatGPT-User /topic${index} 200`)).flat();
  const elsewhere = repeated(99, { userAgent: "ChatGPT-User/1.0", target: "/x", host: () => "b.example" });
  const { findings } = trafficOf(
    [...repeated(12, (index) => `Mozilla /gone${index} 404`), ...topics, ...elsewhere],
    cited,
  );
  expect(findings.map(({ message }) => /\d+/.exec(message)[0]).join(" ")).toBe(
    "11 10 9 8 7 6 5 4 3 2 6 5 4 3 2",
  );
});

test("when a crawler last got a page is said only while it is still refused", () => {
  const saysWhen = (requests) => trafficOf(requests).findings[0].message.includes("last got a page");
  const lifted = failing("OAI-SearchBot", 403, 20, 2);
  expect([lifted.toReversed(), lifted].map(saysWhen)).toEqual([true, false]);
});

test.each([202, 400, 402, 405, 412, 430])("HTTP %d for every page is a block", (status) => {
  const { agents, findings } = trafficOf(repeated(4, (index) => `OAI-SearchBot /p${index} ${status}`));
  expect([agents, findings]).toMatchObject([[{ failed: 4 }], [{ severity: "blocking", kind: "blocked" }]]);
});

test("a method that a page does not take, or a form that is accepted, is no block", () => {
  const found = (method, status) => kinds(repeated(10, { userAgent: "Bingbot/2.0", method, status }));
  expect([found("HEAD", 405), found("POST", 405), found("POST", 202)]).toEqual([[], [], []]);
});

test.each([
  ["ChatGPT-User", 499, 30, 20, ["warning slow"]],
  ["PerplexityBot", 0, 5, 45, ["warning slow"]],
  ["GPTBot", 499, 5, 0, ["info slow"]],
  ["ChatGPT-User", 499, 4, 0, []],
  ["ChatGPT-User", 499, 5, 46, []],
])("%s with status %d %d times, and %d successes, is %j", (agent, status, failures, successes, found) => {
  expect(kinds(failing(agent, status, failures, successes))).toEqual(found);
});

test("a slow page is named, also on a site that is quick", () => {
  const slow = [...repeated(30, "ChatGPT-User /p 499"), ...repeated(20, "ChatGPT-User /p 200")];
  const aboutPage = "a.example/p is too slow: 30 of 50 requests for users ended before it loaded.";
  expect(
    [slow, [...slow, ...repeated(500, "ChatGPT-User / 200")]].map(
      (log) => trafficOf(log).findings[0].message,
    ),
  ).toEqual([`ChatGPT-User (ChatGPT) stopped waiting in 30 of 50 requests. ${aboutPage}`, aboutPage]);
});

test("a coding tool's fetches are said to be so, and make no topic", () => {
  const userAgent = "Claude-User (claude-code/2.1.0; +https://a.example/)";
  const { findings, notes } = trafficOf(
    [...repeated(9, { userAgent, target: "/docs" }), "Claude-User /docs 200"],
    new Map(),
  );
  expect([findings, notes[0]]).toEqual([
    [],
    "9 of 10 requests by Claude-User came from Claude Code, a coding tool, and not from a chat.",
  ]);
});
