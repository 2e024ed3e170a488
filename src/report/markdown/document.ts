import type { Breakdown } from "../../analysis/breakdown.ts";
import type { Rate } from "../../analysis/rates.ts";
import { dollars, number, oneLine, percent } from "../../core/format.ts";
import { type Block, bullets, code, document, link, plain, table } from "../../core/markdown.ts";
import { unknownModel } from "../../core/series-id.ts";
import type { Advice, Report } from "../json-types.ts";
import { agreementText } from "../sentences/app-versus-api.ts";
import { changeFindings, milestoneFinding } from "../sentences/change.ts";
import { competitorRate, coverageRemarks, describeSwitch, engineName } from "../sentences/engines.ts";
import type { Grid } from "../sentences/grids.ts";
import { gridIntro, gridsOf } from "../sentences/grids.ts";
import { adjustmentNote, describeSetChange, isAdjusted } from "../sentences/history.ts";
import { leaderboardBasis, leaderFinding } from "../sentences/leader.ts";
import { moverFinding, moverSources, moversIntro } from "../sentences/movers.ts";
import { alarm, costLine, methodNotes, scopeLine } from "../sentences/scope.ts";
import { discoveredIntro, siteCited } from "../sentences/sources.ts";
import { splitSentences, visibilityFinding } from "../sentences/visibility.ts";
import type { Finding } from "../sentences/words.ts";
import { capitalise, counted, date, forOwner, range } from "../sentences/words.ts";
import { aboutSection } from "./about.ts";
import { more, shown } from "./limits.ts";
import { promptSections } from "./prompts.ts";
import { sourceSections } from "./sources.ts";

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
    report.discovered.length > 0 && [
      "## Not tracked yet",
      discoveredIntro(report),
      bullets(
        report.discovered
          .slice(0, shown.rows)
          .map(
            ({ name, answers, site }) =>
              `${plain(name)}${site ? `, ${plain(site)}` : ""}: ${number(answers)}`,
          ),
      ),
    ],
    aboutSection(report),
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
      more(report.movers.length - shown.prompts, report),
    ]
  );
}

function leaderboardSection(report: Report): Block {
  if (report.ranking.prompts === 0) return undefined;
  const isByName = report.count !== "cited";
  return [
    "## Leaderboard",
    leaderboardBasis(report),
    table(
      [
        "Brand",
        `${capitalise(counted[report.count])}:`,
        "95% interval:",
        "Share of voice:",
        ...(isByName ? ["Site cited:", "Position:"] : []),
      ],
      report.brands.map((brand) => [
        brand.own ? `**${plain(brand.name)}** (you)` : plain(brand.name),
        brand.rate === null ? "no site" : percent(brand.rate),
        range(brand),
        percent(brand.share_of_voice),
        ...(isByName ? [siteCited(brand), brand.position?.toFixed(1) ?? "–"] : []),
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

function engineSection(report: Report): Block {
  return [
    "## Engines",
    table(
      [
        "Engine",
        "Model",
        "You:",
        "95% interval:",
        "Top competitor",
        "Answers:",
        ...(report.client ? [] : ["Cost:"]),
        "Remarks",
      ],
      report.providers.map((engine) => [
        plain(engineName(engine, report.providers)),
        plain(
          engine.served_models.join(", ") || (engine.model === unknownModel ? "not recorded" : engine.model),
        ),
        percent(engine.rate),
        range(engine),
        competitorCell(engine),
        number(engine.coverage.answers),
        ...(report.client ? [] : [engine.cost_usd === null ? "unknown" : dollars(engine.cost_usd)]),
        plain(coverageRemarks(engine.coverage, report.client).join(", ")),
      ]),
    ),
    !report.client && plain(costLine(report)),
    report.agreement.map((pair) => {
      const { title, headline, detail, heads, rows } = agreementText(pair, report);
      const aligned = heads.map((head, column) => (column > 0 ? `${head}:` : head));
      return [`### ${title}`, `**${headline}.** ${plain(detail)}`, table(aligned, rows)];
    }),
  ];
}

function historySection(report: Report): Block {
  const { history, milestones } = report;
  const outcomes = milestones.map((milestone) => {
    const { headline, detail } = milestoneFinding(milestone, report);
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
      history.length > rows.length &&
        `These are the latest ${rows.length} of ${number(history.length)} runs.${forOwner(report, "The HTML report has a chart of all.")}`,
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
