import { expect, test } from "bun:test";
import { mapColumns } from "../../src/transfer/columns.ts";
import { fieldsOf } from "../../src/transfer/field-values.ts";

test.each([
  [{ tags: '["a, b", 5, { "name": "c" }]' }, { tags: ["a, b", "5", "c"] }],
  [{ tags: "['a', 'b']" }, { tags: ["a", "b"] }],
  [{ tags: "it's [new]" }, { tags: ["it's [new]"] }],
  [{ search_queries: "a, b;;c" }, { search_queries: ["a, b", "c"] }],
  [
    { run_id: 7, model: " " },
    { run_id: "7", model: undefined },
  ],
  [
    { cost_usd: "1E-3", tokens_in: " 1,000,000.00 " },
    { cost_usd: 0.001, tokens_in: 1_000_000 },
  ],
  [{ location: '{ "city": "Bonn" }' }, { location: { city: "Bonn" } }],
  [{ tokens_in: "1234,567" }, { tokens_in: 1234567 }],
  [
    { latency_ms: "1,234.567", cost_usd: "0,002" },
    { latency_ms: 1234.567, cost_usd: 0.002 },
  ],
  [{ location: "Germany" }, { country: "Germany" }],
  [{ location: "France", country: "DE" }, { country: "DE" }],
  [{ country: "Atlantis" }, { country: "Atlantis" }],
  [{ geo: "CA" }, { country: "CA" }],
])("%j are the fields %j", (values, fields) => {
  expect(fieldsOf(values, mapColumns(Object.keys(values), {}), {})).toEqual(fields);
});

test("among state codes, two letters are a region and a name is still a country", () => {
  const placeOf = (geo) => fieldsOf({ geo }, mapColumns(["geo"], {}), { hasStateCodes: true });
  expect(["CA", "Canada"].map(placeOf)).toEqual([{ region: "CA" }, { country: "Canada" }]);
});
