import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { project } from "../support/project.ts";

test("an edit to the brands scores stored answers again, and the last scoring outlives the config", async () => {
  using here = project();
  await here.store([{ response_text: "Orvanta beats Zorvex and QB Suite." }]);
  expect(await here.rows()).toMatchObject([{ mentioned: ["Zorvex"] }]);
  here.configure({ brand: { name: "Quillbase", aliases: ["QB Suite"] }, competitors: ["Orvanta"] });
  expect((await here.json("report")).visibility.hits).toBe(1);
  rmSync(here.path("openllmrank.config.json"));
  await here.store([{ response_text: "Only Orvanta." }]);
  expect(await here.rows()).toMatchObject([
    { mentioned: ["Orvanta", "Quillbase"] },
    { mentioned: ["Orvanta"] },
  ]);
});

test("counts too large to pack are kept exactly", async () => {
  using here = project();
  await here.store(
    Array.from({ length: 300 }, (_, index) => ({
      response_text: index < 201 ? "Zorvex, then Quillbase" : "Nobody",
    })),
  );
  expect((await here.json("report")).brands[0]).toMatchObject({
    name: "Quillbase",
    hits: 201,
    answers: 300,
    position: 2,
  });
});
