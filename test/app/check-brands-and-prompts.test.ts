import { expect, test } from "bun:test";
import { contentProblems, milestoneProblems } from "../../src/app/check-brands-and-prompts.ts";
import { example } from "../../src/config/starter.ts";
import { inspect } from "../support/configs.ts";
import { baseConfig } from "../support/project.ts";

const warningsFor = async (config) => contentProblems(await inspect(config)).map(({ message }) => message);

test("the starter's brand gets one warning, and its prompts one only under a real brand", async () => {
  expect(await warningsFor({ brand: example.brand, prompts: example.prompts })).toEqual([
    'the brand is still the example, "Your Brand". Put in your own brand, competitors and prompts.',
  ]);
  expect(await warningsFor({ prompts: example.prompts })).toEqual([
    "the prompts are still the examples, about CRMs. Put in what your buyers ask.",
  ]);
  expect(
    await warningsFor({ brand: { name: "Quillbase", aliases: ["QB", ...example.brand.aliases] } }),
  ).toEqual(["the brand's site is still the example. Put in your own."]);
});

test("visibility cannot be measured only if every prompt names the brand", async () => {
  const isUnmeasurable = async (prompts) =>
    (await warningsFor({ prompts })).join().includes("every prompt names Quillbase");
  expect([
    await isUnmeasurable(["Quillbase alternatives"]),
    await isUnmeasurable(["Quillbase alternatives", "best CRM"]),
    await isUnmeasurable([]),
  ]).toEqual([true, false, false]);
});

test("three prompts that name one rival are too few to doubt its aliases", async () => {
  expect(
    await warningsFor({ prompts: ["Zorvex alternatives", "Zorvex rivals", "tools like Zorvex"] }),
  ).toEqual([]);
});

test("one prompt may be asked from two cities", async () => {
  expect(
    await warningsFor({
      prompts: ["Bonn", "Kiel"].map((city) => ({ text: "best CRM", location: { country: "DE", city } })),
    }),
  ).toEqual([]);
});

test("a near duplicate points at the first wording, unless it is asked from another place", async () => {
  const prompts = [
    "best CRM",
    "the best CRM?",
    { text: "Best CRM!", location: { country: "DE" } },
    "best CRM.",
  ];
  expect(await warningsFor({ prompts })).toEqual([
    '"the best CRM?" is a near duplicate of "best CRM", and both are paid for. Keep one.',
    '"best CRM." is a near duplicate of "best CRM", and both are paid for. Keep one.',
  ]);
});

test("a milestone's unknown tag is a warning at that milestone", async () => {
  const milestones = [
    { date: "2026-03-02", label: "A" },
    { date: "2026-03-02", label: "B", tags: ["price"] },
  ];
  const inspection = await inspect(JSON.stringify({ ...baseConfig, milestones }, null, 1));
  expect(milestoneProblems(inspection, [], [])).toEqual([
    {
      severity: "warning",
      message: expect.stringContaining('"B" has the tag "price", which no prompt has. Tag its prompts'),
      place: inspection.placeOf(["milestones", 1, "tags"]),
    },
  ]);
});
