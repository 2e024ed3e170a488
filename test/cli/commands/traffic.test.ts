import { expect, test } from "bun:test";
import { numbered } from "../../support/project.ts";
import { logLine } from "../../support/requests.ts";
import { terminalIn } from "../../support/terminal.ts";

const line = (day, path, status = 200) => logLine(path, "OAI-SearchBot/1.0", { day, status });

test("the terminal gets the findings first, and the top 15 pages", async () => {
  using here = terminalIn(null);
  here.write(
    "a.log",
    numbered(16)
      .map((_, page) => line(1, `/page-${page}`, 403))
      .join(""),
  );
  const lines = await here.lines("traffic a.log");
  expect(lines.filter((text) => text.startsWith("/page-"))).toHaveLength(15);
  expect(lines.filter((text) => !text.startsWith("/page-"))).toEqual([
    "AI agents and arrivals",
    "16 lines · 1 Mar 2026",
    "Findings",
    "- BLOCKING OAI-SearchBot (ChatGPT) was refused in 16 of 16 requests, last with HTTP 403 on 1 Mar 2026.",
    "Look for a bot rule or rate limit in your firewall, CDN or server. It is right if it only stops impostors.",
    "Agents",
    "Role Agent Requests Failed",
    "AI search OAI-SearchBot 16 16",
    "These count every request, so a missing robots.txt is among the failures.",
    "Pages",
    "Page For users Search Training Failed Arrivals",
    "And 1 more page, which --json lists.",
    "Anyone can claim an agent's name, and a server does not see what its CDN answered or blocked.",
    "With a site in the config and stored answers, pages are also matched with their citations.",
  ]);
});

test("the output is markdown unless it is JSON, and never replaces a log", async () => {
  using here = terminalIn(null);
  here.write("a.log", line(1, "/") + line(2, "/") + line(3, "/"));
  expect((await here.json("traffic a.log --since 2026-03-02 --until 2026-03-02")).agents).toMatchObject([
    { requests: 1 },
  ]);
  expect(await here.lines("traffic a.log --output t.md")).toEqual(["Wrote t.md"]);
  await here.type("traffic a.log --output t.json");
  expect([here.read("t.md")[0], JSON.parse(here.read("t.json")).lines]).toEqual(["#", 3]);
  expect((await here.lines("traffic a.log")).slice(2, 4)).toEqual([
    "Findings",
    "No agent is blocked or getting many errors.",
  ]);
  expect(await here.lines("traffic t.md a.log --output a.log")).toEqual([
    expect.stringContaining("overwrite"),
    "exit 1",
  ]);
});

test.each([
  ["t.html", "This command cannot write HTML. Use a name that ends in .md."],
  ["t.JSON", "For JSON, add --json."],
])("%s gets markdown as in the releases, with a warning", async (name, remedy) => {
  using here = terminalIn(null);
  here.write("a.log", line(1, "/"));
  expect(await here.lines(`traffic a.log --output ${name}`)).toEqual([
    `Wrote ${name}`,
    `warning: ${name} holds markdown. ${remedy}`,
  ]);
  expect(here.read(name)).toStartWith("#");
});
