import { expect, test } from "bun:test";
import { createCounter } from "../../src/traffic/count-requests.ts";
import { noFindingsText } from "../../src/traffic/render.ts";
import { trafficReport } from "../../src/traffic/traffic-report.ts";

/** Each request is "agent path status", in the order of their times. */
function reportOf(requests, cited) {
  const site = { host: "a.example", isOwn: (host) => host === "a.example", cited };
  const { counts, add } = createCounter(site);
  for (const [index, request] of requests.entries()) {
    const [agent, target, status] = request.split(" ");
    add({
      time: 1e12 + index,
      method: "GET",
      target,
      status: Number(status),
      referer: "",
      userAgent: `${agent}/1.0`,
      host: () => undefined,
    });
  }
  return trafficReport(counts, site, { lines: 0, unreadable: 0 });
}
const times = (count, request) => Array(count).fill(request);
const kinds = (...given) => reportOf(...given).findings.map(({ severity, kind }) => `${severity} ${kind}`);

test("agents are by role and then by requests, and pages by what people asked for", () => {
  const { agents, pages } = reportOf([
    ...times(4, "GPTBot /crawled 200"),
    "Claude-User /asked 404",
    ...times(2, "ChatGPT-User /asked 200"),
  ]);
  expect(agents.map(({ agent }) => agent)).toEqual(["ChatGPT-User", "Claude-User", "GPTBot"]);
  expect(pages).toMatchObject([
    { page: "a.example/asked", user: 3, failed: 1 },
    { training: 4, failed: 0 },
  ]);
});

test("a topic needs five pages served to users, and is not the home page or a cited one", () => {
  const cited = new Map([["a.example/cited", 1]]);
  const found = (count, request) => kinds(times(count, request), cited);
  expect(found(5, "ChatGPT-User /topic 200")).toEqual(["info uncited_page"]);
  for (const request of [
    "ChatGPT-User / 200",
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

test("too few failures for a finding are not called healthy", () => {
  expect(noFindingsText(reportOf(["PerplexityBot / 403"]))).toStartWith(
    "Every request by PerplexityBot failed",
  );
  expect(noFindingsText(reportOf([]))).toContain("no request in this period");
});
