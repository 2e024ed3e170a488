/** @jsxImportSource preact */

import type { ComponentChildren, JSX } from "preact";
import type { About, Example } from "../../analysis/about/about.ts";
import { oneLine, plural } from "../../core/format.ts";
import type { Report } from "../json-types.ts";
import { aboutIntro, aboutTitle, pricesIntro, priceText, whereSaid } from "../sentences/about.ts";
import { Section } from "./components.tsx";

const shown = { passages: 4, prices: 8 };

function shownOf({ about }: Report): Pick<About, "passages" | "prices" | "denial_examples"> {
  return {
    passages: about.passages.slice(0, shown.passages),
    prices: about.prices.slice(0, shown.prices),
    denial_examples: about.denial_examples.slice(0, 1),
  };
}

/** The answers that this section links to. */
export function quotedAnswers(report: Report): Example[] {
  return Object.values(shownOf(report)).flatMap((rows) => rows.map(({ example }) => example));
}

/** `prompts` are those whose answers the page holds. */
export function AboutSection({ report, prompts }: { report: Report; prompts: Set<string> }): JSX.Element {
  const { passages, prices, denial_examples } = shownOf(report);
  const linked = ({ id, prompt }: Example, text: ComponentChildren): ComponentChildren =>
    prompts.has(prompt) ? <a href={`#${id}`}>{text}</a> : text;
  const denials = denial_examples.map((denial) => ({
    ...denial,
    answers: report.about.denials,
    isDenial: true,
  }));
  return (
    <Section id="about" title={aboutTitle} intro={aboutIntro(report)}>
      {prices.length > 0 && (
        <ul class="chips prices">
          <li class="label">{pricesIntro}</li>
          {prices.map((price) => (
            <li>
              <b>{priceText(price)}</b>{" "}
              <small>{linked(price.example, plural(price.answers, "answer"))}</small>
            </li>
          ))}
        </ul>
      )}
      <div class="quotes">
        {[...denials, ...passages].map((passage) => (
          <figure class={"isDenial" in passage ? "denial" : undefined}>
            <blockquote dir="auto">{oneLine(passage.text, 320)}</blockquote>
            <small>{linked(passage.example, whereSaid(passage, report))}</small>
          </figure>
        ))}
      </div>
    </Section>
  );
}
