/** The lines of a table whose first row is its header. No cell can break out of its place. */
export function tableLines(rows: string[][]): string[] {
  const inCell = (text: string): string => text.replace(/[\r\n]+/g, " ").replaceAll("|", "\\|");
  const lines = rows.map((cells) => `| ${cells.map(inCell).join(" | ")} |`);
  return rows[0] ? lines.toSpliced(1, 0, `|${" --- |".repeat(rows[0].length)}`) : lines;
}
