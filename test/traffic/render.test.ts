import { expect, test } from "bun:test";
import {
  noFindingsText,
  renderTrafficMarkdown,
  trafficScope,
  trafficTables,
} from "../../src/traffic/render.ts";
import { repeated } from "../support/answers.ts";
import { trafficOf } from "../support/requests.ts";

test("too few failures for a finding are not called healthy", () => {
  expect(noFindingsText(trafficOf(["PerplexityBot / 403"]))).toStartWith(
    "Every request by PerplexityBot failed",
  );
  expect(noFindingsText(trafficOf([]))).toContain("no request in this period");
});

test("the markdown has the findings and a table for agents, arrivals and pages", () => {
  const requests = [
    "Googlebot /a 200",
    "GPTBot /b 200",
    ...repeated(3, "ChatGPT-User /a_* 403"),
    { referer: "https://claude.ai/", target: "/a" },
  ];
  expect(
    renderTrafficMarkdown({ ...trafficOf(requests, new Map([["a.example/a", 7]])), unreadable: 2 }),
  ).toBe(`# AI agents and arrivals

6 lines · 2 unreadable · 1 Jan 2026 to 6 Jan 2026

## Findings

- **Blocking:** ChatGPT-User (ChatGPT) was refused in 3 of 3 requests, last with HTTP 403 on 5 Jan 2026. Look for a bot rule or rate limit in your firewall, CDN or server. It is right if it only stops impostors.

## Agents

| Role | Agent | Requests | Failed |
| --- | --- | ---: | ---: |
| Fetches for a user | ChatGPT-User | 3 | 3 |
| Training | GPTBot | 1 | 0 |
| Ordinary search too | Googlebot | 1 | 0 |

These count every request, so a missing robots.txt is among the failures.

## Arrivals of people

| From | Arrivals |
| --- | ---: |
| Claude | 1 |

## Pages

| Page | Cited | For users | Search | Training | Failed | Arrivals |
| --- | ---: | ---: | ---: | ---: | ---: | ---: |
| a.example/a\\_\\* | 0 | 3 | 0 | 0 | 3 | 0 |
| a.example/a | 7 | 0 | 1 | 0 | 0 | 1 |
| a.example/b | 0 | 0 | 0 | 1 | 0 | 0 |

Anyone can claim an agent's name, and a server does not see what its CDN answered or blocked.
`);
});

test("a quiet log has no empty tables, and a cut table says how many pages it leaves out", () => {
  const quiet = trafficOf([{}]);
  expect([trafficScope(quiet), noFindingsText(quiet), trafficTables(quiet, 9)]).toEqual([
    "1 line · 1 Jan 2026",
    "No AI agent made a request in this period.",
    [],
  ]);
  const report = trafficOf(["GPTBot /a 200", "GPTBot /b 404", "GPTBot /c 200"]);
  expect(noFindingsText(report)).toBe("No agent is blocked or getting many errors.");
  expect([1, 3].map((max) => trafficTables(report, max)[1])).toMatchObject([
    { headings: { length: 6 }, rows: [{ length: 6 }], note: "And 2 more pages, which --json lists." },
    { note: undefined },
  ]);
});
