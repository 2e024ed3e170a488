import { expect, test } from "bun:test";
import { renderSuggestions, suggestCostLine } from "../../src/suggest/render.ts";
import { pricedProvider } from "../support/queues.ts";
import { engine } from "../support/servers.ts";
import { modelReply, suggestFor, targetFor } from "../support/suggestions.ts";

const rendered = (result) =>
  renderSuggestions({ ...result, generated_at: "2026-03-02T10:00:00Z" }, "Nothing is lost.");

test("with a model, the draft comes first, then its evidence, then other sites", async () => {
  await using server = engine(() => modelReply);
  const modelProvider = { ...pricedProvider, price: { input: 1000, output: 0 } };
  expect(
    rendered(
      await suggestFor([targetFor("CRM for <agencies>")], { modelProvider, environment: server.environment }),
    ),
  ).toMatchSnapshot();
});

test("without a key or a page of yours, it says what is missing", async () => {
  const targets = [
    targetFor("agencies", { cited: [], others: [] }),
    targetFor("bakers", { cited: [], theirs: [], others: [] }),
  ];
  expect(
    rendered(await suggestFor(targets, { robots: "User-agent: Bingbot\nDisallow: /" })),
  ).toMatchSnapshot();
});

test("a site that cannot be fetched is not asked for again, and the reason is given", async () => {
  const text = rendered(await suggestFor([targetFor("a", { theirs: ["https://zorvex.example/app"] })]));
  expect(text).toMatch(
    /No page of Zorvex was read\.\s+These pages could not be read:\s+- .*: it looks script-rendered/,
  );
  expect(text).not.toContain("Add its web address");
});

test("with nothing to suggest it gives the reason, and an unknown cost is not called free", async () => {
  expect(rendered(await suggestFor([]))).toBe(
    "# What Quillbase could publish\n\nNothing is lost.\n\nWritten on 2026-03-02. This cost $0.00.\n",
  );
  expect(suggestCostLine({ model: { model: "m" }, cost_usd: null })).toBe(
    "The cost is unknown: m has no listed price.",
  );
});
