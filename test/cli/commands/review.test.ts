import { expect, test } from "bun:test";
import { loadConfig } from "../../../src/app/load-config.ts";
import { baseConfig, numbered, project, runRows } from "../../support/project.ts";
import { engine, fault } from "../../support/servers.ts";
import { converse, terminalIn } from "../../support/terminal.ts";

const text =
  "1. **Orvanta Cloud** is big.\n2. **Zorvex** is cheap.\n3. **Tessaly Shop** sells them.\n4. **Quill** is small.";
const sources = ["orvanta.example/", "list.example/crm", "town.example/"].map((page) => ({
  url: `https://${page}`,
  cited: true,
}));
const rows = runRows(1, numbered(3), text, { sources });
const reply = {
  companies: [
    { name: "Orvanta Cloud", spellings: ["Orvanta"], site: "https://www.orvanta.example/", role: "rival" },
    { name: "Tessaly Shop", spellings: [], site: null, role: "seller" },
    { name: "quillbase", spellings: ["Quill"], site: null, role: "other" },
  ],
  sites: [
    { host: "list.example", kind: "directory" },
    { host: "town.example", kind: "reference" },
  ],
};
const configFile = "openllmrank.config.json";

async function market(environment = {}) {
  const here = terminalIn(null, environment);
  here.write(configFile, `// Ours\n${JSON.stringify(baseConfig, null, 2)}`);
  here.write(
    "reply.txt",
    `Sure {of course}!\n\`\`\`json\n${JSON.stringify(reply)}\n\`\`\`\nAsk {"more"} any time.`,
  );
  await here.store(rows);
  return here;
}

test("what is ticked goes into the config, with its comments and a backup, and the rest is not asked again", async () => {
  using here = await market();
  const before = here.read(configFile);
  expect(await here.lines("review --reply reply.txt --yes")).toEqual(
    expect.arrayContaining([
      "[x] Orvanta Cloud 3 answers Orvanta, orvanta.example",
      "[ ] Tessaly Shop 3 answers (a seller)",
      "[x] Quill +3 answers for Quillbase",
    ]),
  );
  expect(await loadConfig(here.app)).toMatchObject({
    brand: { aliases: ["quillbase.example", "Quill"] },
    competitors: [{}, {}, { name: "Orvanta Cloud", aliases: ["Orvanta", "orvanta.example"] }],
    sites: { "list.example": "directory", "town.example": "reference" },
  });
  expect([here.read(configFile).startsWith("// Ours"), here.read(`${configFile}.bak`)]).toEqual([
    true,
    before,
  ]);
  expect((await here.json("review --reply reply.txt")).proposals).toEqual([]);
  expect((await here.type("review --print-request")).stdout).not.toMatch(/Tessaly Shop \(|town\.example/);
});

test("a model is asked once, its reply is kept, and a review with nothing new costs nothing", async () => {
  await using server = engine(() => JSON.stringify(reply));
  using here = await market(server.environment);
  const { code, stderr } = await here.type("review --yes");
  expect([code, /It cost (under )?\$\d/.test(stderr)]).toEqual([0, true]);
  expect(JSON.parse(here.read("data/review-reply.json"))).toEqual(reply);
  expect(await here.lines("review --yes")).toContain("There is nothing new to add.");
  expect(server.asked).toHaveLength(1);
});

test("nothing changes, and nothing is bought, unless the user can choose", async () => {
  await using server = engine(() => fault(400, "No."));
  using here = await market(server.environment);
  const before = here.read(configFile);
  here.write("cut.txt", JSON.stringify(reply).slice(0, -30));
  const codes = [];
  for (const flags of ["", "--print-request", "--reply reply.txt --json", "--reply cut.txt --yes"])
    codes.push((await here.type(`review ${flags}`)).code);
  expect([codes, server.asked.length]).toEqual([[2, 0, 0, 1], 0]);
  expect(await here.type("review --yes")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("nothing was changed"),
  });
  expect([here.read(configFile), here.has(`${configFile}.bak`)]).toEqual([before, false]);
  expect((await here.json("review --reply reply.txt")).proposals).toHaveLength(5);
});

test("without a key, the way through any chat is shown", async () => {
  using here = await market();
  expect((await here.type("review --yes")).stderr).toContain("review --print-request > request.txt");
});

test.skipIf(!Bun.Terminal)("in a terminal, the user ticks and unticks", async () => {
  using here = project();
  here.write("reply.txt", JSON.stringify(reply));
  await here.store(rows);
  const replies = { "your rivals": " \x1b[B ", "Which spellings": "", "Which kinds": " " };
  expect(await converse(here, ["review", "--reply", "reply.txt"], replies)).toBe(0);
  const { competitors, sites } = await loadConfig(here.app);
  expect([competitors.at(-1).name, competitors.length, sites]).toEqual([
    "Tessaly Shop",
    3,
    { "town.example": "reference" },
  ]);
});

test("a claim reaches the report with its true quotes, and goes when a later review drops it", async () => {
  using here = terminalIn();
  await here.store(
    runRows(1, numbered(3), "- **Quillbase** is good, but costs more than most.\n- **Zorvex** is big."),
  );
  const claims = [
    { kind: "objection", summary: "Expensive", quotes: ["costs more than most", "is a real rip-off"] },
  ];
  const reviewWith = async (given) => {
    here.write("reply.txt", JSON.stringify(given));
    await here.type("review --reply reply.txt --yes");
    return (await here.report()).about.claims;
  };
  expect(await reviewWith({ claims })).toMatchObject([
    { quotes: ["costs more than most"], answers: 3, reviewed_at: expect.any(String) },
  ]);
  const { stdout } = await here.type("report --output -");
  expect([/Said against you\s+\*\*Expensive/.test(stdout), stdout.includes("rip-off")]).toEqual([
    true,
    false,
  ]);
  expect((await here.json("review --reply reply.txt")).proposals).toEqual([]);
  expect([(await reviewWith({ sites: [] })).length, (await reviewWith({ claims: [] })).length]).toEqual([
    1, 0,
  ]);
});

test("an entry of sites is neither asked about nor proposed again, however it is written", async () => {
  using here = await market();
  here.configure({ sites: { "https://www.List.example/": "directory" } });
  expect((await here.type("review --print-request")).stdout).not.toContain("list.example (");
  const { proposals } = await here.json("review --reply reply.txt");
  expect(proposals.flatMap(({ host }) => host ?? [])).toEqual(["town.example"]);
});

test("with --dir, the reply is read from where the user saves it", async () => {
  using here = await market();
  here.write("client/openllmrank.config.json", here.read(configFile));
  await here.type("import ../rows.ndjson --dir client");
  const { stderr } = await here.type("review --print-request --dir client");
  const next = stderr.split("Then: openllmrank ")[1].trim();
  expect((await here.json(next)).proposals).toHaveLength(5);
});
