import { expect, test } from "bun:test";
import { chooseExcerpts } from "../../../src/report/html/choose-answers.ts";
import { batch, daysOf } from "../../support/batches.ts";

/** Each batch has two answers, which are rendered as "prompt provider day.sample", padded to 20 bytes. */
function chosen(rows, { bytes = 1e9, quoted = [] } = {}) {
  const history = rows.map(([day, prompt, provider], id) => ({
    ...batch(day, prompt, "Q Q", { provider }),
    id,
  }));
  const render = ({ sample_index }, one) =>
    `${one.series.provider} ${daysOf([one])}.${sample_index}`.padEnd(20);
  const excerpts = chooseExcerpts(
    ["a", "b"],
    history,
    () => [{ sample_index: 0 }, { sample_index: 1 }],
    render,
    quoted,
    bytes,
  );
  return [...excerpts.values()].map((answers) => answers.map((text) => text.trim()));
}
const rows = [
  [0, "a", "x"],
  [7, "a", "x"],
  [7, "a", "y"],
  [7, "b", "x"],
];

test("a prompt's engines take turns, newest first", () => {
  expect(chosen(rows)[0]).toEqual(["x 7.0", "y 7.0", "x 7.1", "y 7.1", "x 0.0", "x 0.1"]);
});

test("each prompt gets an answer before any gets a second", () => {
  expect(chosen(rows, { bytes: 60 })).toEqual([["x 7.0", "y 7.0"], ["x 7.0"]]);
});

test("quoted answers come first, once, and take their room", () => {
  const quoted = [
    { id: "a0-1", prompt: "a" },
    { id: "a3-0", prompt: "b" },
  ];
  expect(chosen(rows, { bytes: 80, quoted })).toEqual([
    ["x 0.1", "x 7.0"],
    ["x 7.0", "x 7.1"],
  ]);
});

test("up to a thousand answers are all kept, and of more only two hundred", () => {
  const kept = (runs) => chosen(Array.from({ length: runs }, (_, day) => [day, "a", "x"]))[0].length;
  expect([kept(500), kept(501)]).toEqual([1000, 200]);
});
