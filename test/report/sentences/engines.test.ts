import { expect, test } from "bun:test";
import {
  coverageRemarks,
  engineName,
  failureRemarks,
  providerName,
  switchEffect,
} from "../../../src/report/sentences/engines.ts";
import { smallReport } from "../../support/reports.ts";

test("an engine's name has only the details that tell it from the others", () => {
  const asked = { provider: "xai", model: "a", web_search: true, location: { country: "DE" } };
  expect(engineName(asked, [asked])).toBe("Grok");
  expect(engineName(asked, [{ ...asked, model: "b", location: null }])).toBe("Grok (a, DE)");
  expect(engineName({ ...asked, web_search: false }, [])).toBe("Grok (no search)");
});

test("a client is told how many calls failed, and not why", () => {
  const failures = [
    { code: "quota", calls: 2 },
    { code: "refused", calls: 1 },
  ];
  expect(failureRemarks(failures, true)).toEqual(["3 calls failed"]);
  expect(coverageRemarks({ failures, unsearched: 4, unknown_sources: 5, no_overview: 6 }, false)).toEqual([
    "2 calls failed (out of credit)",
    "1 call failed (refused)",
    "4 answered without a search",
    "5 with unknown sources",
    "6 with no overview",
  ]);
});

test("a language is named only where it differs, and a router's model always", () => {
  const asked = (location, more = {}) => ({
    provider: "xai",
    model: "a",
    web_search: true,
    location,
    ...more,
  });
  const [german, french] = [asked({ language: "de" }), asked({ language: "fr" })];
  expect([
    engineName(german, [french]),
    engineName(german, [german]),
    engineName(asked(null), [german, asked({ country: "DE" })]),
    engineName(asked(null, { provider: "openrouter" }), []),
    engineName(asked(null, { provider: "perplexity", model: "low", web_search: false }), []),
  ]).toEqual(["Grok (German)", "Grok", "Grok", "OpenRouter (a)", "Perplexity"]);
});

test("of two engines with one name, the imported one says so", () => {
  const engines = ["claude", "anthropic"].map((provider) => ({ provider, app: null }));
  expect(engines.map((engine) => providerName(engine, engines))).toEqual(["Claude (imported)", "Claude"]);
  expect(providerName({ provider: "dataforseo", app: "new" })).toBe("new app");
});

test("an engine without faults has no remarks, and each kind of switch has its own warning", () => {
  expect(coverageRemarks(smallReport().coverage, true)).toEqual([]);
  expect(["configured", "served"].map((kind) => switchEffect({ kind }))).toEqual([
    "No verdict is given across a switch of model.",
    "A change here may be the engine's doing.",
  ]);
});

test("two cities of one country are told apart", () => {
  const asked = ["Bonn", "Kiel"].map((city) => ({
    provider: "xai",
    model: "a",
    web_search: true,
    location: { country: "DE", city },
  }));
  expect(engineName(asked[0], asked)).toBe("Grok (Bonn, DE)");
});
