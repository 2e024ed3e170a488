import { expect, test } from "bun:test";
import { readerOf } from "../support/pages.ts";
import { pricedProvider } from "../support/queues.ts";
import { engine, fault } from "../support/servers.ts";
import { modelReply, suggestFor, targetFor } from "../support/suggestions.ts";

const modelProvider = { ...pricedProvider, price: { input: 1e6, output: 0 } };

test("the first readable page of each side is compared, and other sites are kept if they take brands in", async () => {
  const result = await suggestFor([targetFor("CRM for agencies")]);
  expect(result).toMatchObject({ brand: "Quillbase", model: null, cost_usd: 0, blocking: [] });
  const [first] = result.suggestions;
  expect(first).toMatchObject({
    clear: true,
    evidence: { answers: 10, hits: 1, competitor_hits: 9 },
    competitor_page: { url: "https://zorvex.example/crm" },
    brand_page: { url: "https://quillbase.example/" },
    comparison: { missing_terms: ["agencies"] },
    analysis: null,
    analysis_error: null,
  });
  expect(
    first.third_party.map(({ title, names_brand, competitors, error }) => [
      title,
      names_brand,
      competitors,
      error,
    ]),
  ).toEqual([
    ["CRMs", false, ["Zorvex", "Fernloop"], null],
    ["As cited", true, ["Zorvex"], null],
    ["As cited", null, [], "it answered HTTP 404."],
  ]);
});

test("the model is asked for each prompt whose rival has a page, and the costs add up", async () => {
  await using server = engine(() => modelReply);
  const steps = [];
  const targets = [targetFor("a"), targetFor("b", { theirs: [] }), targetFor("c")];
  const result = await suggestFor(targets, {
    modelProvider,
    environment: server.environment,
    onStep: (step) => steps.push(step),
  });
  expect(result).toMatchObject({ model: { provider: "openai", model: "gpt-6-luna" }, cost_usd: 120 });
  expect(result.suggestions.map(({ analysis, analysis_error }) => analysis?.why ?? analysis_error)).toEqual([
    "It has prices.",
    "No page of Zorvex could be read.",
    "It has prices.",
  ]);
  expect(steps).toEqual([1, 3].map((place) => `Asking gpt-6-luna about prompt ${place} of 3.`));
});

test.each([
  [401, 1],
  [400, 2],
])("after a %d, the model has been asked %d times for two prompts", async (status, asked) => {
  await using server = engine(() => fault(status));
  const { suggestions } = await suggestFor([targetFor("a"), targetFor("b")], {
    modelProvider,
    environment: server.environment,
  });
  expect([server.asked.length, suggestions[1].analysis_error]).toEqual([
    asked,
    expect.stringContaining(`HTTP ${status}`),
  ]);
});

test("a rule that blocks several of your pages is one finding, and each missing page is one", async () => {
  const ours = ["a", "b"].map((path) => `https://quillbase.example/${path}`);
  const robots = "User-agent: Bingbot\nDisallow: /";
  const { blocking } = await suggestFor([targetFor("a", { ours })], { robots });
  expect(blocking.map(({ kind, url }) => [kind, url])).toEqual([
    ["robots", "https://quillbase.example/"],
    ...ours.map((url) => ["unreadable", url]),
  ]);
  expect((await suggestFor([], { robots })).blocking).toEqual([]);
});

test.each(["Quillbase", "Zorvex"])("a site of unknown kind is kept if it names only %s", async (name) => {
  const others = [{ url: "https://list.example/", kind: "unknown", answers: 2, title: null }];
  const { suggestions } = await suggestFor([targetFor("a", { others })], {
    reader: readerOf({ "https://list.example/": `We like ${name}.` }),
  });
  expect(suggestions[0].third_party).toHaveLength(1);
});

test("a noindex on two of your pages is two findings", async () => {
  const urls = ["a", "b"].map((path) => `https://quillbase.example/${path}`);
  const page = { text: "word ".repeat(150), directives: [{ agent: "robots", content: "noindex" }] };
  const reader = readerOf(Object.fromEntries(urls.map((url) => [url, page])));
  const { blocking } = await suggestFor(
    urls.map((url) => targetFor("a", { ours: [url] })),
    { reader },
  );
  expect(blocking.filter(({ kind }) => kind === "noindex").map(({ url }) => url)).toEqual(urls);
});
