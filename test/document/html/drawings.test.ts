import { expect, test } from "bun:test";
import { barHtml, chartHtml, sparkHtml } from "../../../src/document/html/drawings.ts";
import { dayTime } from "../../support/batches.ts";
import { dom } from "../../support/reports.ts";

function chart(days, series = [days.map(() => 0.5)], events = []) {
  const lines = series.map((values, colour) => ({ name: `Line ${colour}`, colour, values }));
  const marks = events.map((day) => ({ time: dayTime(day), label: `Day ${day}` }));
  return dom(chartHtml({ summary: "Up", times: days.map(dayTime), lines, events: marks }, "en"));
}

test("the scale reaches the highest line, points are placed by time, and the user's line is on top", () => {
  const drawn = chart(
    [0, 2, 8],
    [
      [0.15, null, 0.3],
      [0.6, 0.3, 0],
    ],
  );
  expect(drawn.all(".level")).toEqual(["0%", "30%", "60%"]);
  expect(drawn.all("path", "d")).toEqual(["M0 0L25 50L100 100h0", "M0 75L100 50h0"]);
  expect(drawn.all("[role=img]", "aria-label")).toEqual(["Up"]);
});

test("the names of lines that end together are moved apart, within the chart", () => {
  const ends = (value) =>
    chart(
      [0, 1],
      [
        [1, value],
        [1, value],
      ],
    ).all(".end", "style");
  expect([ends(0), ends(1)]).toEqual([
    ["bottom:0.0%", "bottom:8.5%"],
    ["bottom:91.5%", "bottom:100.0%"],
  ]);
});

test("events outside the chart are left out, and of two close ones the later is labelled", () => {
  const drawn = chart([0, 10], undefined, [-1, 0, 8, 10, 11]);
  expect(drawn.all(".event", "style")).toEqual(["left:100.0%", "left:80.0%", "left:0.0%"]);
  expect(drawn.all(".event")).toEqual(["Day 10", "", ""]);
});

test("dates are spaced out and never repeated, and a long history has years", () => {
  expect(
    [
      [0, 50, 90, 100],
      [0, 0.2, 0.4],
      [0, 365],
    ].map((days) => chart(days).all(".date")),
  ).toEqual([["1 Jan", "20 Feb", "11 Apr"], ["1 Jan"], ["Jan 2026", "Jan 2027"]]);
});

test("a sparkline goes from 0 to 100%, and passes over a missing value", () => {
  const path = (...values) => dom(sparkHtml(values)).all("path", "d")[0];
  expect([path(0.2, null, 1), path(0.5), path(null)]).toEqual(["M0 80L100 0h0", "M0 50h0", undefined]);
});

test("a bar has its share, and its range if that is known", () => {
  const parts = (bar) => dom(barHtml(bar)).all(".bar > *", "style");
  expect(parts({ share: 0.3, low: 0, high: 0.5 })).toEqual(["width:30.0%", "left:0.0%;width:50.0%"]);
  expect(parts({ share: 0.3, low: null, high: null })).toEqual(["width:30.0%"]);
});

test("numbered events on one day, or nearly, share a label", () => {
  const events = [10, 50, 50, 51].map((day, index) => ({ time: dayTime(day), label: `${index + 1}` }));
  const html = chartHtml({ summary: "Up", times: [0, 100].map(dayTime), lines: [], events }, "en");
  expect([...html.matchAll(/<span>(.*?)</g)].map(([, text]) => text)).toEqual(["2, 3, 4", "1"]);
});

test("September is written as in the text", () => {
  expect([chart([249, 256]).all(".date"), chart([249, 614]).all(".date")]).toEqual([
    ["7 Sep", "14 Sep"],
    ["Sep 2026", "Sep 2027"],
  ]);
});
