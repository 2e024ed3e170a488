import { expect, test } from "bun:test";
import writeXlsxFile from "write-excel-file/node";
import { readSheets, sheetTable } from "../../src/input/workbook.ts";
import { promptColumns } from "../support/configs.ts";
import { project } from "../support/project.ts";

async function sheetsOf(sheets, maxBytes = 1e6) {
  using here = project(null);
  const book = Object.entries(sheets).map(([sheet, data]) => ({ sheet, data, dateFormat: "yyyy-mm-dd" }));
  here.write("book", await writeXlsxFile(book).toBuffer());
  return await readSheets(here.path("book"), "book", maxBytes);
}

test("cells are text as they were typed, and an empty sheet is left out", async () => {
  const row = [" a_x000D_\nb_x000D_c", 5, new Date("2026-03-04T09:59:59.999Z")];
  expect(await sheetsOf({ Empty: [[" "]], Data: [row] })).toEqual([
    { name: "Data", lines: [{ line: 1, cells: [" a\nb\nc", "5", "2026-03-04T10:00:00.000Z"] }] },
  ]);
});

test("the limit is on the unpacked size of all sheets", async () => {
  const rows = Array(1000).fill([1, 2, 3]);
  await expect(sheetsOf({ A: rows, B: rows, C: rows }, 200_000)).rejects.toThrow(
    "book is over the limit of 0.2 MB for an unpacked workbook.",
  );
});

test("the sheet with the most known columns is read, and the others are named", () => {
  const sheet = (name, ...cells) => ({ name, lines: [{ line: 1, cells }] });
  const warnings = [];
  const table = sheetTable(
    [sheet("A", "prompt", "x", "y"), sheet("B", "prompt", "tags")],
    promptColumns,
    "book",
    (warning) => warnings.push(warning),
  );
  expect([table.headings, warnings]).toEqual([
    ["prompt", "tags"],
    ['Only the sheet "B" is read, and not "A".'],
  ]);
  expect(sheetTable([sheet("A", "x", "y")], promptColumns)).toEqual(["x", "y"]);
});
