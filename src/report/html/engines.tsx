/** @jsxImportSource preact */

import type { JSX } from "preact";
import type { AgreementRow } from "../../analysis/app-versus-api.ts";
import { dollars, percent, plural } from "../../core/format.ts";
import { isSameEngine, unknownModel } from "../../core/series-id.ts";
import type { Report } from "../json-types.ts";
import { agreementText } from "../sentences/app-versus-api.ts";
import { competitorRate, coverageRemarks, engineName } from "../sentences/engines.ts";
import { countsGiveRate, outOf, range } from "../sentences/words.ts";
import { Sparkline } from "./charts.tsx";
import type { ReportProps } from "./components.tsx";
import { BrandName, RateBar, Section, Table } from "./components.tsx";

export function Engines({ report, colours }: ReportProps): JSX.Element {
  const { providers, history } = report;
  return (
    <Section id="engines" title="By engine">
      <div class="engines">
        {providers.map((engine) => (
          <div class="engine">
            <h3>{engineName(engine, providers)}</h3>
            {engine.model !== unknownModel && (
              <p class="muted">{engine.served_models.join(", ") || engine.model}</p>
            )}
            <p class="rated">
              <b>{percent(engine.rate)}</b>
              <RateBar rate={engine} colour="c0" />
              <small>{range(engine)}</small>
            </p>
            <dl>
              {countsGiveRate(engine)
                ? [<dt>You</dt>, <dd>{outOf(engine)}</dd>]
                : [
                    <dt>Based on</dt>,
                    <dd>
                      {plural(engine.answers, "answer")}
                      {engine.answers > 0 && ", prompts weighted equally"}
                    </dd>,
                  ]}
              <dt>Top competitor</dt>
              <dd>
                {engine.leader
                  ? [<BrandName name={engine.leader.name} colours={colours} />, ` ${competitorRate(engine)}`]
                  : "None"}
              </dd>
              {history.length > 1 && [
                <dt>History</dt>,
                <dd>
                  <Sparkline
                    history={history}
                    rateAt={(point) =>
                      point.providers.find((other) => isSameEngine(other, engine))?.like_for_like
                    }
                    colour="c0"
                  />
                </dd>,
              ]}
              {engine.cost_usd !== null && [<dt>Cost</dt>, <dd>{dollars(engine.cost_usd)}</dd>]}
            </dl>
            {coverageRemarks(engine.coverage, report.client).map((remark) => (
              <p class="muted">{remark}</p>
            ))}
          </div>
        ))}
      </div>
      {report.agreement.map((pair) => (
        <Agreement pair={pair} report={report} />
      ))}
    </Section>
  );
}

function Agreement({ pair, report }: { pair: AgreementRow; report: Report }): JSX.Element {
  const { title, headline, detail, heads, rows } = agreementText(pair, report);
  return (
    <>
      <h3>{title}</h3>
      <p class="intro">
        <b>{headline}.</b> {detail}
      </p>
      <Table
        rows={rows}
        columns={heads.map((heading, column) => ({
          heading,
          class: column > 0 ? "number" : undefined,
          cell: (row: string[]) => row[column],
        }))}
      />
    </>
  );
}
