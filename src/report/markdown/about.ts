import type { Example } from "../../analysis/about/about.ts";
import type { Block } from "../../core/markdown.ts";
import { bullets, plain } from "../../core/markdown.ts";
import type { Report } from "../json-types.ts";
import { aboutIntro, aboutTitle, hasAbout, pricesIntro, priceText, whereSaid } from "../sentences/about.ts";
import { quoted } from "../sentences/words.ts";
import { shown } from "./limits.ts";

const shownPassages = 6;

export function aboutSection(report: Report): Block {
  const { passages, prices, denial_examples } = report.about;
  const quote = (passage: { text: string; example: Example; answers?: number }): string =>
    `> ${plain(passage.text)}\n\n${plain(whereSaid(passage, report))}, for ${plain(quoted(passage.example.prompt))}`;
  const amounts = prices
    .slice(0, shown.rows)
    .map((price) => `${plain(priceText(price))}: ${plain(whereSaid(price, report))}`);
  return (
    hasAbout(report) && [
      `## ${aboutTitle}`,
      aboutIntro(report),
      prices.length > 0 && [`${pricesIntro}:`, bullets(amounts)],
      [...denial_examples.slice(0, 1), ...passages.slice(0, shownPassages)].map(quote),
    ]
  );
}
