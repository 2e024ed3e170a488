import { expect, test } from "bun:test";
import { assistantOf, isPaidSession } from "../../src/traffic/arrivals.ts";
import { requestOf, trafficOf } from "../support/requests.ts";

test.each([
  [{ referer: "HTTPS://WWW.Perplexity.ai/search" }, "Perplexity"],
  [{ referer: "android-app://com.openai.chatgpt/", status: 304 }, "ChatGPT"],
  [{ target: "/?UTM_source=ChatGPT", referer: "https://google.com/" }, "ChatGPT"],
  [{ referer: "https://claude.ai/?utm_source=chatgpt" }, "Claude"],
  [{ referer: "https://openai.com/" }, undefined],
  [{ referer: "https://claude.ai/", status: 206 }, undefined],
  [{ referer: "https://claude.ai/", status: 300 }, undefined],
  [{ referer: "https://claude.ai/", status: 101 }, undefined],
  [{ target: "/?utm_source=chatgpt", referer: "https://b.example/?utm_source=chatgpt" }, undefined],
  [{ target: "/?utm_source=chatgpt", referer: "https://b.example/", host: () => "www.b.example" }, undefined],
])("%j came from %p", (request, assistant) => {
  expect(assistantOf(requestOf(request), () => false)).toBe(assistant);
});

test("paid clicks are counted apart from arrivals", () => {
  const targets = ["/?utm_medium=CPC", "/?a=1&oppref=abc", "/?gad_source=1", "/?shoppref=1"];
  const { arrivals, notes } = trafficOf(
    targets.map((target) => ({ target, referer: "https://chatgpt.com/" })),
  );
  expect([arrivals, notes[0]]).toEqual([
    [{ assistant: "ChatGPT", arrivals: 1 }],
    "The arrivals leave out 3 paid clicks on ads in assistants.",
  ]);
});

test("a session is paid by the same marks as a click", () => {
  const sessions = [
    ["chatgpt.com / referral", "/p?oppref=abc"],
    ["chatgpt.com / cpc", "/p"],
    ["chatgpt.com / referral", "/p"],
  ];
  expect(sessions.map(([source, page]) => isPaidSession(source, page))).toEqual([true, true, false]);
});
