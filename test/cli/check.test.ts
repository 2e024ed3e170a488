import { expect, test } from "bun:test";
import { project } from "../support/project.ts";
import { fault, secret, serve } from "../support/servers.ts";

const file = "openllmrank.config.json";

test("check reports every problem at once, and --fix repairs the syntax with a backup", async () => {
  using here = project(null);
  const text = `{
  "brand": { "name": "Quillbase", "alias": [] }
  "competitors": ["Zorvex", "Fernloop", "zorvex"],
  "providers": [{ "id": "openai", "model": "gpt-5" }],
  "samples_per_prompt": 0,
  "prompts": [
    "Zorvex vs Fernloop",
    "How do I write a cold email?",
    "Is a CRM worth the money?",
    "How do I choose the best CRM?",
    "how do I choose best CRM"
  ]
}`;
  here.write(file, text);
  const { code, stdout } = await here.cli("check");
  expect(code).toBe(1);
  const expected = [
    '2:35: warning.*"aliases"',
    "3:3: error: a comma",
    "3:41: error.*twice",
    "4:17: error: OPENAI_API_KEY",
    "4:17: error.*shut down",
    "5:3: error.*at least 1",
    "7:5.*comparison",
    "8:5.*how-to",
    "9:5.*objection",
    "11:5.*duplicate",
  ];
  for (const pattern of expected) expect(stdout).toMatch(new RegExp(`^${file}:${pattern}`, "m"));
  expect(stdout).not.toContain(":10:");
  expect(here.read(file)).toBe(text);
  expect((await here.cli("check", "--fix")).stdout).toContain(
    '+   "brand": { "name": "Quillbase", "alias": [] },',
  );
  expect([here.read(file), here.read(`${file}.bak`)]).toEqual([text.replace("[] }", "[] },"), text]);
});

test("check makes no request unless --online, which tries each key without buying an answer", async () => {
  using server = serve(({ headers }) =>
    headers.has("anthropic-version")
      ? fault(401, `Bad key ${secret}`)
      : Response.json({ data: [{ id: "gpt-6-luna" }] }),
  );
  using here = project(
    {
      providers: [
        { id: "openai", model: "gpt-6-luna" },
        { id: "anthropic", model: "claude-haiku-5-5" },
      ],
    },
    server.environment,
  );
  expect(await here.cli("check")).toMatchObject({ code: 0, stdout: expect.stringContaining("a month") });
  expect(server.requests).toEqual([]);
  expect(await here.cli("check", "--online")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("Check ANTHROPIC_API_KEY. (HTTP 401: Bad key [key hidden])"),
    stderr: "OPENAI_API_KEY works.\n",
  });
  expect(server.requests.map(({ method }) => method)).toEqual(["GET", "GET"]);
});
