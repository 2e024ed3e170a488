import { expect, test } from "bun:test";
import { colourClass, Link, RateBar, Verdict } from "../../../src/report/html/components.tsx";
import { dom } from "../../support/reports.ts";

test("your colour is your own, and rivals share nine in turn", () => {
  expect([-1, 0, 1, 9, 10].map(colourClass)).toEqual(["c0", "c0", "c1", "c9", "c1"]);
});

test("a bar is as wide as its rate, and its whisker spans the interval", () => {
  const bar = (rate) => dom(RateBar({ rate, colour: "c2" })).all(".bar.c2 > *", "style");
  expect(bar({ rate: 0.25, low: 0.1, high: 0.45 })).toEqual(["width:25.0%", "left:10.0%;width:35.0%"]);
  expect(bar({ rate: null, low: null, high: null })).toEqual(["width:0.0%"]);
});

test("only a web address becomes a link", () => {
  const links = (url) => dom(Link({ url, children: "text" })).all("a", "href");
  expect(["https://a.example/a b", "javascript:alert(1)", null].map(links)).toEqual([
    ["https://a.example/a%20b"],
    [],
    [],
  ]);
});

test("only a clear verdict has an arrow", () => {
  expect(
    ["up", "down", "noise"].flatMap((verdict) => dom(Verdict({ verdict, text: "x" })).all(`.${verdict}`)),
  ).toEqual(["▲ x", "▼ x", "x"]);
});
