import { expect, test } from "bun:test";
import { batch, batches, reportOn, times } from "../support/batches.ts";

const topic = (tag, count, answer) =>
  Array.from({ length: count }, (_, index) => batch(0, `${tag} ${index}`, answer, { tags: [tag] }));
const gapAdvice = ({ advice }) => advice.filter(({ kind }) => kind === "gap");

test("with one answer a prompt, a lost topic is clear though no prompt is", () => {
  const report = reportOn([...topic("price", 10, "Z"), ...topic("setup", 20, "Q")]);
  expect(report.prompts.filter(({ clear }) => clear)).toEqual([]);
  expect(report.pooled_gaps).toEqual([
    {
      tag: "price",
      prompts: 10,
      leader: "Zorvex",
      leader_hits: 10,
      hits: 0,
      answers: 10,
      widest_prompt: "price 0",
    },
  ]);
  expect(gapAdvice(report)[0]).toMatchObject({
    text: expect.stringContaining(
      "Zorvex is clearly ahead when 10 prompts about “price” are counted together. Start with this one, where the gap is widest.",
    ),
    command: "suggest --prompt price 0",
  });
});

test("where no topic is clear either, all prompts are tested together", () => {
  const report = reportOn(["a", "b", "c", "d"].flatMap((tag) => topic(tag, 3, "Z")));
  expect(report.pooled_gaps).toMatchObject([{ tag: null, prompts: 12 }]);
  expect(gapAdvice(report)[0].text).toStartWith(
    "Zorvex is clearly ahead when 12 prompts are counted together.",
  );
});

test("where nothing is clear, the widest gaps are given as not certain", () => {
  const report = reportOn([batch(0, "narrow", "Z QZ"), batch(0, "wide", "Z Z"), batch(0, "won", "Q Q")]);
  expect(report.pooled_gaps).toEqual([]);
  expect(gapAdvice(report).map(({ title }) => title)).toEqual([
    "Give reasons to choose you for “narrow” and 1 more prompt (not certain yet)",
  ]);
});

test("one clear prompt leaves out the topics, and comes before the uncertain gaps", () => {
  const report = reportOn([
    batch(0, "lost", times(40, "Z")),
    ...topic("price", 10, "Z"),
    ...batches(0, 3, "Q"),
  ]);
  expect(report.pooled_gaps).toEqual([]);
  expect(gapAdvice(report).map(({ facts }) => facts.gap.certain)).toEqual([true, false]);
});

test("prompts that name a competitor add nothing to its lead", () => {
  expect(reportOn(topic("Zorvex or not", 12, "Z")).pooled_gaps).toEqual([]);
});

test("dismissing another prompt leaves a pooled gap's advice as it is", () => {
  const history = ["a", "b", "c", "d"].flatMap((tag) => topic(tag, 3, "Z"));
  expect(gapAdvice(reportOn(history, { ignore: ["d 2"] }))[0]).toEqual(gapAdvice(reportOn(history))[0]);
});
