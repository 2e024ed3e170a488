/** @jsxImportSource preact */
// The first screen, and the sections about brands, time and engines.
import type { JSX } from "preact";
import type { Change } from "../../analysis/change.ts";
import { dollars, number, percent } from "../../core/format.ts";
import type { Advice, Report } from "../json-types.ts";
import * as say from "../sentences.ts";
import { brandRate, HistoryChart, Sparkline } from "./charts.tsx";
import { BrandName, type Colours, Link, RateBar, Section, Table } from "./components.tsx";

type Props = { report: Report; colours: Colours };

function Verdict({ change, text }: { change: Change | null; text: string }): JSX.Element {
  const arrow = change?.verdict === "up" ? "▲ " : change?.verdict === "down" ? "▼ " : "";
  return (
    <strong class={change?.verdict}>
      {arrow && (
        <span class="arrow" aria-hidden="true">
          {arrow}
        </span>
      )}
      {text}
    </strong>
  );
}

export function Findings({ report }: Props): JSX.Element {
  const [visibility, change, leader] = [
    say.visibilityFinding(report),
    say.changeFinding(report),
    say.leaderFinding(report),
  ];
  const trend = say.trendFinding(report);
  return (
    <div class="findings">
      <section>
        <h2>How visible are you?</h2>
        <p class={report.visibility.rate === null ? "headline" : "headline figure"}>
          <strong>{visibility.headline}</strong>
          {report.visibility.rate !== null && <RateBar rate={report.visibility} colour="c0" />}
        </p>
        <p>{visibility.detail}</p>
      </section>
      <section>
        <h2>Did it really change?</h2>
        <p class="headline">
          <Verdict change={report.change} text={change.headline} />
        </p>
        <p>{change.detail}</p>
        {trend && report.trend?.verdict !== "insufficient" && (
          <p>
            28-day trend: <Verdict change={report.trend} text={trend.headline.toLowerCase()} />.
          </p>
        )}
      </section>
      <section>
        <h2>Who leads?</h2>
        <p class="headline">
          <strong>{leader.headline}</strong>
        </p>
        <p>{leader.detail}</p>
      </section>
    </div>
  );
}

export function AdviceList({ advice, numbered }: { advice: Advice[]; numbered?: boolean }): JSX.Element {
  const items = advice.map(({ title, text, command, url }) => (
    <li>
      <strong>
        <Link url={url}>{title}</Link>
      </strong>
      <span>{text}</span>
      {command && <code>{command}</code>}
    </li>
  ));
  return numbered ? <ol class="advice">{items}</ol> : <ul class="advice">{items}</ul>;
}

export function Leaderboard({ report, colours }: Props): JSX.Element {
  const { history, discovered_nearby: nearby } = report;
  const discovered = nearby.length > 0 ? nearby : report.discovered;
  const verb = say.counted[report.count];
  return (
    <Section
      id="leaderboard"
      title="Leaderboard"
      intro={`How often each brand is ${verb}. The thin line is the 95% interval.`}
    >
      <Table
        rows={report.brands}
        rowClass={(row) => (row.own ? "yours" : undefined)}
        columns={[
          {
            heading: "Brand",
            cell: (row) => [<BrandName name={row.name} colours={colours} />, row.own && <small> you</small>],
          },
          {
            heading: say.capitalise(verb),
            class: "rate",
            cell: (row) => (
              <span class="rated">
                <b>{percent(row.rate)}</b>
                <RateBar rate={row} colour={colours(row.name)} />
                <small>{say.range(row)}</small>
              </span>
            ),
          },
          { heading: "Share of voice", class: "number", cell: (row) => percent(row.share_of_voice) },
          {
            heading: "Site cited",
            class: "number wide",
            cell: (row) => (row.has_site ? percent(row.cited_rate) : <small>no site</small>),
          },
          { heading: "Mean position", class: "number wide", cell: (row) => row.position?.toFixed(1) ?? "–" },
          history.length > 1 && {
            heading: "History",
            class: "number wide",
            cell: (row) => (
              <Sparkline history={history} rateAt={brandRate(row.name)} colour={colours(row.name)} />
            ),
          },
        ]}
      />
      {discovered.length > 0 && (
        <>
          <h3>Recommended{nearby.length > 0 && " on the same prompts as you"}, but not tracked</h3>
          <ul class="chips">
            {discovered.slice(0, 15).map(({ name, answers }) => (
              <li>
                <bdi>{name}</bdi> <small>{number(answers)} answers</small>
              </li>
            ))}
          </ul>
        </>
      )}
    </Section>
  );
}

export function History({ report, colours }: Props): JSX.Element {
  const trend = say.trendFinding(report);
  const switches = report.history.flatMap(({ ts, model_changes }) =>
    model_changes.map((change) => ({ ts, change })),
  );
  const events = [
    ...report.milestones.map((milestone) => ({
      ts: milestone.date,
      label: milestone.label,
      change: milestone.change,
      ...say.milestoneFinding(milestone),
    })),
    ...switches.slice(-8).map(({ ts, change }) => ({
      ts,
      label: say.describeSwitch(change),
      change: null,
      headline: "",
      detail: say.switchEffect(change),
    })),
  ]
    .sort((first, second) => Date.parse(first.ts) - Date.parse(second.ts))
    .map((event, index) => ({ ...event, mark: String(index + 1) }));
  return (
    <Section id="history" title="History" intro={trend && `${trend.headline}. ${trend.detail}`}>
      {report.history.length > 1 ? (
        <HistoryChart report={report} flags={events} colours={colours} />
      ) : (
        <p class="intro">The chart appears with the second run.</p>
      )}
      {events.length > 0 && (
        <ul class="events">
          {events.map(({ mark, ts, label, change, headline, detail }) => (
            <li>
              <span class="flag">{mark}</span>
              <span>
                <b>{label}</b> <small>{say.date(ts)}</small>
                <br />
                {headline && [<Verdict change={change} text={`${headline}.`} />, " "]}
                <span class="muted">{detail}</span>
              </span>
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}

export function Engines({ report, colours }: Props): JSX.Element {
  const { providers, history } = report;
  return (
    <Section id="engines" title="By engine">
      <div class="engines">
        {providers.map((engine) => (
          <div class="engine">
            <h3>{say.engineName(engine, providers)}</h3>
            {engine.model !== "unknown" && (
              <p class="muted">{engine.served_models.join(", ") || engine.model}</p>
            )}
            <p class="rated">
              <b>{percent(engine.rate)}</b>
              <RateBar rate={engine} colour="c0" />
              <small>{say.range(engine)}</small>
            </p>
            <dl>
              <dt>You</dt>
              <dd>
                {number(engine.hits)} of {number(engine.answers)} answers
              </dd>
              <dt>Top competitor</dt>
              <dd>
                {engine.leader
                  ? [
                      <BrandName name={engine.leader.name} colours={colours} />,
                      ` ${percent(engine.leader.rate)}`,
                    ]
                  : "None"}
              </dd>
              {history.length > 1 && [
                <dt>History</dt>,
                <dd>
                  <Sparkline
                    history={history}
                    rateAt={(point) =>
                      point.providers.find(({ provider }) => provider === engine.provider)?.rate
                    }
                    colour="c0"
                  />
                </dd>,
              ]}
              {engine.cost_usd !== null && [<dt>Cost</dt>, <dd>{dollars(engine.cost_usd)}</dd>]}
            </dl>
            {say.coverageRemarks(engine.coverage).map((remark) => (
              <p class="muted">{remark}</p>
            ))}
          </div>
        ))}
      </div>
    </Section>
  );
}
