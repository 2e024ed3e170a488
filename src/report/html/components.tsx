/** @jsxImportSource preact */
// Small pieces that several sections use.

import type { ComponentChildren, JSX } from "preact";
import type { Change } from "../../analysis/change/before-and-after.ts";
import type { Rate } from "../../analysis/rates.ts";
import { hostOf } from "../../core/host.ts";
import type { Report } from "../json-types.ts";

const rivalColours = 9;

/** A brand's colour goes by its place in the config, so it is the same in every section and every week. */
export function colourClass(brand: number): string {
  return `c${brand <= 0 ? 0 : 1 + ((brand - 1) % rivalColours)}`;
}

/** From a brand's name to its colour's class. */
export type Colours = (name: string | null) => string;

export function position(fraction: number): string {
  return `${(fraction * 100).toFixed(1)}%`;
}

export function Section(props: {
  id: string;
  title: string;
  intro?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section id={props.id}>
      <h2>{props.title}</h2>
      {props.intro && <p class="intro">{props.intro}</p>}
      {props.children}
    </section>
  );
}

export function BrandName({ name, colours }: { name: string; colours: Colours }): JSX.Element {
  return <bdi class={`brand ${colours(name)}`}>{name}</bdi>;
}

export function Link({ url, children }: { url: string | null; children: ComponentChildren }): JSX.Element {
  if (!url || !hostOf(url)) return <span>{children}</span>;
  return (
    <a href={URL.parse(url)?.href} rel="noreferrer nofollow">
      {children}
    </a>
  );
}

/** A rate as a bar, with its interval as a whisker. The figures always stand beside it as text. */
export function RateBar({ rate: { rate, low, high }, colour }: { rate: Rate; colour: string }): JSX.Element {
  return (
    <span class={`bar ${colour}`} aria-hidden="true">
      <i style={`width:${position(rate ?? 0)}`} />
      {low !== null && high !== null && <b style={`left:${position(low)};width:${position(high - low)}`} />}
    </span>
  );
}

export type Column<Row> = { heading: string; class?: string; cell(row: Row): ComponentChildren };

export function Table<Row>(props: {
  columns: (Column<NoInfer<Row>> | false)[];
  rows: Row[];
  rowClass?(row: Row): string | undefined;
}): JSX.Element {
  const columns = props.columns.filter((column) => column !== false);
  return (
    <table class="data">
      <thead>
        <tr>
          {columns.map((column) => (
            <th scope="col" class={column.class}>
              {column.heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {props.rows.map((row) => (
          <tr class={props.rowClass?.(row)}>
            {columns.map((column) => (
              <td class={column.class}>{column.cell(row)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export type ReportProps = { report: Report; colours: Colours };

export function Verdict({ verdict, text }: { verdict?: Change["verdict"]; text: string }): JSX.Element {
  const arrow = verdict === "up" ? "▲ " : verdict === "down" ? "▼ " : "";
  return (
    <strong class={verdict}>
      {arrow && (
        <span class="arrow" aria-hidden="true">
          {arrow}
        </span>
      )}
      {text}
    </strong>
  );
}

/** The darkest shade that text can still be read on. */
const maxShade = 0.4;

/** A table cell shaded by its share. The shade only repeats the figure in it. */
export function Heat({ share, children }: { share: number; children: ComponentChildren }): JSX.Element {
  return (
    <span class="heat" style={`--share:${position(share * maxShade)}`}>
      {children}
    </span>
  );
}
