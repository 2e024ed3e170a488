import { expect, test } from "bun:test";
import { gridsOf } from "../../../src/report/sentences/grids.ts";
import { batch, reportOn } from "../../support/batches.ts";

test("a grid is left out where it would repeat the headline", () => {
  const tagged = batch(0, "a", "Q", { tags: ["x"], location: { country: "DE" } });
  const titles = (history) => gridsOf(reportOn(history)).map(({ title }) => title);
  expect(titles([tagged])).toEqual([]);
  expect(titles([tagged, batch(0, "b", "Q")])).toEqual(["By topic"]);
  expect(titles([tagged, batch(0, "b", "Q", { tags: ["x"], location: { country: "FR" } })])).toEqual([
    "By country",
  ]);
});

test("a grid has a column for each of several engines, and no row without a rate", () => {
  const tagged = (prompt, tag, provider) => batch(0, prompt, "Q", { tags: [tag], provider });
  const history = [
    tagged("a", "x", "xai"),
    tagged("b", "y", "xai"),
    tagged("Is Quillbase good?", "z", "xai"),
  ];
  expect(gridsOf(reportOn(history))).toMatchObject([{ engines: [], rows: [{ name: "x" }, { name: "y" }] }]);
  expect(gridsOf(reportOn([...history, tagged("b", "y", "google")]))).toMatchObject([
    { engines: ["Gemini API", "Grok"], rows: [{ cells: [undefined, { rate: 1 }] }, {}] },
  ]);
});

test("an engine that only a topic without a rate was asked on gets no column", () => {
  const history = [
    batch(0, "a", "Q", { tags: ["a"] }),
    batch(0, "b", "Q", { tags: ["b"] }),
    batch(0, "Is Quillbase good?", "Q", { tags: ["c"], provider: "xai" }),
  ];
  expect(gridsOf(reportOn(history))).toMatchObject([{ engines: [], rows: { length: 2 } }]);
});
