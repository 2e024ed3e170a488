/** @jsxImportSource preact */
// The first screen: the findings, what moved, and what to do.

import type { JSX } from "preact";
import { number, oneLine } from "../../core/format.ts";
import type { Advice } from "../json-types.ts";
import { changeFindings } from "../sentences/change.ts";
import { leaderFinding } from "../sentences/leader.ts";
import { moverFinding, moverSources, moversIntro } from "../sentences/movers.ts";
import { splitSentences, visibilityFinding } from "../sentences/visibility.ts";
import type { ReportProps } from "./components.tsx";
import { Link, RateBar, Section, Verdict } from "./components.tsx";

const moversBeforeFold = 5;
const maxMovers = 100;

export function Findings({ report }: ReportProps): JSX.Element {
  const [visibility, leader] = [visibilityFinding(report), leaderFinding(report)];
  const [main, ...others] = changeFindings(report);
  return (
    <div class="findings">
      <section>
        <h2>How visible are you?</h2>
        <p class={report.visibility.rate === null ? "headline" : "headline figure"}>
          <strong>{visibility.headline}</strong>
          {report.visibility.rate !== null && <RateBar rate={report.visibility} colour="c0" />}
        </p>
        {splitSentences(report).map((sentence) => (
          <p>
            <b>{sentence}</b>
          </p>
        ))}
        <p>{visibility.detail}</p>
      </section>
      <section>
        <h2>Did it change?{main?.change && ` (${main.label.toLowerCase()})`}</h2>
        <p class="headline">
          <Verdict verdict={main?.change?.verdict} text={main?.headline ?? ""} />
        </p>
        <p>{main?.detail}</p>
        {others.map(({ label, change, headline, detail }) => (
          <p>
            {label}: <Verdict verdict={change?.verdict} text={`${headline}.`} />{" "}
            <span class="muted">{detail}</span>
          </p>
        ))}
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

export function Movers({ report }: ReportProps): JSX.Element {
  const items = report.movers.slice(0, maxMovers).map((mover) => {
    const { headline, detail } = moverFinding(mover, report);
    return (
      <li>
        <Verdict verdict={mover.direction} text={headline} />
        <div>
          <b>
            <bdi>{oneLine(mover.prompt, 200)}</bdi>
          </b>
          <p>{detail}</p>
          {moverSources(mover).map(({ label, pages }) => (
            <p class="muted">
              {label}:{" "}
              {pages.map((page, index) => [
                index > 0 && ", ",
                <Link url={`https://${page}`}>{oneLine(page, 48)}</Link>,
              ])}
            </p>
          ))}
        </div>
      </li>
    );
  });
  return (
    <Section id="moved" title="What moved" intro={moversIntro}>
      <div class="rows">
        <ul class="movers">{items.slice(0, moversBeforeFold)}</ul>
        {items.length > moversBeforeFold && (
          <details class="more">
            <summary>{number(items.length - moversBeforeFold)} more</summary>
            <ul class="movers">{items.slice(moversBeforeFold)}</ul>
          </details>
        )}
      </div>
    </Section>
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
