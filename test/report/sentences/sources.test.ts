import { expect, test } from "bun:test";
import { discoveredIntro, kindTable, siteCited } from "../../../src/report/sentences/sources.ts";
import { smallReport } from "../../support/reports.ts";

const base = smallReport();

test("kinds of source are shares of each engine's citations, given twenty of them", () => {
  const source_kinds = [
    { provider: "anthropic", app: null, citations: 20, kinds: { vendor: 15, directory: 5 } },
    { provider: "openai", app: null, citations: 19, kinds: { vendor: 19 } },
  ];
  expect(kindTable({ ...base, source_kinds })).toEqual({
    kinds: ["Vendor", "Directory"],
    rows: [{ engine: "Claude", citations: 20, shares: [0.75, 0.25] }],
  });
  expect(
    [
      [false, null],
      [true, null],
      [true, 0],
    ].map(([has_site, cited_rate]) => siteCited({ has_site, cited_rate })),
  ).toEqual(["no site", "unknown", "0%"]);
});

test("counts from a sample are called estimates", () => {
  expect(discoveredIntro({ discovery_sample: 300 })).toEndWith(
    "that name each, estimated from a sample of 300.",
  );
});
