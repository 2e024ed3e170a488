/** @jsxImportSource preact */
// One self-contained file: no request of any kind, and complete without JavaScript.

import type { JSX } from "preact";
import { render } from "preact-render-to-string";
import { answerId } from "../../core/answer-id.ts";
import type { Report } from "../json-types.ts";
import type { ReportInput } from "../model.ts";
import { hasAbout } from "../sentences/about.ts";
import { engineName } from "../sentences/engines.ts";
import { gridsOf } from "../sentences/grids.ts";
import { alarm, costLine, methodNotes, scopeLine } from "../sentences/scope.ts";
import { date } from "../sentences/words.ts";
import { AboutSection, quotedAnswers } from "./about.tsx";
import { chooseExcerpts } from "./choose-answers.ts";
import { type Colours, colourClass, Section } from "./components.tsx";
import { Engines } from "./engines.tsx";
import { GridSection } from "./grid.tsx";
import { History, hasHistory } from "./history.tsx";
import { Leaderboard } from "./leaderboard.tsx";
import { AdviceList, Findings, Movers } from "./overview.tsx";
import { answersHtml, answersSlot, Prompts, promptGroups, type ShownGroup } from "./prompts.tsx";
import { answerRenderer } from "./render-answer.ts";
import { hasSources, Searches, SourceSection } from "./sources.tsx";
import styles from "./styles.css" with { type: "text" };

// Small enough to send by mail.
const maxBytes = 2_800_000;

const filterScript = `
const box = document.querySelector(".filter");
if (box) {
  box.hidden = false;
  const rows = [...document.querySelectorAll(".prompt")];
  box.querySelector("input").addEventListener("input", ({ target }) => {
    const words = target.value.toLowerCase().split(/\\s+/).filter(Boolean);
    for (const row of rows) {
      const text = [...row.querySelectorAll("summary :is(bdi, .tag, .badge)")].map((part) => part.textContent).join(" ").toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    for (const group of document.querySelectorAll("#prompts > section")) {
      group.hidden = words.length > 0 && !group.querySelector(".prompt:not([hidden])");
    }
    for (const more of document.querySelectorAll("#prompts .more")) more.open = words.length > 0;
    const shown = rows.filter((row) => !row.hidden).length;
    box.querySelector("output").textContent = words.length ? shown + " of " + rows.length : "";
  });
}`;

const policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

export function renderHtml(
  report: Report,
  input: Pick<ReportInput, "brands" | "window" | "answersOf">,
): string {
  const names = input.brands.map((brand) => brand.name);
  const colours: Colours = (name) => colourClass(names.indexOf(name ?? ""));
  const groups = promptGroups(report);
  const page = `<!doctype html>\n${render(<Page report={report} groups={groups} colours={colours} />)}\n`;
  const rows = groups.flatMap((group) => group.rows);
  const renderAnswer = answerRenderer(input.brands, report.count);
  const gapsByPrompt = Map.groupBy(report.gaps, (gap) => gap.prompt);
  const excerpts = chooseExcerpts(
    rows.map((row) => row.prompt),
    input.window.batches,
    input.answersOf,
    (answer, batch) =>
      renderAnswer(
        answer,
        engineName(batch.series, gapsByPrompt.get(answer.prompt_text) ?? []),
        answerId(batch, answer.sample_index),
      ),
    quotedAnswers(report),
    maxBytes - Buffer.byteLength(page) - rows.length * 150,
  );
  // The answers go in last, since only now is it known how much room they have.
  const [opening, ...rest] = page.split(answersSlot);
  return [
    opening,
    ...rows.flatMap((row, index) => [answersHtml(row, excerpts.get(row.prompt) ?? [], report), rest[index]]),
  ].join("");
}

function Page(props: { report: Report; groups: ShownGroup[]; colours: Colours }): JSX.Element {
  const { report, colours } = props;
  const hasSearches = report.search_queries.length > 0;
  const sections = [
    "Leaderboard",
    ...(hasAbout(report) ? ["About"] : []),
    ...(hasHistory(report) ? ["History"] : []),
    "Engines",
    "Prompts",
    ...(hasSources(report) ? ["Sources"] : []),
    ...(hasSearches ? ["Searches"] : []),
    "Method",
  ];
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content={policy} />
        <meta http-equiv="x-dns-prefetch-control" content="off" />
        <link rel="icon" href="data:," />
        <title>{`${report.brand}: AI search visibility, ${date(report.window.last_run)}`}</title>
        <style dangerouslySetInnerHTML={{ __html: styles }} />
      </head>
      <body>
        <header class="masthead">
          <div>
            <p class="label">AI search visibility</p>
            <h1>{report.brand}</h1>
            <p class="muted">{scopeLine(report)}</p>
          </div>
          <nav aria-label="Sections">
            {sections.map((name) => (
              <a href={`#${name.toLowerCase()}`}>{name}</a>
            ))}
          </nav>
        </header>
        <main>
          {report.failed_run && <p class="alarm">{alarm(report)}</p>}
          <Findings report={report} colours={colours} />
          {report.notes.length > 0 && <p class="notes">{report.notes.join(" ")}</p>}
          {report.movers.length > 0 && <Movers report={report} colours={colours} />}
          {report.advice.length > 0 && (
            <Section id="next" title="Do next">
              <AdviceList advice={report.advice.slice(0, 3)} numbered />
            </Section>
          )}
          <Leaderboard report={report} colours={colours} />
          {hasAbout(report) && (
            <AboutSection
              report={report}
              prompts={new Set(props.groups.flatMap(({ rows }) => rows.map(({ prompt }) => prompt)))}
            />
          )}
          {gridsOf(report).map((grid) => (
            <GridSection grid={grid} colours={colours} />
          ))}
          {hasHistory(report) && <History report={report} colours={colours} />}
          <Engines report={report} colours={colours} />
          <Prompts {...props} />
          {hasSources(report) && <SourceSection report={report} colours={colours} />}
          {hasSearches && <Searches report={report} />}
          {report.advice.length > 3 && (
            <Section id="advice" title="More advice">
              <AdviceList advice={report.advice.slice(3)} />
            </Section>
          )}
          <Section id="method" title={report.client ? "Method" : "Cost and method"}>
            {[...(report.client ? [] : [costLine(report)]), ...methodNotes(report)].map((note) => (
              <p class="intro">{note}</p>
            ))}
          </Section>
        </main>
        <footer class="muted">
          Made with openllmrank on {date(report.generated_at)} at {report.generated_at.slice(11, 16)} UTC.
        </footer>
        <script dangerouslySetInnerHTML={{ __html: filterScript }} />
      </body>
    </html>
  );
}
