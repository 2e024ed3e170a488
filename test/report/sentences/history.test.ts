import { expect, test } from "bun:test";
import { describeSwitch } from "../../../src/report/sentences/engines.ts";
import { describeSetChange, historyBasis } from "../../../src/report/sentences/history.ts";
import { batch, reportOn } from "../../support/batches.ts";

test("changes of the set-up say whether they last, and which way a model went", () => {
  const said = (kind, lasting) => describeSetChange({ kind, lasting, what: "prompt", names: ["a"] });
  expect([said("added", true), said("added", false), said("removed", true), said("removed", false)]).toEqual(
    ["added", "asked again", "no longer asked", "not asked"].map((event) => `1 prompt was ${event}`),
  );
  const switched = (kind) =>
    describeSwitch({ kind, from: "old", to: "new", provider: "anthropic", app: null });
  expect(switched("configured")).toBe("Claude was switched from old to new");
  expect(switched("served")).toBe("Claude began answering with new in place of old");
});

test("engines and places are named, one or several", () => {
  const added = (what, ...names) => describeSetChange({ kind: "added", lasting: true, what, names });
  expect([
    added("location", "DE"),
    added("location", "DE", "FR"),
    added("engine", "xai", "dataforseo/chatgpt", "my/tool"),
  ]).toEqual([
    "The location DE was added",
    "The locations DE and FR were added",
    "Grok, ChatGPT app and my/tool were added",
  ]);
});

test("the chart says when its lines are not the plain rates", () => {
  const basis = (...history) => historyBasis(reportOn(history));
  expect(basis(batch(0, "a", "Q"), batch(7, "a", "Q"))).toBe("");
  expect(basis(batch(0, "a", "Q"), batch(7, "a", "Q"), batch(7, "b", "-"))).toStartWith(
    "Runs are compared like for like",
  );
  const branded = [batch(0, "Zorvex alternatives", "Q")];
  expect([basis(...branded), historyBasis({ ...reportOn(branded), brands: [{}] })]).toEqual([
    "Competitors' lines leave out the prompts that name a tracked brand.",
    "",
  ]);
});
