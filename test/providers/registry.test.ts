import { expect, test } from "bun:test";
import { searchLanguage } from "../../src/providers/language.ts";
import { estimateCost } from "../../src/providers/prices.ts";
import {
  accessProblem,
  connect,
  engineOf,
  engines,
  hasKey,
  isShutDown,
  keyVariable,
  remedy,
  sentLocation,
  shutdownWarning,
} from "../../src/providers/registry.ts";

test("a key is found under its second name, and a broken key or address is named", () => {
  const google = engineOf({ id: "google" });
  expect(keyVariable(google, { GEMINI_API_KEY: " ", GOOGLE_API_KEY: "k" })).toBe("GOOGLE_API_KEY");
  expect(accessProblem(google, { GEMINI_API_KEY: "a b" })).toContain("contains a space");
  expect(accessProblem(google, { GEMINI_API_KEY: "a", GEMINI_BASE_URL: "host" })).toContain(
    "not a web address",
  );
});

test("an engine is sent only the parts of a location that it takes", () => {
  const location = { country: "DE", city: "Bonn", language: "de" };
  const sent = (provider, model, web_search = true) =>
    sentLocation({ provider, model, web_search }, location);
  expect([sent("openai", "m"), sent("openai", "m", false), sent("xai", "m")]).toEqual([
    { country: "DE", city: "Bonn" },
    null,
    null,
  ]);
  expect(
    [{ country: "BR" }, { country: "IN" }, { country: "CH", language: "fr" }].map(searchLanguage),
  ).toEqual(["pt", "en", "fr"]);
});

test("a shutdown is announced when near or past, for snapshots and through gateways too", () => {
  const warning = (id, model, day = "2026-12-20") => shutdownWarning({ id, model }, new Date(day));
  expect(warning("openai", "gpt-5-mini-2025-08-07")).toContain("was shut down on 2026-12-11");
  expect(warning("openrouter", "openai/gpt-4o")).toContain("shuts down on 2027-01-14");
  expect(warning("openrouter", "anthropic/claude-sonnet-4.5")).toContain("was shut down");
  expect(warning("openai", "gpt-4o", "2026-01-01")).toBeUndefined();
  expect(warning("perplexity", "perplexity/sonar")).toBeUndefined();
});

test("no recommended model has a shutdown date, and each one's price is known", () => {
  for (const { id, recommendedModel: model } of engines) {
    expect(shutdownWarning({ id, model }, new Date("2100-01-01"))).toBeUndefined();
    expect(estimateCost({ id, model, web_search: true, max_searches: 5 })).toBeGreaterThan(0);
  }
  expect(shutdownWarning({ id: "google", model: "gemini-3.1-flash-lite" }, new Date("2027-01-08"))).toContain(
    'such as "gemini-3.5-flash-lite"',
  );
});

const openai = { id: "openai", model: "m", timeout_seconds: 1.5 };

test("a key and an address are taken without stray spaces or slashes", () => {
  expect(connect(openai, { OPENAI_API_KEY: " k ", OPENAI_BASE_URL: " http://a.example/v1// " })).toEqual({
    key: "k",
    baseUrl: "http://a.example/v1",
    timeoutMs: 1500,
  });
  expect([" ", "k"].map((OPENAI_API_KEY) => hasKey(engineOf(openai), { OPENAI_API_KEY }))).toEqual([
    false,
    true,
  ]);
});

test("each problem names the variable to fix", () => {
  const problem = (environment) => accessProblem(engineOf(openai), environment);
  expect([{}, { OPENAI_API_KEY: "k", OPENAI_BASE_URL: "ftp://a" }].map(problem)).toEqual([
    "OPENAI_API_KEY is not set. Put OPENAI_API_KEY=… in the file .env. Keys: https://platform.openai.com/api-keys",
    "OPENAI_BASE_URL is not a web address. Remove it, or write it like https://api.openai.com/v1",
  ]);
  const fix = (code, environment = {}) => remedy({ code, message: "Why." }, openai, environment);
  expect([
    fix("auth"),
    fix("quota"),
    fix("model"),
    fix("model", { OPENAI_BASE_URL: "x" }),
    fix("refused"),
  ]).toEqual([
    "The key was refused. Check OPENAI_API_KEY. (Why.)",
    "The account behind OPENAI_API_KEY is out of credit or quota. Add credit, or raise the quota. (Why.)",
    'The model "m" is not available. Check "model" in the config. (Why.)',
    'The model "m" is not available. Check "model" in the config, and OPENAI_BASE_URL. (Why.)',
    "Why.",
  ]);
});

test("a model is shut down from its date on, and announced 120 days before", () => {
  const provider = { id: "openrouter", model: "x-ai/grok-3" };
  expect(
    ["2026-01-14", "2026-01-15", "2026-05-15"].map((day) => shutdownWarning(provider, new Date(day))),
  ).toEqual([
    undefined,
    'openrouter model x-ai/grok-3 shuts down on 2026-05-15. Switch to a current model, such as "openai/gpt-6-luna"; history carries on.',
    'openrouter model x-ai/grok-3 was shut down on 2026-05-15. Switch to a current model, such as "openai/gpt-6-luna"; history carries on.',
  ]);
  expect(
    ["sonar", "perplexity/sonar"].map((model) =>
      isShutDown({ id: "perplexity", model }, new Date("2027-01-01")),
    ),
  ).toEqual([true, false]);
});

test("an empty address is the usual one, and a snapshot is shut down with its family", () => {
  expect(connect(openai, { OPENAI_BASE_URL: " " }).baseUrl).toBe("https://api.openai.com/v1");
  const models = ["gpt-5-2025-08-07", "gpt-5-20250807", "gpt-5-latest", "gpt-5-other"];
  expect(models.map((model) => isShutDown({ id: "openai", model }, new Date("2030-01-01")))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});
