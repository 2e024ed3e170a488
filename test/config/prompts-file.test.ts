import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { readPromptsFile } from "../../src/config/prompts-file.ts";
import { project, refusal } from "../support/project.ts";

/** Each prompt with its line and any other fields, then the warnings; or else the error. */
async function readAs(name, content) {
  using here = project(null);
  here.write(name, content);
  const warnings = [];
  const shown = ({ line, entry: { text, ...more } }) =>
    [
      line,
      text,
      ...Object.values(more).flatMap((value) => (typeof value === "string" ? value : Object.values(value))),
    ].join(" ");
  return await readPromptsFile(here.path(name), (warning) => warnings.push(warning)).then(
    (entries) => [...entries.map(shown), ...warnings],
    (error) => [error.message.replace(here.path(name), name)],
  );
}

test("a list skips comments, and takes off a spreadsheet's quotes and padding", async () => {
  expect(
    await readAs(
      "p.txt",
      ' best C# IDE, really \n# note\n---\n"a ""good"", cheap one";;\n"best" CRM, "now"\n#1 CRM, today',
    ),
  ).toEqual(["1 best C# IDE, really", '4 a "good", cheap one', '5 "best" CRM, "now"', "6 #1 CRM, today"]);
});

test("a table merges its tag columns, and skips what is switched off or is no prompt", async () => {
  const rows = [
    "Prompt,Query,Topic,Tag,Country,Language,Page,Active",
    " a ,,x,y;z,DE,de,a.example,",
    "b,,,,,,,no",
    "# c,,,,,,,",
    "-,,x,,,,,",
    "prompts,,,,,,,",
    "d,,,,,,,YES",
  ];
  expect(await readAs("p.csv", rows.join("\n"))).toEqual(["2 a y z x DE de a.example", "7 d"]);
});

test("a column that is filled and not used is pointed out", async () => {
  expect(await readAs("p.csv", "prompt,city,countyr,owner,empty\na,Bonn,DE,me, ")).toEqual([
    "2 a",
    'The column "city" is not used. If it holds one country a row, head it "country". Otherwise name the place in the prompt, or give the prompt a "location" in the config.',
    'The column "countyr" is not used. Did you mean "country"?',
    'The column "owner" is not used.',
  ]);
});

test("a heading below a title is a header, and below prompts it is not", async () => {
  expect(await readAs("p.csv", "sep=,\n# note\nOur list\nprompt\na")).toEqual([
    "5 a",
    '"Our list" is above the heading, and is not asked.',
  ]);
  expect(await readAs("p.txt", "best CRM\nQuestions\ncheap CRM")).toEqual([
    "1 best CRM",
    "3 cheap CRM",
    '"Questions" on line 2 is taken for a heading, and the lines above it for prompts. Start any line that is not a prompt with "# ".',
  ]);
  for (const above of ["Which CRM?\nA title", "a\nb\nc\nd"])
    expect((await readAs("p.txt", `${above}\nprompt\nz`))[0]).toStartWith("1 ");
  expect((await readAs("p.txt", "a\nb\nc\nprompt\nz"))[0]).toBe("5 z");
});

test("a file that would be misread as prompts is refused", async () => {
  const files = [
    ["p.CSV", "best CRM;smb\ncheap CRM;smb"],
    ["p.csv", "What is the best CRM?,keyword\nWhich is cheap?,smb"],
    ["p.txt", '["a"]'],
    ["p.txt", "<HTML>"],
    ["p.txt", "a\n".repeat(10_001)],
  ];
  expect((await Promise.all(files.map((file) => readAs(...file)))).flat()).toEqual([
    'p.CSV looks like a table, but no column is headed "prompt". It starts with "best CRM" and "smb". Add a header row that has one.',
    'p.csv looks like a table, but no column is headed "prompt". It starts with "What is the best CRM?" and "keyword". Add a header row that has one.',
    'p.txt is JSON. Write one prompt a line, or a table with a "prompt" column.',
    'p.txt is HTML or XML. Write one prompt a line, or a table with a "prompt" column.',
    "p.txt is over the limit of 10,000 prompts.",
  ]);
});

test.each(["one, alone", 'one, two\n"three, four"', "one, two\nthree,", "one, two\nthree"])(
  "%j is a list, and no table",
  async (content) => {
    expect((await readAs("p.csv", content))[0]).toStartWith("1 one, ");
  },
);

test("a guessed column with a cell that cannot be read is left unused, with a warning", async () => {
  const rows = ["prompt,language,active,country code", "a,de,no,DE", "b,Python,2026-10-01,+49"];
  expect(await readAs("p.csv", rows.join("\n"))).toEqual([
    "2 a",
    "3 b",
    'The column "active" is not used, because "2026-10-01" on line 3 does not say whether to ask the prompt. The column pauses no prompt.',
    'The column "country code" is not used, because "+49" on line 3 is not a country such as US or DE.',
    'The column "language" is not used, because "Python" on line 3 is not a language such as en or de.',
  ]);
});

test("a cell in a row that is not asked does not count against its column", async () => {
  const rows = ["prompt,language,enabled", "a,de,yes", "b,Python,no", "# total,2,1 of 2"];
  expect(await readAs("p.csv", rows.join("\n"))).toEqual(["2 a de"]);
});

test("no value in a guessed column refuses a file or changes a prompt's text", async () => {
  const heading = fc.constantFrom("language", "active", "is_active", "status", "country_code", "topic");
  await fc.assert(
    fc.asyncProperty(heading, fc.string(), async (name, value) => {
      const [first] = await readAs("p.csv", `prompt,${name}\nbest CRM,\nb,"${value.replaceAll('"', '""')}"`);
      expect(first).toBe("2 best CRM");
    }),
    { seed: 1, numRuns: 50 },
  );
});

test("another tool's prompts are read, without the paused ones", async () => {
  const rows = ["text,category,regions,is_active", "best CRM,smb,US,true", "old CRM,smb,US,false"];
  expect(await readAs("p.csv", rows.join("\n"))).toEqual([
    "2 best CRM smb",
    'The column "is_active" pauses 1 of 2 prompts. A paused prompt is not asked.',
    expect.stringContaining('The column "regions" is not used. If it holds one country a row'),
  ]);
});

test.each([
  ["prompt,Status\na,Active\nb,Paused", ["2 a"]],
  ["prompt,isPaused\na,no\nb,yes", ["2 a"]],
  ["prompt,status\na,1\nb,0", ["2 a", "3 b"]],
  ["prompt,active,is_active\na,2026-10-01,1\nb,,0", ["2 a"]],
  ["text,prompt\nnote,a", ["2 a"]],
  ["Keyword\na", ["2 a"]],
  ["a\ntext\nb", ["1 a", "2 text", "3 b"]],
  ["question,Expected answer\nbest CRM,Quillbase is named first", ["2 best CRM"]],
  ['search volume, question\n10, "a, b, c"', ["2 a, b, c"]],
  ["prompt, notes for the team\na\nb", ["2 a", "3 b"]],
  ["Our topics, questions, and ideas\nprompt,tags\na,x", ["3 a x"]],
])("the prompts of %j", async (content, prompts) => {
  expect((await readAs("p.csv", content)).filter((line) => /^\d/.test(line))).toEqual(prompts);
});

test.each([
  "best help desk for tickets, questions, and complaints",
  "best help desk for tickets, questions, complaints under $1,000",
  "Which app turns voice, text, or photos into notes?",
  "a tool to store; query; chart",
])("%j is a prompt, anywhere in a list", async (sentence) => {
  for (const at of [0, 1, 2]) {
    const prompts = ["best CRM", "cheap, simple CRM"].toSpliced(at, 0, sentence);
    expect(await readAs("p.txt", prompts.join("\n"))).toEqual(
      prompts.map((text, index) => `${index + 1} ${text}`),
    );
  }
});

test("a spreadsheet's error is not asked, in a table or a list", async () => {
  const warning = (text, line) =>
    `"${text}" on line ${line} is a spreadsheet's error, and is not asked. Fix the formula in that cell.`;
  expect(await readAs("p.csv", "prompt,tags\n#N/A,x\n#1 CRM,y")).toEqual(["3 #1 CRM y", warning("#N/A", 2)]);
  expect(await readAs("p.txt", "a\n#REF!")).toEqual(["1 a", warning("#REF!", 2)]);
});

test("a merged topic and country hold for each of their prompts", async () => {
  const book = readFileSync(new URL("../../fixtures/workbooks/prompts-merged-down.xlsx", import.meta.url));
  expect(await readAs("p.xlsx", book)).toEqual(["2 cheap crm pricing DE", "3 free crm pricing DE"]);
});

test.each([
  ["prompt,Is it live?\nCRM,yes\nERP,not before spring", ["2 CRM", "3 ERP"], '"Is it live?" is not used'],
  ["question,Is it live?\nCRM,yes", ["2 CRM"], "its cells look like tags"],
  ["Prompts\nprompt,Is it live?\nbest CRM,yes", ["3 best CRM"], '"Is it live?" is not used'],
  ["prompt, notes, and owner\nbest CRM, a, b", ["2 best CRM"], '"notes" is not used'],
  ["prompt,Page #\nbest CRM,none yet", ["2 best CRM"], "is not a web address"],
  ["prompt,Country?\nbest CRM,any", ["2 best CRM"], "is not a country"],
  ['Questions:\n"top CRM\nbest CRM', ['2 "top CRM', "3 best CRM"], "each whole line is asked"],
  [
    "# ours\nbest CRM, cheap\nfree CRM, simple",
    ["2 best CRM, cheap", "3 free CRM, simple"],
    "each whole line is asked",
  ],
])("a guess about %j warns, and does not refuse it", async (content, prompts, warning) => {
  const read = await readAs("p.csv", content);
  expect(read.slice(0, prompts.length)).toEqual(prompts);
  expect(read.slice(prompts.length).join("\n")).toContain(warning);
});

test.each(["[ ] best CRM", "<html> editors"])("a list may start with %j", async (prompt) => {
  expect(await readAs("p.txt", `${prompt}\ncheap CRM`)).toEqual([`1 ${prompt}`, "2 cheap CRM"]);
});

test("tags are read as an import reads them, and no new heading changes how a prompt is asked", async () => {
  const [first, second, ...warnings] = await readAs(
    "p.csv",
    "prompt,labels,market,lang,language,volume\nbest crm,smb,DE,de,de,20\nbest erp,smb,DE,de,n/a,n/a",
  );
  expect([first, second]).toEqual(["2 best crm smb", "3 best erp smb"]);
  expect(warnings).toEqual([
    expect.stringContaining('"language" is not used, because "n/a" on line 3'),
    expect.stringContaining('head it "country"'),
    'The column "lang" is not used. Did you mean "language"?',
  ]);
});

async function promptsIn(content) {
  using here = project();
  here.write("p.csv", content);
  return (await readPromptsFile(here.path("p.csv"), () => {})).map(({ entry }) => entry);
}

test.each([
  "prompt\nbest CRM\nQuery,reporting tools\nbest POS",
  "prompt\nQuery, reporting tools\nbest CRM\nbest POS",
])("a prompt that opens with a heading's word is no header: %j", async (content) =>
  expect(await promptsIn(content)).toHaveLength(3),
);

test("cut-off JSON, and rows that only have a label in the first column, are not asked", async () => {
  expect(await refusal(promptsIn('["best CRM","best ERP",'))).toContain("is JSON");
  expect(await refusal(promptsIn("Prompt,Which CRM?\nPrompt,Which ERP?"))).toContain("Add a header row");
});

test("a typo under country does not drop the other rows' countries", async () => {
  expect(JSON.stringify(await promptsIn("keyword,country\nbest CRM,US\nbest ERP,Germny"))).toContain("US");
});

test("rows with bars and no header are asked whole, with a warning", async () => {
  expect(await readAs("p.csv", "best CRM|smb\nbest ERP|large\n")).toEqual([
    "1 best CRM|smb",
    "2 best ERP|large",
    expect.stringContaining("looks like a table"),
  ]);
});
