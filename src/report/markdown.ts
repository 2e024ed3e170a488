import type { Breakdown } from "../analysis/breakdown.ts";
import type { Gap, PromptRow } from "../analysis/gaps.ts";
import type { Rate } from "../analysis/rates.ts";
import type { PageRow } from "../analysis/sources.ts";
import { dollars, list, number, oneLine, percent, plural } from "../core/format.ts";
import { type Block, bullets, code, document, link, plain, table } from "../core/markdown.ts";
import { unknownModel } from "../core/series-id.ts";
import type { Advice, Report } from "./json-types.ts";
import { changeFindings, milestoneFinding } from "./sentences/change.ts";
import { competitorRate, coverageRemarks, describeSwitch, engineName } from "./sentences/engines.ts";
import type { Grid } from "./sentences/grids.ts";
import { gridIntro, gridsOf } from "./sentences/grids.ts";
import { adjustmentNote, describeSetChange, isAdjusted } from "./sentences/history.ts";
import { leaderboardBasis, leaderFinding } from "./sentences/leader.ts";
import { moverFinding, moverSources, moversIntro } from "./sentences/movers.ts";
import { groupPrompts } from "./sentences/prompts.ts";
import { alarm, costLine, methodNotes, scopeLine } from "./sentences/scope.ts";
import { ownerName, siteCited } from "./sentences/sources.ts";
import { splitSentences, visibilityFinding } from "./sentences/visibility.ts";
import type { Finding } from "./sentences/words.ts";
import { capitalise, counted, date, range } from "./sentences/words.ts";

const shown = { prompts: 100, rows: 10, runs: 12 };

export function renderMarkdown(report: Report): string {
  const finding = (question: string, { headline, detail }: Finding): string =>
    `**${question}: ${plain(headline)}.** ${plain(detail)}`;
  const visibility = visibilityFinding(report);
  const warning = alarm(report);
  const [next, later] = [report.advice.slice(0, 3), report.advice.slice(3)];
  return document(
    `# AI search visibility: ${plain(report.brand)}`,
    warning && `**${plain(warning)}**`,
    plain(scopeLine(report)),
    bullets([
      finding("Visibility", {
        ...visibility,
        detail: [visibility.detail, ...splitSentences(report)].join(" "),
      }),
      ...changeFindings(report).map((change) => finding(change.label, change)),
      finding("Leader", leaderFinding(report)),
    ]),
    report.notes.map((note) => `> ${plain(note)}`),
    moverSection(report),
    next.length > 0 && [
      "## Do next",
      next.map((advice, index) => `${index + 1}. ${adviceLine(advice)}`).join("\n"),
    ],
    leaderboardSection(report),
    report.discovered.length > 0 &&
      `Recommended but not tracked, with the number of answers: ${list(report.discovered.slice(0, shown.rows).map(({ name, answers }) => `${plain(name)} (${number(answers)})`))}.`,
    gridsOf(report).map(gridSection),
    promptSections(report),
    engineSection(report),
    historySection(report),
    sourceSections(report),
    later.length > 0 && ["## More advice", bullets(later.map(adviceLine))],
    "## Method",
    bullets(methodNotes(report)),
  );
}

function moverSection(report: Report): Block {
  const lines = report.movers.slice(0, shown.prompts).map((mover) => {
    const { headline, detail } = moverFinding(mover, report);
    const sources = moverSources(mover).map(
      ({ label, pages }) =>
        `\n  - ${label}: ${pages.map((page) => link(oneLine(page, 70), `https://${page}`)).join(", ")}`,
    );
    return `**${plain(headline)}:** “${plain(mover.prompt)}” ${plain(detail)}${sources.join("")}`;
  });
  return (
    lines.length > 0 && [
      "## What moved",
      moversIntro,
      bullets(lines),
      more(report.movers.length - shown.prompts),
    ]
  );
}

function leaderboardSection(report: Report): Block {
  if (report.ranking.prompts === 0) return undefined;
  return [
    "## Leaderboard",
    leaderboardBasis(report),
    table(
      [
        "Brand",
        `${capitalise(counted[report.count])}:`,
        "95% interval:",
        "Share of voice:",
        "Site cited:",
        "Position:",
      ],
      report.brands.map((brand) => [
        brand.own ? `**${plain(brand.name)}** (you)` : plain(brand.name),
        percent(brand.rate),
        range(brand),
        percent(brand.share_of_voice),
        siteCited(brand),
        brand.position?.toFixed(1) ?? "–",
      ]),
    ),
  ];
}

function gridSection({ title, heading, engines, rows }: Grid): Block {
  const cell = (rate: Rate | undefined): string =>
    rate?.answers ? `${percent(rate.rate)} (${range(rate)})` : "–";
  return [
    `## ${title}`,
    gridIntro,
    table(
      [heading, "You:", ...engines.map((name) => `${plain(name)}:`), "Top competitor"],
      rows
        .slice(0, shown.prompts)
        .map((row) => [plain(row.name), cell(row), ...row.cells.map(cell), competitorCell(row)]),
    ),
  ];
}

function competitorCell(row: Pick<Breakdown, "leader" | "rate">): string {
  return row.leader ? `${plain(row.leader.name)} ${competitorRate(row)}` : "–";
}

function adviceLine({ title, text, command, url }: Advice): string {
  return [
    `**${url ? link(title, url) : plain(title)}${title.endsWith("”") ? "" : "."}**`,
    plain(text),
    command && code(command),
  ]
    .filter(Boolean)
    .join(" ");
}

function promptSections(report: Report): Block {
  const byPrompt = Map.groupBy(report.gaps, (gap) => gap.prompt);
  const engines = report.providers.filter((engine) => engine.answers > 0);
  const cell = (gap: Gap, all: Gap[]): string => {
    const where = all.length > 1 ? `${plain(engineName(gap, all))}: ` : "";
    return `${where}you ${gap.hits}/${gap.answers}${gap.leader ? `, ${plain(gap.leader.name)} ${gap.leader.hits}/${gap.answers}` : ""}`;
  };
  const section = (title: string, intro: string, rows: PromptRow[]): Block =>
    rows.length > 0 && [
      `## ${title} (${number(rows.length)})`,
      intro,
      table(
        ["Prompt", "You:", "Top competitor", ...engines.map((engine) => plain(engineName(engine, engines)))],
        rows.slice(0, shown.prompts).map((row) => [
          `${plain(row.prompt)}${row.clear ? " **(clear)**" : ""}`,
          percent(row.rate),
          row.leader ? `${plain(row.leader.name)} ${percent(row.leader.rate)}` : "–",
          ...engines.map(({ provider, model, web_search }) => {
            const its = (byPrompt.get(row.prompt) ?? []).filter(
              (gap) => gap.provider === provider && gap.model === model && gap.web_search === web_search,
            );
            return its.map((gap) => cell(gap, its)).join("; ") || "–";
          }),
        ]),
      ),
      more(rows.length - shown.prompts),
    ];
  return groupPrompts(report).map(({ id, title, intro, rows }) => {
    if (id !== "empty" && id !== "echoes") return section(title, intro, rows);
    const lines = rows
      .slice(0, shown.prompts)
      .map((row) => plain(row.prompt) + (id === "echoes" ? ` (${row.hits}/${row.answers})` : ""));
    return (
      rows.length > 0 && [
        `## ${title} (${number(rows.length)})`,
        intro,
        bullets(lines),
        more(rows.length - shown.prompts),
      ]
    );
  });
}

function more(count: number): Block {
  return (
    count > 0 && `${plural(count, "more prompt is", "more prompts are")} in \`openllmrank report --json\`.`
  );
}

function engineSection(report: Report): Block {
  return [
    "## Engines",
    table(
      ["Engine", "Model", "You:", "95% interval:", "Top competitor", "Answers:", "Cost:", "Remarks"],
      report.providers.map((engine) => [
        plain(engineName(engine, [])),
        plain(
          engine.served_models.join(", ") || (engine.model === unknownModel ? "not recorded" : engine.model),
        ),
        percent(engine.rate),
        range(engine),
        competitorCell(engine),
        number(engine.coverage.answers),
        engine.cost_usd === null ? "unknown" : dollars(engine.cost_usd),
        plain(coverageRemarks(engine.coverage).join(", ")),
      ]),
    ),
    plain(costLine(report)),
  ];
}

function historySection(report: Report): Block {
  const { history, milestones } = report;
  const outcomes = milestones.map((milestone) => {
    const { headline, detail } = milestoneFinding(milestone);
    return `${date(milestone.date)}, ${plain(milestone.label)}: **${headline}.** ${plain(detail)}`;
  });
  const adjusted = isAdjusted(report);
  const rows = history
    .slice(-shown.runs)
    .map((point) => [
      `${date(point.ts)} ${point.ts.slice(11, 16)}`,
      ...(adjusted ? [percent(point.like_for_like)] : []),
      percent(point.rate),
      range(point),
      number(point.answers),
      plain(
        [...point.set_changes.map(describeSetChange), ...point.model_changes.map(describeSwitch)].join(". "),
      ),
    ]);
  return [
    history.length > 1 && [
      "## History",
      adjusted && adjustmentNote,
      table(
        [
          "Run",
          ...(adjusted ? ["Like for like:", "As asked:"] : ["You:"]),
          "95% interval:",
          "Answers:",
          "Remarks",
        ],
        rows,
      ),
    ],
    outcomes.length > 0 && ["## Milestones", bullets(outcomes)],
  ];
}

function sourceSections(report: Report): Block {
  const page = (row: PageRow): string => link(oneLine(row.page, 70), row.url);
  const section = <Row>(
    title: string,
    intro: string,
    headings: string[],
    rows: Row[],
    cells: (row: Row) => string[],
  ): Block =>
    rows.length > 0 && [`## ${title}`, intro, table(headings, rows.slice(0, shown.rows).map(cells))];
  return [
    section(
      "Source gaps",
      "Third-party pages cited in answers that name a competitor and not you. This is your outreach list.",
      ["Page", "Answers without you:", "Named instead"],
      report.source_gaps,
      (row) => [page(row), number(row.gap_answers), plain(row.competitors.slice(0, 3).join(", "))],
    ),
    section(
      "Your pages that were read but not cited",
      "",
      ["Page", "Only read:", "Cited:"],
      report.retrieved_not_cited,
      (row) => [page(row), number(row.retrieved), number(row.answers)],
    ),
    section("Most cited sites", "", ["Site", "Whose", "Answers:"], report.sources, (row) => [
      plain(row.host),
      plain(ownerName(row)),
      number(row.answers),
    ]),
    section("Most cited pages", "", ["Page", "Whose", "Answers:"], report.pages, (row) => [
      page(row),
      plain(ownerName(row)),
      number(row.answers),
    ]),
    section("What the engines searched for", "", ["Search", "Answers:"], report.search_queries, (row) => [
      plain(row.query),
      number(row.answers),
    ]),
  ];
}
