import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { strToU8, unzipSync } from "fflate";
import writeXlsxFile from "write-excel-file/node";
import { parseWorkbook } from "../../src/input/xlsx.ts";

/** A workbook of one sheet, with the XML that other programs write. */
function parsed(sheet, { state = "visible", settings = "", styles = "", strings = "" } = {}) {
  const parts = {
    "xl/workbook.xml": `<workbook>${settings}<sheet name="S" state="${state}" r:id="a"/></workbook>`,
    "xl/_rels/workbook.xml.rels": '<Relationship Id="a" Target="/xl/s.xml"/>',
    "xl/styles.xml": styles,
    "xl/sharedStrings.xml": strings,
    "xl/s.xml": sheet,
  };
  const files = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return parseWorkbook(Object.fromEntries(files))[0];
}

const cellsOf = ({ rows }) => rows.map(({ cells }) => Object.fromEntries(cells));

test("every type of cell is read, also with prefixes and without addresses", () => {
  const cells = [
    '<x:c t="s"><x:v>0</x:v></x:c>',
    '<x:c t="inlineStr"><x:is><x:r><x:t>a &amp; </x:t></x:r><x:r><x:t>b</x:t></x:r></x:is></x:c>',
    '<x:c t="s"/>',
    '<x:c t="b"><x:v>0</x:v></x:c>',
    '<x:c t="e"><x:f>NA()</x:f><x:v>#N/A</x:v></x:c>',
    "<x:c><x:v>1.1000000000000001</x:v></x:c>",
  ];
  const strings = "<si><t>会計</t><rPh><t>カイケイ</t></rPh></si>";
  expect(cellsOf(parsed(`<x:row>${cells.join("")}</x:row>`, { strings }))).toEqual([
    { 0: "会計", 1: "a & b", 3: "false", 4: "#N/A", 5: "1.1" },
  ]);
});

test.each([
  [14, "", "2026-11-03T00:00:00.000Z"],
  [164, "[$-411]yyyy&quot;年&quot;m&quot;月&quot;", "2026-11-03T00:00:00.000Z"],
  [164, "0 &quot;days&quot;;[Red]0", "44867"],
  [2, "", "44867"],
])("the format %d %s, in the 1904 calendar", (id, code, text) => {
  const styles = `<numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts><cellXfs><xf numFmtId="${id}"/></cellXfs>`;
  const settings = '<workbookPr date1904="1"/>';
  expect(cellsOf(parsed("<row><c><v>44867</v></c></row>", { styles, settings }))).toEqual([{ 0: text }]);
});

test("a merged cell fills the rows that it covers, and makes no new row or column", () => {
  const rows = ["A1", "C2", "C4", "C9"].map(
    (at) => `<row r="${at[1]}"><c r="${at}"><v>${at[1]}</v></c></row>`,
  );
  expect(cellsOf(parsed(`${rows.join("")}<mergeCell ref="A1:B5"/><mergeCell ref="C9:XFD1048576"/>`))).toEqual(
    [{ 0: "1" }, { 0: "1", 2: "2" }, { 0: "1", 2: "4" }, { 2: "9" }],
  );
});

test("a sheet is hidden by its state, and not because Excel's tabs are scrolled", () => {
  const settings = '<fileVersion appName="xl"/><workbookView firstSheet="1"/>';
  const isHidden = (state) => parsed("", { state, settings }).hidden;
  expect(["visible", "hidden", "veryHidden"].map(isHidden)).toEqual([false, true, true]);
});

test("XML that is cut short or nested without end is refused", () => {
  expect(() => parsed("<row><c><v>1")).toThrow("cut short");
  expect(() => parsed("<a>".repeat(1000))).toThrow("nested");
});

test("any text that another library writes is read back", async () => {
  const text = fc.oneof(fc.string(), fc.constant("é😀<&>\n'\"")).map((more) => `a${more}`);
  const table = fc.array(fc.array(text, { minLength: 1, maxLength: 30 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(table, async (data) => {
      const [{ rows }] = parseWorkbook(unzipSync(await writeXlsxFile(data).toBuffer()));
      expect(rows.map(({ cells }) => [...cells.values()])).toEqual(data);
    }),
    { seed: 1, numRuns: 20 },
  );
});
