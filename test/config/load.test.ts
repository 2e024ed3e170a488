import { expect, test } from "bun:test";
import { inspectConfig, parseConfigText } from "../../src/config/load.ts";
import { inspect, messagesOf } from "../support/configs.ts";
import { baseConfig, project } from "../support/project.ts";

test("a repeated prompt keeps all its tags and its first page, and another place is another prompt", async () => {
  const prompts = [
    { text: "best CRM", tags: ["a"], page: "https://a.example/" },
    { text: "Best  CRM", tags: ["b"], page: "https://b.example/" },
    { text: "best CRM", location: { country: "DE" } },
  ];
  const { config } = await inspect({ prompts, location: { country: "US", city: "Austin" } });
  expect(config.prompts.map(({ tags, page, location }) => [tags, page, location])).toEqual([
    [["a", "b"], "https://a.example/", { country: "US", city: "Austin" }],
    [[], null, { country: "DE" }],
  ]);
});

test("an engine listed twice is asked once, with its first settings", async () => {
  const [openai] = baseConfig.providers;
  const { config } = await inspect({
    providers: [{ ...openai, max_searches: 1 }, openai, { ...openai, web_search: false }],
  });
  expect(config.providers).toMatchObject([
    { max_searches: 1, web_search: true },
    { max_searches: 5, web_search: false },
  ]);
});

test("a prompt's own language takes the place of the general one, in the general country", async () => {
  const prompts = [{ text: "meilleur CRM", location: { language: "fr" } }];
  const { config } = await inspect({ prompts, location: { country: "CH", language: "de" } });
  expect(config.prompts[0].location).toEqual({ country: "CH", language: "fr" });
});

test("what is no config, or has a key twice, is an error", async () => {
  const twice = JSON.stringify(baseConfig).replace('"name":', '"name":"A","name":');
  expect((await Promise.all(["", "[]", twice].map(messagesOf))).flat()).toEqual([
    'this is not a config, which is one object in { }. "openllmrank init --force --config config.json" writes a new one.',
    'this is not a config, which is one object in { }. "openllmrank init --force --config config.json" writes a new one.',
    '"name" is set twice. Keep one.',
  ]);
});

test("comments and last commas are allowed, and nesting up to its limit", async () => {
  expect(await messagesOf(`// A note\n${JSON.stringify(baseConfig).replace(/}$/, ",}")}`)).toEqual([]);
  const isRead = (text) => parseConfigText(text).tree !== undefined;
  const nested = (depth) => '[{"a":'.repeat(depth / 2);
  expect([nested(100), `${nested(100)}[`, "[{}],".repeat(200), "[}".repeat(101)].map(isRead)).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test("a removed prompt is not asked, a language with a country is a place of its own, and repeats are warned about", async () => {
  const [openai] = baseConfig.providers;
  const prompts = ["gone", "kept", "KEPT", { text: "b", location: { country: "FR", language: "fr" } }];
  const { config, problems } = await inspect({
    prompts,
    removed_prompts: ["Gone"],
    location: { city: "Bern" },
    providers: [openai, openai, { id: "perplexity", model: "fast" }],
  });
  expect(config.prompts.map(({ text, location }) => [text, location])).toEqual([
    ["kept", { city: "Bern" }],
    ["b", { country: "FR", language: "fr" }],
  ]);
  expect(problems.map(({ message }) => message)).toEqual([
    'duplicate prompt "KEPT" is asked once.',
    "openai gpt-6-luna is listed twice, and is asked once.",
  ]);
});

test("a prompt file is found beside the config or by its full path, and its rows keep their lines", async () => {
  using here = project(null);
  here.write("in/p.csv", "prompt,country\ngood,DE\nbad,Atlantis\n");
  for (const prompts_file of ["in\\p.csv", here.path("in/p.csv")]) {
    const { config, problems, placeOf } = await inspectConfig(
      here.app.config,
      JSON.stringify({ ...baseConfig, prompts_file }),
    );
    expect([placeOf(config.prompts[1]).line, problems]).toMatchObject([
      2,
      [
        {
          place: { file: here.path("in/p.csv"), line: 3 },
          message: expect.stringMatching(/^country: "Atlantis"/),
        },
      ],
    ]);
  }
});
