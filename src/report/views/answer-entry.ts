// One stored answer, with its engine, its date and its sources.

import { allSources } from "../../citations/score-answer.ts";
import { siteOwner } from "../../citations/sites/brand-sites.ts";
import { onlyRead } from "../../citations/sites/pages.ts";
import { oneLine, plural } from "../../core/format.ts";
import type { Brand, CountMode, ScoredAnswer, Source } from "../../core/types.ts";
import { note, strong } from "../../document/parts.ts";
import type { Blocks, Entry, Text } from "../../document/types.ts";
import { date } from "../sentences/words.ts";
import { answerBlocks, type Highlights } from "./answer-blocks.ts";

const maxSources = 20;

export function entryMaker(
  brands: Brand[],
  count: CountMode,
): (answer: ScoredAnswer, engine: string) => Entry {
  const names = brands.map((brand) => brand.name);
  const ownerOf = siteOwner(brands);
  const highlights: Highlights = {
    ofName: (brand) => (count === "cited" ? undefined : names.indexOf(brand)),
    ofLink: (brand) => (count === "mentioned" ? undefined : names.indexOf(brand)),
  };
  const sourceText = ({ url, host, title, cited }: Source): Text => {
    const mark = cited ? ownerOf(host, url) : undefined;
    const hasTitle = title && title !== host;
    return [
      { text: oneLine(hasTitle ? title : (host ?? ""), 70), href: url, mark: hasTitle ? undefined : mark },
      hasTitle && host && [" ", { text: host, style: "small", mark }],
    ];
  };
  const sourceList = (heading: string, sources: Source[]): Blocks => {
    const named = sources.filter(({ host, title }) => host || title);
    const hidden = sources.length - named.length;
    const texts = [
      ...named.slice(0, maxSources).map(sourceText),
      named.length > maxSources && `and ${named.length - maxSources} more`,
      hidden > 0 && plural(hidden, "link that hides its site", "links that hide their sites"),
    ];
    return sources.length > 0
      ? [note(heading), { type: "list", items: texts.filter(Boolean).map((text) => ({ text })) }]
      : [];
  };

  return (answer, engine) => {
    const resolved = allSources(answer, []);
    const retrieved = onlyRead(resolved);
    const read = retrieved.filter(({ host, url }) => ownerOf(host, url) !== undefined);
    const others = retrieved.length - read.length;
    return {
      header: [
        strong(engine),
        date(answer.ts),
        answer.searched === false && "no search",
        answer.mentioned.length > 0
          ? `Names ${oneLine(answer.mentioned.join(", "), 200)}`
          : "Names no tracked brand",
      ],
      body: answerBlocks(answer, highlights),
      footer: [
        sourceList(
          "Cited",
          resolved.filter(({ cited }) => cited),
        ),
        sourceList("Read, not cited", read),
        others > 0 && note(`${plural(others, "other page was", "other pages were")} read and not cited.`),
      ],
    };
  };
}
