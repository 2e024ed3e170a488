import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { parse } from "jsonc-parser";
import { appendTo } from "../../src/config/edit.ts";
import { repairConfig } from "../../src/config/repair.ts";
import { baseConfig, project } from "../support/project.ts";
import { fault, secret, serve } from "../support/servers.ts";

const file = "openllmrank.config.json";

describe("repair", () => {
  const config = {
    ...baseConfig,
    prompts: ["what's “best”, really?", { text: "a // b", tags: ["x", "y"] }],
    location: { country: "US" },
  };
  const whole = JSON.stringify(config, null, 2);

  test("any one missing comma or closing bracket is put back where it was", () => {
    const slips = [...whole.matchAll(/,$|[\]}](?=,?$)/gm)];
    expect(slips.length).toBeGreaterThan(25);
    for (const { index } of slips)
      expect(parse(repairConfig(whole.slice(0, index) + whole.slice(index + 1)))).toEqual(config);
  });

  test.each([
    ["“", "”"],
    ["'", "'"],
    ["‘", "’"],
    ['"', "”"],
  ])("quotes written as %s…%s", (open, close) => {
    const text = JSON.stringify({ ...baseConfig, prompts: ["what's best?"] }, null, 2);
    expect(repairConfig(text.replace(/"([^"]*)"/g, `${open}$1${close}`))).toBe(text);
  });

  test.each([
    '{ "prompts": ["the "best" CRM"] }',
    '{ "prompts": ["cut off',
    '{ "brand": Acme Inc }',
    '{ "prompts": ["a"]] }',
  ])("%s is left alone", (text) => {
    expect(repairConfig(text)).toBeUndefined();
  });
});

test("appending keeps every comment and the rest of the text, in any layout", async () => {
  const gap = fc.constantFrom("", " ", "\n    ", "\r\n\t", " // note, ]\n  ", " /* a, b */ ");
  const property = fc.property(
    fc.array(fc.tuple(gap, gap), { maxLength: 3 }),
    fc.boolean(),
    gap,
    (items, trailing, last) => {
      const listed = items.map(([before, after], index) => `${before}"p${index}"${after}`).join(",");
      const text = `{ "prompts": [${listed}${trailing && listed ? "," : ""}${last}] }`;
      const edited = appendTo(text, ["prompts"], "new");
      const errors = [];
      expect(parse(edited, errors, { allowTrailingComma: true }).prompts).toEqual([
        ...items.map((_, index) => `p${index}`),
        "new",
      ]);
      expect(errors).toEqual([]);
      expect(edited.replace(/"new"|[\s,]/g, "")).toBe(text.replace(/[\s,]/g, ""));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("add keeps comments and the encoding, and refuses a clash", async () => {
  using here = project(null);
  const lines = [
    "{",
    '  "brand": "Quillbase",',
    '  "providers": [{ "id": "openai", "model": "gpt-6-luna" }],',
    '  "prompts": [',
    '    "best CRM" // the main one',
    "  ]",
    "}",
  ];
  here.write(file, Buffer.from(`\ufeff${lines.join("\r\n")}`, "utf16le"));
  await here.cli("add", "prompt", "cheap CRM", "--tag", "a,b");
  await here.cli("add", "competitor", "Zorvex");
  await here.cli("add", "competitor", "zorvex", "zorvex.example");
  expect((await here.cli("add", "prompt", "Best CRM")).stderr).toContain("already listed");
  expect((await here.cli("add", "competitor", "Other", "Quillbase")).code).toBe(1);
  expect(readFileSync(here.path(file), "utf16le").split("\r\n").slice(4)).toEqual([
    '    "best CRM", // the main one',
    '    { "text": "cheap CRM", "tags": ["a", "b"] }',
    "  ],",
    '  "competitors": [{ "name": "Zorvex", "aliases": ["zorvex.example"] }]',
    "}",
  ]);
});

test("check reports every problem at once, and --fix mends the syntax with a backup", async () => {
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
