import { ownIndex } from "../../analysis/rates.ts";
import { clipped } from "../../core/format.ts";
import { barColumn, tableOf } from "../../document/parts.ts";
import type { Table } from "../../document/types.ts";
import type { Wording } from "./wording.ts";

export const maxBars = 6;
const nameColumns = 36;

type Row = { name: string; rate: number | null; isOwn: boolean; isHighlighted?: boolean };

/** Names with a bar and a percentage each. */
export function rateTable(heading: string, rows: Row[], { say, percent }: Wording): Table {
  return tableOf(
    rows,
    [
      { heading, cell: ({ name }) => clipped(name, nameColumns) },
      barColumn(({ rate, isOwn }) => ({ share: rate ?? 0, colour: isOwn ? ownIndex : undefined })),
      { heading: say("visibility"), numeric: true, cell: ({ rate }) => percent(rate) },
    ],
    { bare: true, highlight: ({ isHighlighted = false }) => isHighlighted },
  );
}
