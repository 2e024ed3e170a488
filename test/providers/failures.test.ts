import { expect, test } from "bun:test";
import { httpFailure, retryAfter } from "../../src/providers/failures.ts";

test.each([
  [408, "transient"],
  [409, "transient"],
  [500, "transient"],
  [402, "quota"],
  [429, "rate_limit"],
  [401, "auth"],
  [403, "auth"],
  [404, "model"],
  [400, "bad_request"],
])("a bare %d is %s", (status, code) => {
  expect(httpFailure(status, "No.").code).toBe(code);
});

test("a gateway's error may hide a request that went through", () => {
  expect([500, 502, 503, 504].filter((status) => httpFailure(status, "").isReplyLost)).toEqual([502, 504]);
});

test.each([
  [{ "retry-after": "1.5" }, 1500],
  [{ "retry-after-ms": "250", "retry-after": "9" }, 250],
  [{ "retry-after": "Sun, 20 Dec 2026 00:00:30 GMT" }, 30_000],
  [{ "retry-after": "Sunday, 20-Dec-26 00:00:30 GMT" }, 30_000],
  [{ "retry-after": "Sun Dec 20 00:00:30 2026" }, 30_000],
  [{ "retry-after": "Sun, 20 Dec 2026 01:00:30 GMT", date: "Sun, 20 Dec 2026 01:00:00 GMT" }, 30_000],
  [{ "retry-after": "Sat, 19 Dec 2026 00:00:00 GMT" }, 0],
  [{ "x-ratelimit-reset": String(Date.UTC(2026, 11, 20) / 1000 + 4) }, 4000],
  [{ "retry-after": "soon" }, undefined],
  [{ "retry-after": "-5" }, undefined],
])("reads the wait in %j", (headers, wait) => {
  expect(retryAfter(429, new Headers(headers), "", Date.UTC(2026, 11, 20))).toBe(wait);
});

test.each([
  [400, "The model x does not exist", "model"],
  [403, "Project does not have access to model x", "model"],
  [400, "API key not valid", "auth"],
  [400, "Your credit balance is too low", "quota"],
  [429, "insufficient_quota", "quota"],
  [400, "Content Policy: insufficient funds", "refused"],
  [400, "Rate Limit reached", "rate_limit"],
  [500, "invalid api key", "transient"],
  [200, "A fault", "transient"],
  [302, "Moved", "unknown"],
])("%d with %j is %s", (status, body, code) => {
  expect(httpFailure(status, body).code).toBe(code);
});

test("the message is the body's own words, and nothing else of it", () => {
  const bodies = [
    { error: { message: "a", account: "secret" } },
    { message: "b" },
    { status_message: "c" },
    " <html>",
    "1 < 2",
    "",
    null,
  ];
  expect(bodies.map((body) => httpFailure(500, body).message)).toEqual([
    "HTTP 500: a",
    "HTTP 500: b",
    "HTTP 500: c",
    "HTTP 500: an HTML page",
    "HTTP 500: 1 < 2",
    "HTTP 500: no body",
    "HTTP 500: null",
  ]);
  expect(httpFailure(200, { error: "Inside." }).message).toBe("Inside.");
});

test("a limit's reset is read in seconds or as a moment, and only on a 429", () => {
  const now = 1_800_000_000_000;
  const wait = (reset, status = 429) =>
    retryAfter(status, new Headers({ "x-ratelimit-reset": `${reset}` }), "", now);
  expect([wait(2), wait(now / 1000 + 3), wait(now + 4000), wait("5s"), wait(2, 500)]).toEqual([
    2000,
    3000,
    4000,
    undefined,
    undefined,
  ]);
});

test("a reset time in seconds or milliseconds is read against the server's clock", () => {
  const date = new Date(1.8e12).toUTCString();
  expect(
    [1.8e9 + 5, 1.8e12 + 5000].map((reset) =>
      retryAfter(429, new Headers({ date, "x-ratelimit-reset": `${reset}` }), "", 1.7e12),
    ),
  ).toEqual([5000, 5000]);
});
