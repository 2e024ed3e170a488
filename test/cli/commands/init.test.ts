import { expect, test } from "bun:test";
import { engine, html, serve } from "../../support/servers.ts";
import { terminalIn } from "../../support/terminal.ts";

test("init --from drafts a config that passes check, without branded prompts or clashing rivals", async () => {
  using site = serve(() =>
    html(`<main><h1>Quillbase</h1><p>${"A CRM for agencies. ".repeat(20)}</p></main>`),
  );
  const draft = {
    brand: "Quillbase",
    competitors: [
      { name: "Zorvex", site: "https://www.zorvex.example/" },
      { name: "ZORVEX", site: "" },
      { name: "Fernloop", site: "unsure" },
    ],
    prompts: ["best CRM for agencies", "Best CRM for agencies", "is Quillbase good?"].map((text) => ({
      text,
      kind: "category",
    })),
  };
  await using model = engine(() => JSON.stringify(draft));
  using here = terminalIn(null, model.environment);
  expect(await here.type(`init --from ${site.url}`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("fetch.allow_private"),
  });
  expect([site.requests, here.has("openllmrank.config.json")]).toEqual([[], false]);

  here.write("openllmrank.config.json", JSON.stringify({ fetch: { allow_private: [site.host] } }));
  expect((await here.type(`init --force --from ${site.url}`)).code).toBe(0);
  expect(JSON.parse(here.read("openllmrank.config.json"))).toMatchObject({
    competitors: [
      { name: "Zorvex", aliases: ["zorvex.example"] },
      { name: "Fernloop", aliases: [] },
    ],
    prompts: [{ text: "best CRM for agencies" }],
  });
  expect(model.asked[0].prompt).toContain("A CRM for agencies.");
  expect((await here.type("check")).stdout).toContain("No problems");
});

test("the next steps are numbered, and a bad site or brand is refused", async () => {
  using here = terminalIn(null);
  expect([await here.lines("init --site nonsense"), await here.lines("init --brand ???")]).toEqual([
    ['--site must be like example.com, not "nonsense".', "exit 2"],
    ["--brand needs at least one letter or digit.", "exit 2"],
  ]);
  expect((await here.lines("init --brand 株式会社みらい")).slice(4).map((line) => line.slice(0, 12))).toEqual(
    ["Next:", "1. Open open", "2. Copy .env", "3. Optional:", "4. See any p"],
  );
});

test("a config that is there is kept, with exit code 1", async () => {
  using here = terminalIn(null);
  here.write("openllmrank.config.json", "edited");
  expect([(await here.type("init")).code, here.read("openllmrank.config.json")]).toEqual([1, "edited"]);
});
