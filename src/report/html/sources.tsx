/** @jsxImportSource preact */

import type { JSX } from "preact";
import type { Owner, PageRow } from "../../analysis/sources/source-rows.ts";
import { number, oneLine, percent } from "../../core/format.ts";
import type { Report } from "../json-types.ts";
import { unknownSourcesNote } from "../sentences/notes.ts";
import {
  kindsIntro,
  kindTable,
  outreachActions,
  outreachIntro,
  ownerName,
  worthApproaching,
} from "../sentences/sources.ts";
import { BrandName, Heat, Link, type ReportProps, Section, Table } from "./components.tsx";

const shown = 10;

function Page({ row }: { row: PageRow }): JSX.Element {
  return (
    <span class="page">
      <Link url={row.url}>{oneLine(row.title ?? "", 110) || oneLine(row.page, 80)}</Link>
      {row.title && <small>{oneLine(row.page, 80)}</small>}
    </span>
  );
}

export function hasSources({ sources, retrieved_not_cited }: Report): boolean {
  return sources.length + retrieved_not_cited.length > 0;
}

export function SourceSection({ report, colours }: ReportProps): JSX.Element {
  const { retrieved_not_cited } = report;
  const outreach = worthApproaching(report);
  return (
    <Section id="sources" title="Sources" intro={unknownSourcesNote(report)}>
      {outreach.length > 0 && (
        <>
          <h3>Your outreach list</h3>
          <p class="intro">{outreachIntro}</p>
          <Table
            rows={outreach.slice(0, shown)}
            columns={[
              {
                heading: "Site and its cited pages",
                cell: (row) => (
                  <span class="page">
                    <b>{row.host}</b>
                    {row.pages.map(({ url, title, page }) => (
                      <small>
                        <Link url={url}>{oneLine(title || page, 90)}</Link>
                      </small>
                    ))}
                  </span>
                ),
              },
              { heading: "What to do", class: "whose", cell: (row) => outreachActions[row.kind].short },
              outreach.some(({ competitors }) => competitors.length > 0) && {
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
      {outreach.length > 0 ? (
        <details class="more source-details">
          <summary>The most cited sites and pages</summary>
          <MostCited report={report} colours={colours} />
        </details>
      ) : (
        <MostCited report={report} colours={colours} />
      )}
    </Section>
  );
}

function MostCited({ report, colours }: ReportProps): JSX.Element {
  const { sources, pages } = report;
  const { kinds, rows: byEngine } = kindTable(report);
  const whose = (row: Owner): JSX.Element =>
    row.brand ? (
      <span class={`brand ${colours(row.brand)}`}>{row.owner === "yours" ? "Yours" : row.brand}</span>
    ) : (
      <span class="muted">{ownerName(row)}</span>
    );
  return (
    <>
      {byEngine.length > 0 && (
        <>
          <h3>What each engine cites</h3>
          <p class="intro">{kindsIntro}</p>
          <div class="scroll" tabindex={0}>
            <Table
              rows={byEngine}
              columns={[
                { heading: "Engine", cell: (row) => row.engine },
                ...kinds.map((heading, index) => ({
                  heading,
                  cell: ({ shares }: { shares: number[] }) => (
                    <Heat share={shares[index] ?? 0}>{percent(shares[index] ?? 0)}</Heat>
                  ),
                })),
                { heading: "Citations", class: "number", cell: (row) => number(row.citations) },
              ]}
            />
          </div>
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
                { heading: "Kind", class: "whose", cell: whose },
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
                  { heading: "Kind", class: "whose", cell: whose },
                  { heading: "Answers", class: "number", cell: (row) => number(row.answers) },
                ]}
              />
            </div>
          )}
        </div>
      )}
    </>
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
