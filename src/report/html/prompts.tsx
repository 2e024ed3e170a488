/** @jsxImportSource preact */

import type { JSX } from "preact";
import { type Gap, isLosing, type PromptRow, type Standing } from "../../analysis/gaps.ts";
import { number, oneLine, plural } from "../../core/format.ts";
import type { Report } from "../json-types.ts";
import { engineName } from "../sentences/engines.ts";
import { gapEvidence } from "../sentences/leader.ts";
import type { PromptGroup } from "../sentences/prompts.ts";
import { groupPrompts } from "../sentences/prompts.ts";
import { forOwner } from "../sentences/words.ts";
import { type Colours, position, Section } from "./components.tsx";

export type ShownGroup = PromptGroup & { total: number };

// A row weighs about 400 bytes for each engine.
const maxCells = 2000;
// The rest of a long list is folded away, so that the sections below are easy to reach.
const rowsBeforeFold = 15;

/** The prompts by status, cut to what a page can hold. */
export function promptGroups(report: Report): ShownGroup[] {
  const groups = groupPrompts(report);
  const share = Math.min(1, maxCells / (report.gaps.length + report.echoes.length));
  return groups.map((group) => ({
    ...group,
    total: group.rows.length,
    rows: group.rows.slice(0, Math.ceil(group.rows.length * share)),
  }));
}

type Props = { report: Report; groups: ShownGroup[]; colours: Colours };

export function Prompts({ report, groups, colours }: Props): JSX.Element {
  const gapsByPrompt = Map.groupBy(report.gaps, (gap) => gap.prompt);
  const promptRow = (row: PromptRow): JSX.Element => (
    <Prompt row={row} gaps={gapsByPrompt.get(row.prompt) ?? []} report={report} colours={colours} />
  );
  return (
    <div id="prompts">
      {report.coverage.prompts > 8 && (
        <p class="filter" hidden>
          <input type="search" aria-label="Filter prompts" placeholder="Filter by word, tag or brand" />
          <output class="muted" />
        </p>
      )}
      {groups
        .filter((group) => group.total > 0)
        .map(({ id, title, intro, rows, total }) => (
          <Section
            id={id}
            title={`${title} (${number(total)})`}
            intro={
              id === groups.find((group) => group.total > 0)?.id
                ? [intro, <span class="on-screen"> Open a prompt to read its answers.</span>]
                : intro
            }
          >
            <div class="rows">
              {rows.slice(0, rowsBeforeFold).map(promptRow)}
              {rows.length > rowsBeforeFold && (
                <details class="more">
                  <summary>{plural(rows.length - rowsBeforeFold, "more prompt")}</summary>
                  {rows.slice(rowsBeforeFold).map(promptRow)}
                </details>
              )}
            </div>
            {total > rows.length && (
              <p class="muted">
                {plural(total - rows.length, "more prompt is", "more prompts are")} left out of this page.
                {forOwner(report, "The JSON report has them all.")}
              </p>
            )}
          </Section>
        ))}
    </div>
  );
}

function Prompt(props: { row: PromptRow; gaps: Gap[]; report: Report; colours: Colours }): JSX.Element {
  const { row, report, colours } = props;
  const order = (gap: Gap): number =>
    report.providers.findIndex(({ provider, model }) => provider === gap.provider && model === gap.model);
  const gaps = props.gaps.toSorted((first, second) => order(first) - order(second));
  return (
    <details class="prompt">
      <summary>
        <span class="asked">
          <bdi>{oneLine(row.prompt, 300)}</bdi>
          <span class="tags">
            {row.clear && <span class="badge">Clear gap</span>}
            {row.tags.map((tag) => (
              <span class="tag">{tag}</span>
            ))}
          </span>
        </span>
        <span class="cells">
          {gaps.map((gap) => (
            <Cell label={engineName(gap, gaps)} standing={gap} colours={colours} />
          ))}
          {gaps.length === 0 && <Cell label="All engines" standing={row} colours={colours} />}
        </span>
      </summary>
      <div class="opened">
        {isLosing(row) && <p>{gapEvidence(row, report.count)}</p>}
        <template />
      </div>
    </details>
  );
}

/** What each prompt is rendered with in place of its answers. Text is escaped, so it cannot occur by chance. */
export const answersSlot = "<template></template>";

export function answersHtml(row: PromptRow, answers: string[], report: Report): string {
  const held = answers.length > 0 ? number(answers.length) : "none";
  const note = `<p class="muted">To keep this file small, it holds ${held} of the ${plural(row.answers, "answer")}.${forOwner(report, "The export has them all.")}</p>`;
  return `${answers.length < row.answers ? note : ""}<div class="answers">${answers.join("")}</div>`;
}

function Cell({
  label,
  standing: { hits, answers, leader },
  colours,
}: {
  label: string;
  standing: Standing;
  colours: Colours;
}): JSX.Element {
  const score = (name: string, colour: string, count: number): JSX.Element => (
    <span class={`score ${colour}`} style={`--share:${position(count / answers)}`}>
      <bdi>{name}</bdi> {count}/{answers}
    </span>
  );
  return (
    <span class="cell">
      <small>{label}</small> {score("You", "c0", hits)}{" "}
      {leader && score(leader.name, colours(leader.name), leader.hits)}
    </span>
  );
}
