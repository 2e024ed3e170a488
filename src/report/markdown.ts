import { byStatus, type Gap, type PromptRow } from "../analysis/gaps.ts";
import type { PageRow } from "../analysis/sources.ts";
import { dollars, list, number, oneLine, percent, plural } from "../core/format.ts";
import { type Block, bullets, code, document, link, plain, table } from "../core/markdown.ts";
import type { Advice, Report } from "./json-types.ts";
import * as say from "./sentences.ts";

const shown = { prompts: 100, rows: 10, runs: 12 };

export function renderMarkdown(report: Report): string {
  const finding = (question: string, { headline, detail }: say.Finding): string =>
    `**${question}: ${plain(headline)}.** ${plain(detail)}`;
  const [trend, alarm] = [say.trendFinding(report), say.alarm(report)];
  const [next, later] = [report.advice.slice(0, 3), report.advice.slice(3)];
  return document(
    `# AI search visibility: ${plain(report.brand)}`,
    alarm && `**${plain(alarm)}**`,
    plain(say.scopeLine(report)),
    bullets([
      finding("Visibility", say.visibilityFinding(report)),
      finding("Change", say.changeFinding(report)),
      ...(trend ? [finding("Trend", trend)] : []),
      finding("Leader", say.leaderFinding(report)),
    ]),
    report.notes.map((note) => `> ${plain(note)}`),
    "## Do next",
    next.map((advice, index) => `${index + 1}. ${adviceLine(advice)}`).join("\n"),
    "## Leaderboard",
    table(
      [
        "Brand",
        `${say.capitalise(say.counted[report.count])}:`,
        "95% interval:",
        "Share of voice:",
        "Site cited:",
        "Position:",
      ],
      report.brands.map((brand) => [
        brand.own ? `**${plain(brand.name)}** (you)` : plain(brand.name),
        percent(brand.rate),
        say.range(brand),
        percent(brand.share_of_voice),
        brand.has_site ? percent(brand.cited_rate) : "no site",
        brand.position?.toFixed(1) ?? "–",
      ]),
    ),
    report.discovered.length > 0 &&
      `Recommended but not tracked, with the number of answers: ${list(report.discovered.slice(0, shown.rows).map(({ name, answers }) => `${plain(name)} (${number(answers)})`))}.`,
    promptSections(report),
    engineSection(report),
    historySection(report),
    sourceSections(report),
    later.length > 0 && ["## More advice", bullets(later.map(adviceLine))],
    "## Method",
    bullets(say.methodNotes(report)),
  );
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
    const where = all.length > 1 ? `${plain(say.engineName(gap, all))}: ` : "";
    return `${where}you ${gap.hits}/${gap.answers}${gap.leader ? `, ${plain(gap.leader.name)} ${gap.leader.hits}/${gap.answers}` : ""}`;
  };
  const section = (title: string, intro: string, rows: PromptRow[]): Block =>
    rows.length > 0 && [
      `## ${title} (${number(rows.length)})`,
      intro,
      table(
        [
          "Prompt",
          "You:",
          "Top competitor",
          ...engines.map((engine) => plain(say.engineName(engine, engines))),
        ],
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
  const { losing, winning, tied, empty } = byStatus(report.prompts);
  const verb = say.counted[report.count];
  const listed = (rows: PromptRow[], after: (row: PromptRow) => string): Block => [
    bullets(rows.slice(0, shown.prompts).map((row) => plain(row.prompt) + after(row))),
    more(rows.length - shown.prompts),
  ];
  return [
    section(
      "Losing prompts",
      `A competitor is ${verb} more often than you. A clear gap is beyond noise; the others could still be chance.`,
      losing,
    ) || [
      "## Losing prompts",
      `There is no prompt where a tracked competitor is ${verb} more often than you.`,
    ],
    section("Winning prompts", `You are ${verb} more often than any competitor.`, winning),
    section("Tied prompts", "You and the top competitor are tied.", tied),
    empty.length > 0 && [
      `## Prompts where no tracked brand is ${verb} (${number(empty.length)})`,
      listed(empty, () => ""),
    ],
    report.echoes.length > 0 && [
      `## Prompts that name you (${number(report.echoes.length)})`,
      "Answers repeat your name from these prompts, so they are left out of your visibility.",
      listed(report.echoes, (row) => ` (${row.hits}/${row.answers})`),
    ],
  ];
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
        plain(say.engineName(engine, [])),
        plain(engine.served_models.join(", ") || engine.model),
        percent(engine.rate),
        say.range(engine),
        engine.leader ? `${plain(engine.leader.name)} ${percent(engine.leader.rate)}` : "–",
        number(engine.coverage.answers),
        engine.cost_usd === null ? "unknown" : dollars(engine.cost_usd),
        plain(say.coverageRemarks(engine.coverage).join(", ")),
      ]),
    ),
    plain(say.costLine(report)),
  ];
}

function historySection({ history, milestones }: Report): Block {
  const outcomes = milestones.map((milestone) => {
    const { headline, detail } = say.milestoneFinding(milestone);
    return `${say.date(milestone.date)}, ${plain(milestone.label)}: **${headline}.** ${plain(detail)}`;
  });
  return [
    history.length > 1 && [
      "## History",
      table(
        ["Run", "You:", "95% interval:", "Answers:", "Remarks"],
        history
          .slice(-shown.runs)
          .map((point) => [
            `${say.date(point.ts)} ${point.ts.slice(11, 16)}`,
            percent(point.rate),
            say.range(point),
            number(point.answers),
            plain(
              [
                ...(point.partial ? ["Partial run"] : []),
                ...point.model_changes.map(say.describeSwitch),
              ].join(". "),
            ),
          ]),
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
      plain(say.ownerName(row)),
      number(row.answers),
    ]),
    section("Most cited pages", "", ["Page", "Whose", "Answers:"], report.pages, (row) => [
      page(row),
      plain(say.ownerName(row)),
      number(row.answers),
    ]),
    section("What the engines searched for", "", ["Search", "Answers:"], report.search_queries, (row) => [
      plain(row.query),
      number(row.answers),
    ]),
  ];
}
