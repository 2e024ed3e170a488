/** The lines of a table whose first row is its header. No cell can break out of its place. */
export function tableLines(rows: string[][]): string[] {
  const inCell = (text: string): string => text.replace(/[\r\n]+/g, " ").replaceAll("|", "\\|");
  return linesOfCells(rows.map((cells) => cells.map(inCell)));
}

/** For cells that are safe already. */
export function linesOfCells(
  rows: string[][],
  isRightAligned = (_column: number): boolean => false,
): string[] {
  const rule = rows[0]?.map((_, column) => (isRightAligned(column) ? "---:" : "---"));
  return rule ? rows.toSpliced(1, 0, rule).map((cells) => `| ${cells.join(" | ")} |`) : [];
}

export function countTables(markdown: string): number {
  return markdown.match(/^\s*\|( --- \|)+$/gm)?.length ?? 0;
}
