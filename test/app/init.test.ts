import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { initProject } from "../../src/app/init.ts";
import { loadConfig } from "../../src/app/load-config.ts";
import { currentProject, refusal } from "../support/project.ts";

async function started(options, environment = {}) {
  using here = currentProject(null, environment);
  const steps = await initProject(here.app, options);
  const { brand, competitors, providers } = await loadConfig(here.app);
  return {
    steps,
    brand: [brand.name, ...brand.aliases],
    competitors: competitors.map(({ name }) => name),
    providers: providers.map(({ id }) => id),
  };
}

const aboutTags = `A prompt's "tags" are optional: they are topics of your choice, which the report compares.`;

test("with nothing given, the steps name every example part and every missing key", async () => {
  expect(await started({})).toEqual({
    steps: [
      `Open openllmrank.config.json and replace the example brand, competitors and prompts with your own. ${aboutTags}`,
      "Copy .env.example to .env and fill in OPENAI_API_KEY.",
      'Optional: for the ChatGPT app (about $0.0012 an answer; what people see, read logged out by a third party), add { "id": "dataforseo", "model": "chatgpt" } to "providers".',
      "See any problems, and what a run will cost: openllmrank check",
    ],
    brand: ["Your Brand", "yourbrand.example"],
    competitors: ["HubSpot", "Pipedrive", "Zoho CRM"],
    providers: ["openai"],
  });
});

test("the engines are those with a key, but never a vendor of apps", async () => {
  const { providers, steps } = await started({}, { XAI_API_KEY: "a-key", DATAFORSEO_API_KEY: "a:b" });
  expect([providers, steps.join().includes(".env")]).toEqual([["xai"], false]);
});

test("a site alone names the brand, and the brand is not its own competitor", async () => {
  expect((await started({ site: "https://www.quillbase.example/" })).brand).toEqual([
    "quillbase.example",
    "https://www.quillbase.example/",
  ]);
  const { brand, competitors, steps } = await started({ brand: " HubSpot " });
  expect([brand, competitors, steps[0]]).toEqual([
    ["HubSpot"],
    ["Pipedrive", "Zoho CRM"],
    `Open openllmrank.config.json and replace the example competitors and prompts with your own. ${aboutTags}`,
  ]);
});

test("answered questions replace the examples", async () => {
  const ask = async (starter) => ({ ...starter, competitors: [], prompts: [{ text: "best tea", tags: [] }] });
  expect((await started({ brand: "Quillbase", ask }, { XAI_API_KEY: "a-key" })).steps).toEqual([
    "Read through the competitors and prompts in openllmrank.config.json.",
    "See any problems, and what a run will cost: openllmrank check",
  ]);
});

test("cancelling writes nothing, not even a backup", async () => {
  using here = currentProject();
  expect(await initProject(here.app, { force: true, ask: async () => undefined })).toBeUndefined();
  expect(readdirSync(".")).toEqual(["openllmrank.config.json"]);
});

test("the schema goes beside the config, and files that are there are kept unless forced", async () => {
  using here = currentProject(null);
  const app = { ...here.app, config: "brand/config.json" };
  here.write(".env.example", "MINE=");
  here.write(".gitignore", "node_modules\r\n/.env");
  await initProject(app, {});
  expect([here.read(".gitignore"), here.read(".env.example")]).toEqual([
    "node_modules\r\n/.env\r\ndata/\r\n",
    "MINE=",
  ]);
  expect(JSON.parse(here.read("brand/openllmrank.schema.json")).required).toEqual(["brand"]);
  expect(here.messages.splice(0)).toEqual([
    "Wrote brand/config.json",
    "Wrote brand/openllmrank.schema.json",
    "Kept  .env.example",
    "Added data/ to .gitignore",
  ]);
  here.write(app.config, "edited");
  expect(await refusal(initProject(app, {}))).toBe(
    "brand/config.json already exists. Edit it, or replace it with --force.",
  );
  expect(here.read(app.config)).toBe("edited");
  await initProject(app, { force: true });
  expect([here.read(`${app.config}.bak`), JSON.parse(here.read(app.config)).prompts.length]).toEqual([
    "edited",
    10,
  ]);
  expect(here.messages).toEqual([
    "Kept the old config as brand/config.json.bak",
    "Wrote brand/config.json",
    "Wrote brand/openllmrank.schema.json",
    "Wrote .env.example",
  ]);
});

test("the keys to fill in are those of the chosen engines", async () => {
  const ask = async (starter) => ({ ...starter, providers: ["xai", "anthropic"] });
  expect((await started({ ask })).steps[1]).toEndWith("fill in XAI_API_KEY and ANTHROPIC_API_KEY.");
});

test("an example competitor that has the brand's site is left out", async () => {
  expect((await started({ brand: "Sales Hub", site: "hubspot.com" })).competitors).not.toContain("HubSpot");
});
