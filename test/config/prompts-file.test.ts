import { expect, test } from "bun:test";
import { readPromptsFile } from "../../src/config/prompts-file.ts";
import { project } from "../support/project.ts";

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
    'The column "city" is not used. Name the place in the prompt, or give the prompt a "location" in the config.',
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
    ["p.CSV", "# note\nbest CRM;smb\ncheap CRM;smb"],
    ["p.csv", "What is the best CRM?,question\nWhich is cheap?,smb"],
    ["p.csv", "prompt,active\na,maybe"],
    ["p.txt", '["a"]'],
    ["p.txt", "<HTML>"],
    ["p.txt", "a\n".repeat(10_001)],
  ];
  expect((await Promise.all(files.map((file) => readAs(...file)))).flat()).toEqual([
    'p.CSV looks like a table, but no column is headed "prompt". It starts with "best CRM" and "smb". Add a header row that has one.',
    'p.csv looks like a table, but no column is headed "prompt". It starts with "What is the best CRM?" and "question". Add a header row that has one.',
    'p.csv, line 2: "maybe" under "active" must be yes or no.',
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
