import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { baseConfig, numbered, project } from "../support/project.ts";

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

test("two reports with different brands at once are each whole, or say that they clash", async () => {
  using here = project();
  await here.store(
    numbered(3000).map((prompt_text) => ({ prompt_text, response_text: "Zorvex and Orvanta. ".repeat(20) })),
  );
  for (const name of ["Orvanta", "Zorvex"])
    here.write(`${name}.json`, JSON.stringify({ ...baseConfig, brand: name, competitors: [] }));
  const results = await Promise.all(
    ["Orvanta", "Zorvex"].map((name) => here.cli("report", "--json", "--config", `${name}.json`)),
  );
  const outcomes = results.map(({ code, stdout, stderr }) =>
    code === 0 ? JSON.parse(stdout).visibility.hits : /other brands/.exec(stderr)?.[0],
  );

  for (const outcome of outcomes) expect([3000, "other brands"]).toContain(outcome);
});
