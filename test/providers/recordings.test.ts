// Recorded and invented response bodies, through the real `run` and `export`.
import { describe, expect, test } from "bun:test";
import { join } from "node:path";
import { findEngine } from "../../src/providers/registry.ts";
import { corpus, fixtures, readLines } from "../support/corpus.ts";
import { project } from "../support/project.ts";
import { serve } from "../support/servers.ts";
import { taskResponse } from "../support/vendors.ts";

async function replay(folder, { files, model, error_code = null, ...expected }) {
  const id = files[0].split("/")[0];
  using server = serve(({ method }, index) => {
    const file = files[Math.min(index, files.length - 1)];
    // Only a refusal comes at once.
    if (id === "dataforseo" && method === "POST" && !/40104|40501/.test(file))
      return taskResponse({ id: "1", status_code: 20100, cost: 0.0012 });
    return new Response(Bun.file(join(folder, "recordings", file)), {
      status: Number(/error-(\d+)/.exec(file)?.[1] ?? 200),
    });
  });
  using here = project(
    { providers: [{ id, model: model ?? findEngine(id).recommendedModel, web_search: true }] },
    server.environment,
  );
  const { summary } = await here.run();
  const [row, ...others] = await here.rows();

  expect(others).toEqual([]);
  expect(row.error_code).toBe(error_code);
  expect(summary.status).toBe(error_code === null || error_code === "no_overview" ? "finished" : "short");
  expect(row.response_text.trimEnd()).toEndWith(expected.ends_with ?? "");
  expect(row.response_text).toContain(expected.contains ?? "");
  if (expected.lacks) expect(row.response_text).not.toContain(expected.lacks);
  if ("cost_usd" in expected) expect(row.cost_usd).toBeCloseTo(expected.cost_usd, 8);
  const hosts = (cited) =>
    [
      ...new Set(
        row.sources.filter((source) => source.host && source.cited === cited).map(({ host }) => host),
      ),
    ].sort();
  const found = { ...row, cited_hosts: hosts(true), retrieved_hosts: hosts(false) };
  for (const field of ["searched", "searches", "search_queries", "cited_hosts", "retrieved_hosts"]) {
    if (field in expected) expect(found[field]).toEqual(expected[field]);
  }
}

describe("invented responses", () => {
  for (const expected of readLines(fixtures, "recordings/expected.jsonl"))
    test.concurrent(expected.files[0], () => replay(fixtures, expected));
});

describe.skipIf(!corpus)("real responses", () => {
  for (const expected of readLines(corpus, "recordings/expected.jsonl"))
    test.concurrent(expected.files[0], () => replay(corpus, expected));
  for (const expected of readLines(corpus, "apps/recordings/expected.jsonl"))
    test.concurrent(expected.files.at(-1), () => replay(join(corpus, "apps"), expected));
});
