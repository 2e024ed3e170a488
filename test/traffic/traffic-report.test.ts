import { expect, test } from "bun:test";
import { repeated } from "../support/answers.ts";
import { dayTime } from "../support/batches.ts";
import { trafficOf } from "../support/requests.ts";

test("agents are by role and then by requests, and pages by what people asked for", () => {
  const { agents, pages } = trafficOf([
    ...repeated(4, "GPTBot /crawled 200"),
    "Claude-User /asked 404",
    ...repeated(2, "ChatGPT-User /asked 200"),
  ]);
  expect(agents.map(({ agent }) => agent)).toEqual(["ChatGPT-User", "Claude-User", "GPTBot"]);
  expect(pages).toMatchObject([
    { page: "a.example/asked", user: 3, failed: 1 },
    { training: 4, failed: 0 },
  ]);
});

test("arrivals count as people's requests, and the times are the ends of the log in any order", () => {
  const from = (host, target) => ({ referer: `https://${host}/`, target });
  const report = trafficOf([
    { ...from("claude.ai", "/a"), time: dayTime(9) },
    "GPTBot /b 200",
    "GPTBot /b 200",
    "GPTBot /b 200",
    ...repeated(2, from("chatgpt.com", "/c")),
    "PerplexityBot /d 200",
    from("chatgpt.com", "/a.png"),
  ]);
  expect(report).toMatchObject({
    first: "2026-01-02T00:00:00.000Z",
    last: "2026-01-10T00:00:00.000Z",
    arrivals: [
      { assistant: "ChatGPT", arrivals: 2 },
      { assistant: "Claude", arrivals: 1 },
    ],
  });
  expect(report.pages.map(({ page, arrivals }) => page.at(-1) + arrivals)).toEqual(["c2", "a1", "b0", "d0"]);
});

test("citations are null, with a note, unless there are answers to ask", () => {
  const reports = [undefined, new Map(), new Map([["a.example/a", 3]])].map((cited) =>
    trafficOf(["GPTBot /a 200"], cited),
  );
  expect(reports.map(({ pages, notes }) => [pages[0].cited, notes.length])).toEqual([
    [null, 2],
    [0, 1],
    [3, 1],
  ]);
});

test("a page's arrivals count with the fetches for users", () => {
  const { pages } = trafficOf([
    "ChatGPT-User /asked 200",
    ...repeated(2, { target: "/visited", referer: "https://claude.ai/" }),
  ]);
  expect(pages.map(({ page }) => page)).toEqual(["a.example/visited", "a.example/asked"]);
});
