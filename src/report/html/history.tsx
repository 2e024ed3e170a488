/** @jsxImportSource preact */

import type { JSX } from "preact";
import type { Change } from "../../analysis/change/before-and-after.ts";
import type { Report } from "../json-types.ts";
import { milestoneFinding } from "../sentences/change.ts";
import { describeSwitch, switchEffect } from "../sentences/engines.ts";
import { describeSetChange, historyBasis } from "../sentences/history.ts";
import { date } from "../sentences/words.ts";
import { HistoryChart } from "./charts.tsx";
import type { ReportProps } from "./components.tsx";
import { Section, Verdict } from "./components.tsx";

const maxRunEvents = 8;

type Event = { ts: string; label: string; headline?: string; detail?: string; change?: Change | null };

export function hasHistory({ history, milestones }: Report): boolean {
  return history.length > 1 || milestones.length > 0;
}

export function History({ report, colours }: ReportProps): JSX.Element {
  const milestones = report.milestones.map(
    (milestone): Event => ({
      ts: milestone.date,
      label: milestone.label,
      ...milestoneFinding(milestone, report),
    }),
  );
  const runEvents = report.history.flatMap(({ ts, model_changes, set_changes }): Event[] => {
    const lasting = set_changes.filter((change) => change.lasting);
    return [
      ...model_changes.map((change) => ({ ts, label: describeSwitch(change), detail: switchEffect(change) })),
      ...(lasting.length > 0 ? [{ ts, label: lasting.map(describeSetChange).join(". ") }] : []),
    ];
  });
  const events = [...milestones, ...runEvents.slice(-maxRunEvents)]
    .sort((first, second) => Date.parse(first.ts) - Date.parse(second.ts))
    .map((event, index) => ({ ...event, mark: String(index + 1) }));
  return (
    <Section id="history" title="History" intro={historyBasis(report)}>
      {report.history.length > 1 && <HistoryChart report={report} flags={events} colours={colours} />}
      {events.length > 0 && (
        <ul class="events">
          {events.map(({ mark, ts, label, change, headline, detail }) => (
            <li>
              <span class="flag">{mark}</span>
              <span>
                <b>{label}</b> <small>{date(ts)}</small>
                <br />
                {headline && [<Verdict verdict={change?.verdict} text={`${headline}.`} />, " "]}
                <span class="muted">{detail}</span>
              </span>
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}
