import { expect, test } from "bun:test";
import { milestoneFinding } from "../../../src/report/sentences/change.ts";
import { batch, batches, reportOn } from "../../support/batches.ts";

const milestone = { date: "2026-01-26", label: "Launch", tags: ["Work"] };
const [low, high] = ["Q - - -", "Q Q Q -"];

/** Eight weekly runs of five tagged prompts and five others. Each gives its answers before and after. */
function resultFor(tagged, others, more = () => []) {
  const history = [0, 7, 14, 21, 28, 35, 42, 49].flatMap((day) => [
    ...batches(day, 5, tagged[Number(day > 25)], { tags: ["work"] }),
    ...["a", "b", "c", "d", "e"].map((prompt) => batch(day, prompt, others[Number(day > 25)])),
    ...more(day),
  ]);
  const [result] = reportOn(history, { milestones: [milestone] }).milestones;
  return { ...result, finding: milestoneFinding(result, { filters: {} }) };
}

test("a rise on the tagged prompts alone is credited", () => {
  expect(resultFor([low, high], [low, low])).toMatchObject({
    change: { verdict: "up", prompts: 5 },
    control: { verdict: "noise", delta: 0 },
    net: { verdict: "up", delta: 0.5, before: 0, after: 0.5 },
    finding: { headline: "Up 50 points", detail: expect.stringContaining("did 50 points better") },
  });
});

test("a rise on all prompts is not", () => {
  expect(resultFor([low, high], [low, high])).toMatchObject({
    change: { verdict: "up" },
    control: { verdict: "up" },
    net: { verdict: "noise", delta: 0 },
    finding: { headline: "Up 50 points, but not clearly your doing" },
  });
});

test("nor is a rise of an engine that only the tagged prompts are asked on", () => {
  const onlyTagged = (day) =>
    batches(day, 5, day > 25 ? "Q Q Q Q" : "- - - -", { provider: "xai", tags: ["work"] });
  expect(resultFor([low, low], [low, low], onlyTagged)).toMatchObject({
    change: { verdict: "up" },
    net: { verdict: "noise", delta: 0 },
  });
});

test("without tags there is no control, and a mistyped tag is named", () => {
  const history = [0, 7, 28, 35].flatMap((day) => batches(day, 8, day > 25 ? high : low, { tags: ["work"] }));
  const milestones = [
    { ...milestone, tags: [] },
    { ...milestone, tags: ["wrok"] },
  ];
  const [untagged, mistyped] = reportOn(history, { milestones }).milestones;
  expect(untagged).toMatchObject({ change: { verdict: "up" }, control: null, net: null });
  expect(milestoneFinding(untagged, { filters: {} }).detail).toContain(
    "could also be a shift in the engines",
  );
  expect(milestoneFinding(mistyped, { filters: {} }).detail).toBe(
    "No prompt is tagged “wrok”. Check the milestone's tags.",
  );
});
