/** @jsxImportSource preact */

import type { JSX } from "preact";
import type { Owner, PageRow } from "../../analysis/sources.ts";
import { number, oneLine } from "../../core/format.ts";
import type { Report } from "../json-types.ts";
import { unknownSourcesNote } from "../sentences/notes.ts";
import { BrandName, type Colours, Link, Section, Table } from "./components.tsx";

const shown = 10;

function Page({ row }: { row: PageRow }): JSX.Element {
  return (
    <span class="page">
      <Link url={row.url}>{oneLine(row.title ?? "", 110) || oneLine(row.page, 80)}</Link>
      {row.title && <small>{oneLine(row.page, 80)}</small>}
    </span>
  );
}

export function SourceSection({ report, colours }: { report: Report; colours: Colours }): JSX.Element {
  const { source_gaps, retrieved_not_cited, sources, pages } = report;
  const whose = ({ owner, brand }: Owner): JSX.Element =>
    brand ? (
      <span class={`brand ${colours(brand)}`}>{owner === "yours" ? "Yours" : brand}</span>
    ) : (
      <span class="muted">Third party</span>
    );
  return (
    <Section
      id="sources"
      title="Sources"
      intro={
        unknownSourcesNote(report) ?? (sources.length === 0 ? "These answers cite no sources." : undefined)
      }
    >
      {source_gaps.length > 0 && (
        <>
          <h3>Your outreach list</h3>
          <p class="intro">Third-party pages cited in answers that name a competitor and not you.</p>
          <Table
            rows={source_gaps.slice(0, shown)}
            columns={[
              { heading: "Page", cell: (row) => <Page row={row} /> },
              {
                heading: "Named instead",
                class: "wide names",
                cell: (row) =>
                  row.competitors
                    .slice(0, 3)
                    .map((name) => [<BrandName name={name} colours={colours} />, " "]),
              },
              {
                heading: "Answers without you",
                class: "number",
                cell: (row) => `${number(row.gap_answers)} of ${number(row.answers)}`,
              },
            ]}
          />
        </>
      )}
      {retrieved_not_cited.length > 0 && (
        <>
          <h3>Your pages that were read, but rarely cited</h3>
          <Table
            rows={retrieved_not_cited.slice(0, shown)}
            columns={[
              { heading: "Page", cell: (row) => <Page row={row} /> },
              { heading: "Only read", class: "number", cell: (row) => number(row.retrieved) },
              { heading: "Cited", class: "number", cell: (row) => number(row.answers) },
            ]}
          />
        </>
      )}
      {sources.length > 0 && (
        <div class="pair">
          <div>
            <h3>Most cited sites</h3>
            <Table
              rows={sources.slice(0, shown)}
              columns={[
                { heading: "Site", cell: (row) => row.host },
                { heading: "Whose", class: "whose", cell: whose },
                { heading: "Answers", class: "number", cell: (row) => number(row.answers) },
              ]}
            />
          </div>
          {pages.length > 0 && (
            <div>
              <h3>Most cited pages</h3>
              <Table
                rows={pages.slice(0, shown)}
                columns={[
                  { heading: "Page", cell: (row) => <Link url={row.url}>{oneLine(row.page, 44)}</Link> },
                  { heading: "Whose", class: "whose", cell: whose },
                  { heading: "Answers", class: "number", cell: (row) => number(row.answers) },
                ]}
              />
            </div>
          )}
        </div>
      )}
    </Section>
  );
}

export function Searches({ report }: { report: Report }): JSX.Element {
  return (
    <Section
      id="searches"
      title="What the engines searched for"
      intro="Their own queries, with the number of answers behind each. A page that ranks for these gets read."
    >
      <ul class="chips">
        {report.search_queries.slice(0, 20).map(({ query, answers }) => (
          <li>
            <bdi>{oneLine(query, 140)}</bdi> <small>{number(answers)}</small>
          </li>
        ))}
      </ul>
    </Section>
  );
}
