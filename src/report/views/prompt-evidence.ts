// The parts of a prompt's page that say why it stands as it does.

import type { FunnelCounts } from "../../analysis/funnel.ts";
import type { PromptRow } from "../../analysis/gaps.ts";
import type { BeforeAndAfter, PromptEvidence, PromptSummary } from "../../analysis/prompt-details.ts";
import type { StoredAnswer } from "../../analysis/stored-answers.ts";
import { canonicalPage } from "../../citations/sites/pages.ts";
import { number, oneLine } from "../../core/format.ts";
import { type ColumnOf, note, paragraph, section, strong, tableOf } from "../../document/parts.ts";
import type { Block, Blocks, Maybe, Section } from "../../document/types.ts";
import { hasOwnSite } from "../figures.ts";
import type { Advice } from "../json-types.ts";
import { pageLink } from "../page-links.ts";
import { whereSaid } from "../sentences/about.ts";
import { engineName, providerName } from "../sentences/engines.ts";
import { auditResult, stageWords } from "../sentences/stages.ts";
import { date } from "../sentences/words.ts";
import { entryMaker } from "./answer-entry.ts";
import type { ViewContext } from "./context.ts";

const countOrUnknown = (hits: number | null, answers: number): string =>
  hits === null || answers === 0 ? "unknown" : `${number(hits)} of ${number(answers)}`;

/** A column for each side of the change, or one if there is none. */
function periodColumns<Row>(
  { change, funnels }: PromptSummary,
  cell: (row: Row, side: keyof BeforeAndAfter<unknown>, funnel: FunnelCounts) => string,
): Maybe<ColumnOf<Row>>[] {
  const { before, after } = funnels;
  return [
    before && { heading: "Before", numeric: true, cell: (row) => cell(row, "before", before) },
    { heading: change ? "Since" : "Last 28 days", numeric: true, cell: (row) => cell(row, "after", after) },
  ];
}

export function funnelSection(
  row: PromptRow,
  summary: PromptSummary,
  advice: Advice[],
  context: ViewContext,
): Maybe<Section> {
  const { change, funnels } = summary;
  const sides = [funnels.before, funnels.after].filter((side) => side !== null);
  if (!hasOwnSite(context.report) || sides.every(({ answers }) => answers === 0)) return undefined;
  const steps: [label: string, count: (funnel: FunnelCounts) => string][] = [
    ["Your site is read", ({ read, read_answers }) => countOrUnknown(read, read_answers)],
    ["Your site is cited", ({ cited, answers }) => countOrUnknown(cited, answers)],
    ["You are named", ({ named, answers }) => countOrUnknown(named, answers)],
  ];
  const showsReading = sides.some(({ read }) => read !== null);
  const { page } = row.funnel;
  // Advice prefers the config's page, which engines may not use yet.
  const isOtherAdvised = advice.some(
    ({ prompts, url }) => prompts[0] === row.prompt && url !== null && canonicalPage(url) !== page,
  );
  const finding = context.report.own_pages.find((one) => one.page === page)?.finding;
  const remarks = [
    (context.report.coverage.unknown_sources > 0 ||
      (!change && funnels.after.answers < row.recent.answers)) &&
      "Answers that do not show their sources are left out.",
    change?.provider &&
      `Only ${providerName({ provider: change.provider, app: change.app })} is counted, where the change was.`,
    sides.some(({ read_answers, answers }) => read_answers < answers) &&
      `${showsReading ? "Some" : "These"} engines show only the pages that they cite, and not all that they read.`,
  ];
  return section(row.stage ? "Where it fails" : "How engines use your site", [
    row.stage && paragraph(strong(stageWords[row.stage].meaning)),
    tableOf(showsReading ? steps : steps.slice(1), [
      { heading: "", cell: ([label]) => label },
      ...periodColumns<(typeof steps)[number]>(summary, ([, count], _, funnel) => count(funnel)),
    ]),
    page !== null &&
      paragraph(
        isOtherAdvised ? "The page of yours that engines use most: " : "Your page: ",
        pageLink(page, context.report, 80),
        finding && [". ", { text: auditResult(finding), tone: finding.problem ? "bad" : undefined }],
      ),
    remarks.some(Boolean) && note(remarks.filter(Boolean).join(" ")),
  ]);
}

export function reasonsSection({ reasons }: PromptEvidence, { report }: ViewContext): Maybe<Section> {
  const quotes = reasons.map(
    (reason): Block => ({
      type: "quote",
      text: oneLine(reason.text, 300),
      source: whereSaid(reason, report),
    }),
  );
  return reasons[0] && section(`Why engines choose ${oneLine(reasons[0].brand, 60)}, in their words`, quotes);
}

export function searchesSection({ searches }: PromptEvidence, summary: PromptSummary): Maybe<Section> {
  return (
    searches.length > 0 &&
    section("What they searched for", [
      tableOf(searches, [
        { heading: "Search", cell: ({ query }) => oneLine(query, 140) },
        ...periodColumns<BeforeAndAfter<number>>(summary, (row, side) => number(row[side] ?? 0)),
      ]),
      note("The number of answers that used each search."),
    ])
  );
}

export function pagesSection(
  { pages }: PromptEvidence,
  summary: PromptSummary,
  { report }: ViewContext,
): Maybe<Section> {
  return (
    pages.length > 0 &&
    section("Pages that they cite", [
      tableOf(pages, [
        { heading: "Page", cell: ({ page }) => pageLink(page, report) },
        pages.some(({ brand }) => brand !== null) && {
          heading: "Whose",
          minor: true,
          cell: ({ brand }) => (brand === report.brand ? strong("Yours") : oneLine(brand ?? "", 26)),
        },
        ...periodColumns<BeforeAndAfter<number>>(summary, (row, side, { answers }) =>
          countOrUnknown(Math.min(row[side] ?? 0, answers), answers),
        ),
      ]),
      summary.change &&
        note(
          `The change was first seen on ${date(summary.change.first_seen)}. These counts do not prove its cause.`,
        ),
    ])
  );
}

export function exampleSections(
  { examples }: PromptEvidence,
  row: PromptRow,
  context: ViewContext,
): Maybe<Section>[] {
  const { before, after } = examples;
  const shown = (title: string, stored: StoredAnswer | null): Maybe<Section> =>
    stored && section(title, answerEntries([stored], row, context, { hasSources: false }));
  return [
    shown("A typical answer before", before),
    shown(`A typical answer${before ? " since" : ""}`, after),
  ];
}

export function answerEntries(
  answers: StoredAnswer[],
  { series }: PromptRow,
  { input, report }: ViewContext,
  { hasSources = true } = {},
): Blocks {
  const makeEntry = entryMaker(input.brands, report.count);
  return answers.map(({ batch, answer }) => {
    const entry = makeEntry(answer, engineName(batch.series, series));
    return { type: "entry", ...entry, footer: hasSources ? entry.footer : undefined };
  });
}
