// Every brand side by side, the names that are not tracked, and what engines say about you.

import type { About, Example } from "../../analysis/about/about.ts";
import { placeAmong } from "../../analysis/ranking.ts";
import { ownIndex } from "../../analysis/rates.ts";
import { capitalise, list, number, oneLine, percent, plural } from "../../core/format.ts";
import { barColumn, historyColumn, note, section, strong, tableOf } from "../../document/parts.ts";
import type { Block, Maybe, Section, Table, View } from "../../document/types.ts";
import { brandRates } from "../figures.ts";
import type { Report } from "../json-types.ts";
import {
  aboutIntro,
  aboutTitle,
  denialText,
  hasAbout,
  pricesIntro,
  priceText,
  whereSaid,
} from "../sentences/about.ts";
import { isRanked, rankTitle } from "../sentences/headline.ts";
import { leaderStatement } from "../sentences/leader.ts";
import { discoveredIntro, siteCited } from "../sentences/sources.ts";
import { counted, date } from "../sentences/words.ts";
import type { ViewContext } from "./context.ts";

const shown = { passages: 6, prices: 8, names: 20 };

export function rivalsView(context: ViewContext): View {
  const { report } = context;
  const isByName = report.count !== "cited";
  return {
    id: "rivals",
    label: "Rivals",
    title: rankTitle(report),
    subtitle: leaderStatement(report).detail,
    blocks: [
      report.ranking.prompts > 0 &&
        section("Tracked brands", [
          brandsTable(context),
          isByName &&
            report.coverage.unknown_sources > 0 &&
            note("“Site cited” counts only the answers whose sources are known."),
          report.brands.length > 1 &&
            note(
              "Share of voice is a brand's share of the total for all tracked brands.",
              isByName && " Position is its average place in an answer.",
            ),
        ]),
      report.discovered.length > 0 &&
        section("Not tracked yet", [
          note(discoveredIntro(report)),
          counts(
            report.discovered
              .slice(0, shown.names)
              .map(({ name, site, answers }) => ({ text: name, href: site && `https://${site}`, answers })),
          ),
        ]),
      claimsSection(report),
      aboutSection(report),
    ],
  };
}

/** Words in a row, each with the number of its answers. */
export function counts(items: { text: string; href?: string | null; answers: number }[]): Block {
  return {
    type: "list",
    layout: "inline",
    items: items.map(({ text, href, answers }) => ({
      text: [
        { text: oneLine(text, 140), href },
        { text: ` (${number(answers)})`, style: "small" },
      ],
    })),
  };
}

function brandsTable(context: ViewContext): Table {
  const { report, times, answersLink } = context;
  const [isByName, hasRivals] = [report.count !== "cited", report.brands.length > 1];
  return tableOf(
    report.brands,
    [
      isRanked(report) && {
        heading: "Rank",
        cell: (row) => ({
          content: row.rate ? String(placeAmong(row, report.brands).place) : "–",
          sort: row.rate,
        }),
      },
      {
        heading: "Brand",
        cell: (row) => [oneLine(row.name, 60), row.own && { text: " (you)", style: "small" }],
      },
      {
        heading: capitalise(counted[report.count]),
        numeric: true,
        cell: ({ name, rate }) => ({
          content: rate === null ? "no site" : answersLink(percent(rate), { brand: name }),
          sort: rate,
        }),
      },
      barColumn((row) => ({ share: row.rate ?? 0, colour: row.own ? ownIndex : undefined }), { minor: true }),
      times.length > 1 && historyColumn(({ name }) => brandRates(context, name)),
      hasRivals && {
        heading: "Share of voice",
        numeric: true,
        cell: ({ share_of_voice }) => ({ content: percent(share_of_voice), sort: share_of_voice }),
      },
      isByName && {
        heading: "Site cited",
        numeric: true,
        minor: true,
        cell: (row) => ({ content: siteCited(row), sort: row.cited_rate }),
      },
      isByName &&
        hasRivals && {
          heading: "Position",
          numeric: true,
          minor: true,
          cell: ({ position }) => ({ content: position?.toFixed(1) ?? "–", sort: position }),
        },
    ],
    { sortable: true, highlight: (row) => row.own },
  );
}

function shownOf({ about }: Report): Pick<About, "passages" | "prices" | "denial_examples"> {
  return {
    passages: about.passages.slice(0, shown.passages),
    prices: about.prices.slice(0, shown.prices),
    denial_examples: about.denial_examples.slice(0, 1),
  };
}

/** The answers that this view links to. */
export function quotedAnswers(report: Report): Example[] {
  return Object.values(shownOf(report)).flatMap((rows) => rows.map(({ example }) => example));
}

function claimsSection({ about: { claims } }: Report): Maybe<Section> {
  const blocks = claims.map(({ kind, summary, quotes, answers, sources }) =>
    section(`${kind === "wrong_fact" ? "Wrong: " : ""}${summary}`, [
      quotes.map((text): Block => ({ type: "quote", text })),
      note(
        `In ${plural(answers, "answer")}.`,
        sources.length > 0 && ` ${answers === 1 ? "It cites" : "They cite"} ${list(sources)}.`,
      ),
    ]),
  );
  const intro =
    claims[0] &&
    `From the review of ${date(claims[0].reviewed_at)}. A model wrote the headings. The quotes are the engines' own words.`;
  return !!intro && section("What engines hold against you", [note(intro), blocks], { id: "claims" });
}

function aboutSection(report: Report): Maybe<Section> {
  const { passages, prices, denial_examples } = shownOf(report);
  const quote = (passage: { text: string; example: Example; answers?: number }): Block => ({
    type: "quote",
    text: oneLine(passage.text, 400),
    source: { text: whereSaid(passage, report), href: `#${passage.example.id}` },
  });
  const amounts = prices.map((price) => ({
    text: [
      strong(priceText(price)),
      " ",
      {
        text: `in ${plural(price.answers, "answer")}`,
        href: `#${price.example.id}`,
        style: "small" as const,
      },
    ],
  }));
  return (
    hasAbout(report) &&
    section(
      aboutTitle,
      [
        note(
          aboutIntro(report),
          " ",
          report.about.denials > 0 && denialText(report.about.denials, report.brand),
        ),
        [...denial_examples, ...passages].map(quote),
        amounts.length > 0 && section(pricesIntro, [{ type: "list", layout: "inline", items: amounts }]),
      ],
      { id: "about" },
    )
  );
}
