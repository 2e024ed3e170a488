import { expect, test } from "bun:test";
import {
  columnName,
  findHeader,
  isUnnamed,
  likelyHeadings,
  splitTags,
  tableUnder,
} from "../../src/input/table.ts";
import { promptColumns } from "../support/configs.ts";

const linesOf = (...rows) => rows.map((row, index) => ({ line: index + 1, cells: row.split(",") }));

test("a heading is one column in any spelling", () => {
  expect(["runStartDate", " Run - start date? ", "ＲＵＮ start date"].map(columnName)).toEqual(
    Array(3).fill("run_start_date"),
  );
});

test.each([
  [["Notes", " ", "prompt,a", "prompt,tags"], 3],
  [["Prompt", "prompt,my notes,tags"], 2],
  [["Prompt", "prompt,owner"], 2],
  [["Prompt", "my notes,prompt"], 1],
  [["Prompt", "a,b", "prompt"], 1],
  [["Prompt", "a", "b", "c", " ", "prompt,tags"], 6],
  [["Prompt", "a", "b", "c", "d", "prompt,tags"], 1],
  [["a,b"], undefined],
])("the header of %j is on line %p", (rows, line) => {
  expect(findHeader(linesOf(...rows), promptColumns)?.line).toBe(line);
});

test("rows come by heading, without empty rows or repeats of the header, and no column hides another", async () => {
  const lines = linesOf("Title,", " A ,a,A,", "1,2,3,4, ", " , ", "a, A,a", "a,5");
  const table = tableUnder(lines[1], lines, () => lines, "file");
  expect([table.above, await Array.fromAsync(table.rows())]).toEqual([
    ["Title"],
    [
      { line: 3, cells: { A: "1", a: "2", "A 2": "3", "column 4": "4" } },
      { line: 6, cells: { A: "a", a: "5", "A 2": "", "column 4": "" } },
    ],
  ]);
  expect(["column 4", "my column 4", "column 4 b"].map(isUnnamed)).toEqual([true, false, false]);
});

test("without a header, the widest early row is taken for it", () => {
  expect(likelyHeadings(linesOf("Title", "a,b", "c,d"))).toEqual(["a", "b"]);
});

test("tags are split at commas, semicolons, bars and lines, each once", () => {
  expect(splitTags("a, b;c|d\ne,,a")).toEqual([..."abcde"]);
});
