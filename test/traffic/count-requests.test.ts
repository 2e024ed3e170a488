import { expect, test } from "bun:test";
import { createCounter } from "../../src/traffic/count-requests.ts";
import { requestOf } from "../support/requests.ts";

function countsOf(requests, cited = undefined) {
  const { add, finish } = createCounter({ host: "a.example", isOwn: () => false, cited });
  for (const request of requests) add(requestOf({ userAgent: "ChatGPT-User/1.0", ...request }));
  return finish();
}

test("an agent's requests are relevant if they are for a page, or a robots.txt that is refused or broken", () => {
  const requests = [
    ["/a", 200],
    ["/a", 301],
    ["/a", 416],
    ["/a", 0],
    ["/a.png", 403],
    ["/robots.txt", 200],
    ["/robots.txt", 404],
    ["/robots.txt", 403],
    ["/robots.txt", 500],
  ];
  const { agents, pages } = countsOf(requests.map(([target, status]) => ({ target, status })));
  expect([...agents.values()]).toMatchObject([
    { requests: 9, failed: 6, relevant: 6, refused: 1, errors: 1, missing: 0 },
  ]);
  expect([...pages]).toMatchObject([["a.example/a", { user: 4, failed: 2, servedToUsers: 1 }]]);
});

test("a page is one under all its addresses, and apart on another host", () => {
  const requests = [
    { target: "/a" },
    { target: "/a/?utm_source=x" },
    { target: "/a", host: () => "WWW.b.example:443" },
    { target: "/b", host: () => "WWW.b.example:443" },
  ];
  expect([...countsOf(requests).pages].map(([page, { user }]) => `${page} ${user}`)).toEqual([
    "a.example/a 2",
    "b.example/a 1",
    "b.example/b 1",
  ]);
});

test("a streak of refusals goes by time, in whatever order the lines come, and a redirect does not end it", () => {
  const accessAfter = (...requests) =>
    [...countsOf(requests.map(([time, status]) => ({ time, status }))).agents.values()][0].access;
  expect(accessAfter([5, 403], [4, 429], [2, 200], [1, 200], [1, 403], [6, 301])).toEqual({
    streak: 2,
    status: 403,
    lastFailure: 5,
    lastSuccess: 2,
  });
  expect(accessAfter([5, 403], [5, 304]).streak).toBe(0);
});

test.each([
  [[{ status: 403 }], 1],
  [[{ status: 404, method: "HEAD", target: "/p/" }], 1],
  [[{ status: 304 }], 0],
  [[{ status: 404 }, { status: 301 }], 0],
  [[{ status: 404 }, { status: 416 }], 1],
  [[{ status: 301 }], undefined],
  [[{ status: 404, method: "POST" }], undefined],
  [[{ status: 403, userAgent: "GPTBot/1.0" }], undefined],
  [[{ status: 404, host: () => "b.example" }], undefined],
])("after %j a cited page has failed %p times in a row", (requests, streak) => {
  const { health } = countsOf(
    requests.map((request) => ({ target: "/p", ...request })),
    new Map([["a.example/p", 1]]),
  );
  expect([...health.values()].map((page) => page.streak)).toEqual(streak === undefined ? [] : [streak]);
});

test.each([
  ["/guide/index.html", "/guide"],
  ["/a%28b%29", "/a(b)"],
])("a request for %s is one for the cited %s", (target, path) => {
  const { health } = countsOf([{ target, status: 404 }], new Map([[`a.example${path}`, 1]]));
  expect([...health.keys()]).toEqual([`a.example${path}`]);
});
