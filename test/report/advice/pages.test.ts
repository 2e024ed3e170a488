import { expect, test } from "bun:test";
import { pageRef } from "../../../src/report/advice/pages.ts";

test("a page that only a query tells from the home page is not labelled as that", () => {
  const figures = { own_pages: [{ page: "a.example" }], pages: [], retrieved_not_cited: [] };
  const labels = ["a.example?p=12", "b.a.example?p=12", "a.example"].map(
    (page) => pageRef(page, figures).label,
  );
  expect(labels).toEqual(["/?p=12", "b.a.example/?p=12", "a.example"]);
});
