/** @jsxImportSource preact */

import type { JSX } from "preact";
import { number, percent } from "../../core/format.ts";
import { leaderboardBasis, leaderFinding } from "../sentences/leader.ts";
import { discoveredIntro, siteCited } from "../sentences/sources.ts";
import { capitalise, counted, range } from "../sentences/words.ts";
import { brandRate, Sparkline } from "./charts.tsx";
import type { ReportProps } from "./components.tsx";
import { BrandName, Link, RateBar, Section, Table } from "./components.tsx";

export function Leaderboard({ report, colours }: ReportProps): JSX.Element {
  const { history, discovered } = report;
  const verb = counted[report.count];
  const isRanked = report.ranking.prompts > 0;
  return (
    <Section
      id="leaderboard"
      title="Leaderboard"
      intro={
        isRanked
          ? `How often each brand is ${verb}. The thin line is the 95% interval. ${leaderboardBasis(report)}`
          : leaderFinding(report).detail
      }
    >
      {isRanked && (
        <Table
          rows={report.brands}
          rowClass={(row) => (row.own ? "yours" : undefined)}
          columns={[
            {
              heading: "Brand",
              cell: (row) => [
                <BrandName name={row.name} colours={colours} />,
                row.own && <small> you</small>,
              ],
            },
            {
              heading: capitalise(verb),
              class: "rate",
              cell: (row) => (
                <span class="rated">
                  <b>{percent(row.rate)}</b>
                  <RateBar rate={row} colour={colours(row.name)} />
                  <small>{range(row)}</small>
                </span>
              ),
            },
            report.brands.length > 1 && {
              heading: "Share of voice",
              class: "number",
              cell: (row) => percent(row.share_of_voice),
            },
            report.count !== "cited" && {
              heading: "Site cited",
              class: "number wide",
              cell: siteCited,
            },
            report.brands.length > 1 &&
              report.count !== "cited" && {
                heading: "Mean position",
                class: "number wide",
                cell: (row) => row.position?.toFixed(1) ?? "–",
              },
            history.length > 1 && {
              heading: "History",
              class: "number wide",
              cell: (row) => (
                <Sparkline history={history} rateAt={brandRate(row.name)} colour={colours(row.name)} />
              ),
            },
          ]}
        />
      )}
      {discovered.length > 0 && (
        <>
          <h3>Not tracked yet</h3>
          <p class="intro">{discoveredIntro(report)}</p>
          <ul class="chips">
            {discovered.slice(0, 12).map(({ name, answers, site }) => (
              <li>
                <Link url={site && `https://${site}`}>
                  <bdi>{name}</bdi>
                </Link>{" "}
                <small>{number(answers)}</small>
              </li>
            ))}
          </ul>
        </>
      )}
    </Section>
  );
}
