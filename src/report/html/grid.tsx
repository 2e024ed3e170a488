/** @jsxImportSource preact */

import type { JSX } from "preact";
import type { Rate } from "../../analysis/rates.ts";
import { oneLine, percent, plural } from "../../core/format.ts";
import { competitorRate } from "../sentences/engines.ts";
import type { Grid, GridRow } from "../sentences/grids.ts";
import { gridIntro } from "../sentences/grids.ts";
import { range } from "../sentences/words.ts";
import type { Colours } from "./components.tsx";
import { BrandName, Heat, Section, Table } from "./components.tsx";

const maxRows = 40;

/** Topics or countries by engine. */
export function GridSection({ grid, colours }: { grid: Grid; colours: Colours }): JSX.Element {
  const cell = (rate: Rate | undefined): JSX.Element =>
    rate?.answers ? (
      <Heat share={rate.rate ?? 0}>
        <b>{percent(rate.rate)}</b> <span>{range(rate)}</span>
      </Heat>
    ) : (
      <span class="muted">–</span>
    );
  return (
    <Section id={grid.heading.toLowerCase()} title={grid.title} intro={gridIntro}>
      <div class="scroll" tabindex={0}>
        <Table
          rows={grid.rows.slice(0, maxRows)}
          columns={[
            { heading: grid.heading, cell: (row) => <bdi>{oneLine(row.name, 40)}</bdi> },
            { heading: grid.engines.length > 0 ? "All engines" : "You", cell },
            ...grid.engines.map((heading, index) => ({
              heading,
              cell: (row: GridRow) => cell(row.cells[index]),
            })),
            {
              heading: "Top competitor",
              class: "wide",
              cell: (row) =>
                row.leader
                  ? [<BrandName name={row.leader.name} colours={colours} />, ` ${competitorRate(row)}`]
                  : "–",
            },
          ]}
        />
      </div>
      {grid.rows.length > maxRows && (
        <p class="muted">{plural(grid.rows.length - maxRows, "more row is", "more rows are")} left out.</p>
      )}
    </Section>
  );
}
