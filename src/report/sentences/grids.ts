// The tables of topics and countries by engine.

import type { Breakdown } from "../../analysis/breakdown.ts";
import type { Rate } from "../../analysis/rates.ts";
import { byEngineId, engineIdText, isSameEngine } from "../../core/series-id.ts";
import { uniqueBy } from "../../core/unique-by.ts";
import type { Figures } from "../json-types.ts";
import { providerName } from "./engines.ts";

export type Grid = { title: string; heading: string; engines: string[]; rows: GridRow[] };

/** `cells` follow the grid's engines. One is undefined where the engine was not asked. */
export type GridRow = Breakdown & { name: string; cells: (Rate | undefined)[] };

/** A grid with one row would only repeat the headline. */
export function gridsOf({ tags, markets, visibility }: Figures): Grid[] {
  const grids = [
    gridOf(
      "By topic",
      "Topic",
      tags.map((row) => ({ ...row, name: row.tag })),
    ),
    gridOf(
      "By country",
      "Country",
      markets.map((row) => ({ ...row, name: row.country })),
    ),
  ];
  return grids.filter(
    ({ rows, heading }) =>
      rows.length > 1 || (heading === "Topic" && rows.some(({ answers }) => answers < visibility.answers)),
  );
}

function gridOf(title: string, heading: string, all: (Breakdown & { name: string })[]): Grid {
  const measured = all.filter(({ rate }) => rate !== null);
  const asked = measured.flatMap(({ providers }) => providers);
  const ids = uniqueBy(asked, engineIdText).sort(byEngineId);
  const engines = ids.length > 1 ? ids : [];
  const rows = measured.map((row) => ({
    ...row,
    cells: engines.map((id) => row.providers.find((engine) => isSameEngine(engine, id))),
  }));
  return { title, heading, engines: engines.map((id) => providerName(id, ids)), rows };
}
