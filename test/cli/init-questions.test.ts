import { describe, expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { loadConfig } from "../../src/app/load-config.ts";
import { readCompetitors } from "../../src/cli/init-questions.ts";
import { project } from "../support/project.ts";
import { converse } from "../support/terminal.ts";

test("a legal form after a comma belongs to the name before it", () => {
  expect(readCompetitors("Acme, Inc. acme.example, Zorvex, LLC; Co Pilot,")).toEqual([
    { name: "Acme, Inc.", aliases: ["acme.example"] },
    { name: "Zorvex, LLC", aliases: [] },
    { name: "Co Pilot", aliases: [] },
  ]);
});

test("a competitor may be named by its site, or have it in brackets", () => {
  expect(readCompetitors("monday.com, Zorvex (zorvex.example)")).toEqual([
    { name: "monday.com", aliases: [] },
    { name: "Zorvex", aliases: ["zorvex.example"] },
  ]);
});

describe.skipIf(!Bun.Terminal)("in a terminal", () => {
  async function configAfter(flags, replies) {
    using here = project(null, { XAI_API_KEY: "a-key" });
    const code = await converse(here, ["init", ...flags], replies);
    return code === 0 ? loadConfig(here.app) : [code, readdirSync(here.folder)];
  }
  const given = ["--brand", "Quillbase", "--site", "quillbase.example"];
  const opening = { competitors: "Zorvex GmbH", "Which engines": "" };
  const [down, controlC] = ["\x1b[B", "\x03"];

  test("init asks, and preselects the engines whose keys are set", async () => {
    const config = await configAfter([], {
      "brand called": "",
      "Type its name": "Quillbase",
      "its site": "quillbase",
      "Write it like": ".example",
      competitors: "Zorvex Cloud zorvex.example, Fernloop, Fernloop",
      "listed twice": " Classic",
      "Which engines": "",
      "you sell": "payroll software",
    });
    expect(config).toMatchObject({
      brand: { name: "Quillbase", aliases: ["quillbase.example"] },
      competitors: [
        { name: "Zorvex Cloud", aliases: ["zorvex.example"] },
        { name: "Fernloop", aliases: [] },
        { name: "Fernloop Classic" },
      ],
      providers: [{ id: "xai" }],
    });
    expect(config.prompts[0]).toMatchObject({
      text: expect.stringContaining("payroll software"),
      location: null,
    });
  });

  test("a local business is asked for its town and country", async () => {
    const { prompts } = await configAfter(given, {
      ...opening,
      "you sell": "roof repair",
      "Which town": "Leeds",
      "Which country": "United Kingdom",
    });
    expect([prompts[0].location, prompts[3].text]).toEqual([
      { country: "GB" },
      "What are the best alternatives to Zorvex in Leeds?",
    ]);
  });

  test("words that are not English lead to a language and a country", async () => {
    const { prompts } = await configAfter(given, {
      ...opening,
      "you sell": "Laufschuhe",
      "Which language": down,
      "Which town": "",
      "Which country": "AT",
    });
    expect(prompts[0]).toMatchObject({
      text: expect.stringContaining("Laufschuhe"),
      location: { country: "AT", language: "de" },
    });
  });

  test("Ctrl-C writes nothing", async () => {
    expect(await configAfter(given, { ...opening, "you sell": controlC })).toEqual([130, []]);
  });
});
