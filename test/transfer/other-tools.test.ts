// Histories from other tools and from people's own sheets.

import { Database } from "bun:sqlite";
import { describe, expect, test } from "bun:test";
import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import * as fc from "fast-check";
import { marketNames } from "../../bench/markets.ts";
import { readChoices } from "../../src/transfer/columns.ts";
import { openRows } from "../../src/transfer/read-rows.ts";
import { corpus, readLines } from "../support/corpus.ts";
import { shapes, workbook } from "../support/exports.ts";
import { ndjson, project } from "../support/project.ts";
import { terminalIn } from "../support/terminal.ts";

const history = [1, 2, 3].flatMap((day) =>
  ["chatgpt", "claude"].flatMap((provider) =>
    ["best CRM", "cheap CRM"].map((prompt_text) => ({
      ts: `2026-03-0${day}T09:00:00Z`,
      provider,
      prompt_text,
      response_text: day > 1 ? "Quillbase, then\n\nZorvex" : "Zorvex",
      sources: [`https://day${day}.example/a,b`, "https://quillbase.example/"],
    })),
  ),
);

async function imported(name, content, options = {}) {
  using here = project();
  here.write(name, content);
  const result = await here.importFile(name, options);
  return { result, rows: await here.rows(), report: await here.report({ since: "all" }) };
}

const essentials = ({ report, rows }) => ({
  visibility: report.visibility,
  engines: report.providers.map(({ provider, hits, answers }) => [provider, hits, answers]),
  days: new Set(rows.map(({ ts }) => ts.slice(0, 10))),
  sites: report.sources.map(({ host, answers }) => [host, answers]),
});

test.each(Object.keys(shapes))("%s imports to the same figures, with a run a day", async (name) => {
  const other = await imported(name, await shapes[name](history));
  expect(essentials(other)).toEqual(essentials(await imported("rows.ndjson", ndjson(history))));
  expect(other.report.history.map(({ run_id }) => run_id)).toEqual([
    "import-2026-03-01",
    "import-2026-03-02",
    "import-2026-03-03",
  ]);
});

describe.skipIf(!corpus)("real markets", () => {
  /** All that the figures are made from, so no report is needed. */
  async function storedFrom(name, content) {
    using here = project(null);
    here.write(name, content);
    await here.importFile(name);
    return (await here.rows()).map(({ ts, provider, prompt_text, response_text, sources }) => {
      const sites = new Set(sources.filter(({ cited }) => cited).map(({ host }) => host));
      return JSON.stringify([ts.slice(0, 10), provider, prompt_text, response_text, [...sites]]);
    });
  }

  test.each(corpus ? marketNames(corpus) : [])("%s is the same in every shape", async (market) => {
    const folder = join(corpus, "markets", market);
    const rows = readLines(folder, "answers.ndjson").map(({ model, run_id, prompt_id, ...row }) => row);
    // Each shape gets its own share of the rows.
    const size = Math.ceil(rows.length / Object.keys(shapes).length);
    const rewritten = [];
    for (const [index, [name, rewrite]] of Object.entries(shapes).entries())
      rewritten.push(
        ...(await storedFrom(name, await rewrite(rows.slice(index * size, (index + 1) * size)))),
      );
    expect(rewritten).toHaveLength(rows.length);
    expect(rewritten.sort()).toEqual((await storedFrom("rows.ndjson", ndjson(rows))).sort());
  });
});

test.each(Object.keys(shapes))("a %s that has grown at the top adds only its new rows", async (name) => {
  using here = project();
  here.write(name, await shapes[name](history.slice(0, 6)));
  await here.importFile(name);
  here.write(name, await shapes[name](history.toReversed()));
  expect(await here.importFile(name)).toMatchObject({ added: 6, known: 6 });
  expect(
    (await here.rows())
      .map(({ ts, provider, prompt_text }) => ts.slice(0, 10) + provider + prompt_text)
      .sort(),
  ).toEqual(history.map(({ ts, provider, prompt_text }) => ts.slice(0, 10) + provider + prompt_text).sort());
});

test.each([
  ["with its dates", (row) => row.ts],
  ["dated the day of the import", () => "2026-04-01T10:11:12.131Z"],
])("a sheet that was stored as one run, %s, adds only its new rows", async (_, timeOf) => {
  using here = project();
  await here.store(
    history
      .slice(0, 8)
      .map((row) => ({ ...row, sources: [], ts: timeOf(row), run_id: "import-0123456789abcdef" })),
  );
  here.write("grown.csv", shapes["profound.csv"](history));
  expect(await here.importFile("grown.csv")).toMatchObject({
    added: 4,
    known: 8,
    poorerRuns: ["import-0123456789abcdef"],
  });
});

test("an undated sheet can grow too, and another file that shares an answer gets a warning", async () => {
  using here = project();
  const add = (answers) => {
    here.write(
      "sheet.csv",
      `prompt,answer,engine\n${answers.map((answer) => `a,${answer},chatgpt\n`).join("")}`,
    );
    return here.importFile("sheet.csv");
  };
  await add(["one", "two"]);
  expect(await add(["one", "two", "two"])).toMatchObject({ added: 1, known: 2 });
  expect(await add(["one", "four"])).toMatchObject({
    added: 2,
    warnings: [expect.stringContaining("count twice")],
  });
});

test("a dry run shows the columns and contents, and leaves nothing behind", async () => {
  using here = terminalIn();
  here.write("p.csv", shapes["profound.csv"](history));
  const { stdout } = await here.type("import p.csv --dry-run");
  expect(stdout.replace(/ +/g, " ")).toMatch(
    /Read as provider "platform".*Not used "platformId" and "type".*Rows 12, in 3 runs.*chatgpt \(6\).*1 Mar 2026 to 3 Mar 2026.*Sources 24, in 12 rows/s,
  );
  expect(here.has("data")).toBe(false);
  await here.store([{ response_text: "Zorvex" }]);
  await here.importFile("p.csv", { dryRun: true });
  expect(await here.rows()).toHaveLength(1);
});

test("--column names what is not recognised, and a refusal lists the columns", async () => {
  const sheet = "Frage;Antwort;KI;Land;Datum\nbestes CRM;Zorvex;ChatGPT;Deutschland;03.04.2026\n";
  const withColumns = (text) => imported("a.csv", sheet, { columns: readChoices(text) });
  await expect(withColumns()).rejects.toThrow(
    'Its columns are "Frage", "Antwort", "KI", "Land" and "Datum". Name it with --column prompt=',
  );
  await expect(withColumns("prompt=Frage")).rejects.toThrow("--column response_text=HEADER");
  await expect(withColumns("prompt=Frage,answer=Antwrot")).rejects.toThrow('has no column "Antwrot"');
  const { rows } = await withColumns("prompt=frage,answer=Antwort,engine=KI,country=Land,date=Datum");
  expect(rows).toMatchObject([
    { provider: "chatgpt", location: { country: "DE" }, ts: "2026-04-03T00:00:00.000Z" },
  ]);
  expect(() => readChoices("promt=a")).toThrow("Did you mean");
});

test.each([
  [["12/7/2026", "11/23/2026"], "2026-12-07"],
  [["12/7/2026", "23/11/2026"], "2026-07-12"],
  [["23-Nov-26"], "2026-11-23"],
  [["11/23/26"], "2026-11-23"],
  [["Mon, Nov 23rd, 2026"], "2026-11-23"],
  [["46349"], "2026-11-23"],
  [["1795392000"], "2026-11-23"],
])("the first of the dates %j is %s", async (dates, day) => {
  const { rows } = await imported(
    "a.csv",
    `Run date;prompt;answer;engine\n${dates.map((date, index) => `${date};p;${index};e\n`).join("")}`,
  );
  expect(rows.find((row) => row.response_text === "0").ts).toStartWith(day);
});

test("what is not read is said: a region that is no country, a source that is no address, another sheet", async () => {
  const { rows, result } = await imported(
    "a.ndjson",
    ndjson([
      { question: "p", answer: "a", platform: "E", region: "EMEA", citations: "the docs", mood: "good" },
    ]),
  );
  expect([rows[0].location, result.unused, result.warnings]).toEqual([
    { region: "EMEA" },
    ["mood"],
    [expect.stringContaining('"the docs"')],
  ]);
  const sheets = [
    { sheet: "Notes", data: [["hello"]] },
    {
      sheet: "Data",
      data: [
        ["prompt", "answer", "engine"],
        ["p", "a", "e"],
      ],
    },
  ];
  expect((await imported("a.xlsx", await workbook(sheets))).result.warnings).toEqual([
    'Only the sheet "Data" is read, and not "Notes".',
  ]);
});

test("a zero byte in an answer survives the CSV export", async () => {
  using source = project();
  await source.store([{ response_text: 'Zor\0vex "a"\0' }]);
  expect((await imported("a.csv", (await source.cli("export", "--format", "csv")).stdout)).rows).toEqual(
    await source.rows(),
  );
  using database = new Database(source.app.db);
  expect(database.query("SELECT length(CAST(response_text AS BLOB)) AS bytes FROM calls").get()).toEqual({
    bytes: 12,
  });
});

test.each([
  ["deep.json", `${"[1,".repeat(100_000)}1${"]".repeat(100_000)}`, /must be an object|not valid JSON/],
  [
    "deep.ndjson",
    `{"answer":"a","engine":"e","prompt":${"[1,".repeat(50_000)}1${"]".repeat(50_000)}}`,
    /must be text|not valid JSON/,
  ],
  ["cut.json", '[{"prompt": "a"', /not valid JSON/],
  ["big.json", `[{"prompt": "${"a".repeat(50_000_000)}"}]`, /limit of 50 MB/],
  ["broken.xlsx", "PK\x03\x04", /not an .xlsx workbook/],
])("%s is refused plainly", async (name, content, message) => {
  await expect(imported(name, content)).rejects.toThrow(message);
});

test("every row of a table is read back, whatever its cells hold", async () => {
  const piece = fc.constantFrom(
    "prompt",
    "Question",
    "answer",
    "| Question | Answer |",
    '"',
    ",",
    ";",
    "\t",
    "\n",
    "\nprompt,answer\n",
    "é",
    " ",
  );
  const cell = fc.array(piece, { maxLength: 5 }).map((pieces) => `x${pieces.join("")}`);
  const label = fc.constantFrom("question", "prompt", "query", "answer");
  const table = fc.array(fc.tuple(cell, cell, label), { minLength: 1, maxLength: 5 });
  using here = project(null);
  const property = fc.asyncProperty(
    table,
    fc.constantFrom(",", ";", "\t", "|"),
    fc.constantFrom("", "Prompts\n\n", "My answers\n"),
    async (rows, delimiter, title) => {
      here.write("t.csv", title + stringify([["prompt", "answer", "tags"], ...rows], { delimiter }));
      const read = await openRows({ path: here.path("t.csv"), name: "t.csv" }, {}, () => {});
      expect((await Array.fromAsync(read())).map(({ values }) => Object.values(values))).toEqual(rows);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a sheet with run ids adds only its new rows, though more of its columns are now read", async () => {
  using here = project();
  await here.store([{ run_id: "w1", response_text: "one" }]);
  here.write(
    "a.csv",
    "run_id,engine,prompt,answer,region\nw1,openai,best CRM,one,US\nw2,openai,best CRM,one,US\n",
  );
  expect(await here.importFile("a.csv")).toMatchObject({ added: 1, known: 1 });
});

test("another tool's empty answer is a failed call, states are not countries, and a missing date is pointed out", async () => {
  const { rows, result } = await imported(
    "a.csv",
    "platform,prompt,response,region,date\nE,p,a,CA,2026-03-01\nE,p,,TX,\n",
  );
  expect(rows).toMatchObject([
    { location: { region: "CA" }, error_code: null },
    { location: { region: "TX" }, error_code: "empty" },
  ]);
  expect(result.warnings).toEqual([expect.stringContaining("no answer"), expect.stringContaining("no date")]);
});

test("a prompt is one however its quotes are curled, within a sheet and across sheets", async () => {
  using here = project(null);
  const sheet = (...days) =>
    `prompt,answer,date\n${days.map((day) => `What${day % 2 ? "’" : "'"}s best?,Zorvex ${day},2026-01-0${day}\n`).join("")}`;
  for (const days of [[1, 2], [4], [1, 2, 4]]) {
    here.write("sheet.csv", sheet(...days));
    await here.importFile("sheet.csv", { provider: "chatgpt" });
  }
  expect((await here.rows()).map(({ prompt_text }) => prompt_text)).toEqual(Array(3).fill("What’s best?"));
});
