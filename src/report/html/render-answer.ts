// Stored answers as HTML. Nothing in an answer becomes live except links to web pages.

import MarkdownIt from "markdown-it";
import { siteOwner } from "../../citations/sites/brand-sites.ts";
import { resolveSource } from "../../citations/sites/redirects.ts";
import { oneLine, plural } from "../../core/format.ts";
import { hostOf } from "../../core/host.ts";
import type { Brand, CountMode, ScoredAnswer, Source } from "../../core/types.ts";
import { date } from "../sentences/words.ts";
import { colourClass } from "./components.tsx";

const maxCharacters = 20_000;
const maxSources = 20;
// Private-use characters carry the counted spans through the markdown parser: one opens for each brand.
const [closes, opens] = [0xf000, 0xf001];
const marks = /[\uf000-\uf3ff]/g;
const escapeHtml = Bun.escapeHTML;

export type AnswerRenderer = (answer: ScoredAnswer, engine: string, id: string) => string;

export function answerRenderer(brands: Brand[], count: CountMode): AnswerRenderer {
  const names = brands.map((brand) => brand.name);
  const ownerOf = siteOwner(brands);
  const highlight = (brand: number): string =>
    `<mark class="${colourClass(brand)}" title="${escapeHtml(names[brand] ?? "")}">`;
  const parser = createParser((url) => {
    const brand = count === "mentioned" ? undefined : ownerOf(hostOf(url), url);
    return brand === undefined ? undefined : highlight(brand);
  });

  const sourceItem = ({ url, host, title, cited }: Source): string => {
    const label = escapeHtml(oneLine(title || (host ?? ""), 90));
    const brand = ownerOf(host, url);
    const site =
      brand !== undefined && cited
        ? `${highlight(brand)}${escapeHtml(host ?? "")}</mark>`
        : title && title !== host
          ? escapeHtml(host ?? "")
          : "";
    return `<li>${hostOf(url) ? `${anchor(url)}${label}</a>` : label} <small>${site}</small></li>`;
  };
  const sourceList = (heading: string, sources: Source[]): string => {
    const named = sources.filter(({ host, title }) => host || title);
    const hidden = sources.length - named.length;
    const items = [
      ...named.slice(0, maxSources).map(sourceItem),
      named.length > maxSources ? `<li>and ${named.length - maxSources} more</li>` : "",
      hidden > 0
        ? `<li>${plural(hidden, "link that hides its site", "links that hide their sites")}</li>`
        : "",
    ];
    return sources.length === 0 ? "" : `<p class="label">${heading}</p><ul>${items.join("")}</ul>`;
  };

  return (answer, engine, id) => {
    const text = answer.response_text.slice(0, maxCharacters).replace(marks, "\ufffd");
    let [marked, copied] = ["", 0];
    for (const { kind, brand, start, end } of count === "cited" ? [] : answer.citations) {
      if (kind !== "name" || start === undefined || end === undefined || end > text.length) continue;
      const opening = String.fromCharCode(opens + names.indexOf(brand));
      marked += `${text.slice(copied, start)}${opening}${text.slice(start, end)}${String.fromCharCode(closes)}`;
      copied = end;
    }
    // Looking for bare addresses is the slowest part of parsing, and few answers have one.
    parser.set({ linkify: /(?<!\]\(|\]: )https?:\/\//.test(text) });
    const body = withHighlights(parser.render(marked + text.slice(copied)), highlight);
    const cut = answer.response_text.length > maxCharacters ? '<p class="muted">Shortened here.</p>' : "";
    const resolved = answer.sources.map((source) => resolveSource(source));
    const retrieved = resolved.filter((source) => !source.cited);
    const cited = sourceList(
      "Cited",
      resolved.filter((source) => source.cited),
    );
    const read = retrieved.filter((source) => ownerOf(source.host, source.url) !== undefined);
    const others =
      retrieved.length > read.length
        ? `<p class="muted">${plural(retrieved.length - read.length, "other page was", "other pages were")} read and not cited.</p>`
        : "";
    const sources = cited + sourceList("Read, not cited", read) + others;
    const facts = [
      date(answer.ts),
      `sample ${answer.sample_index + 1}`,
      ...(answer.searched === false ? ["no search"] : []),
    ];
    const named =
      answer.mentioned.length > 0
        ? `Names ${oneLine(answer.mentioned.join(", "), 200)}`
        : "Names no tracked brand";
    const header = `<header><b>${escapeHtml(engine)}</b> <span>${facts.join(" · ")}</span> <span>${escapeHtml(named)}</span></header>`;
    return `<article class="answer" id="${id}">${header}<div class="prose" dir="auto" tabindex="0">${body}${cut}</div>${sources && `<footer>${sources}</footer>`}</article>`;
  };
}

function anchor(url: string): string {
  return `<a href="${escapeHtml(URL.parse(url)?.href ?? "")}" rel="noreferrer nofollow">`;
}

function createParser(highlightLink: (url: string) => string | undefined): InstanceType<typeof MarkdownIt> {
  const parser = new MarkdownIt({ html: false, linkify: true, breaks: true });
  parser.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
  // Every link is parsed as one, and only web links are then written as one.
  parser.validateLink = () => true;
  // `anchor` encodes addresses itself.
  parser.normalizeLink = (url) => url;
  const endings: string[] = [];
  const { rules } = parser.renderer;
  rules.link_open = (tokens, index) => {
    const url = String(tokens[index]?.attrGet("href") ?? "");
    const host = hostOf(url);
    const mark = host ? highlightLink(url) : undefined;
    endings.push(host ? `${mark ? "</mark>" : ""}</a>` : "");
    // A link without words could be neither seen nor read aloud.
    const next = tokens[index + 1];
    const isBlank =
      next?.type === "link_close" ||
      (next?.type === "text" && !next.content.trim() && tokens[index + 2]?.type === "link_close");
    return host ? `${anchor(url)}${mark ?? ""}${isBlank ? escapeHtml(host) : ""}` : "";
  };
  rules.link_close = () => endings.pop() ?? "";
  rules.image = (tokens, index) =>
    `[image${tokens[index]?.content ? `: ${escapeHtml(tokens[index].content)}` : ""}]`;
  // An answer's headings are not the report's.
  rules.heading_open = () => '<p class="heading">';
  rules.heading_close = () => "</p>";
  rules.table_open = () => '<div class="scroll" tabindex="0"><table>';
  rules.table_close = () => "</table></div>";
  return parser;
}

/** Turns the marker characters into `<mark>`, closed and opened again around any tag within a span. */
function withHighlights(html: string, highlight: (brand: number) => string): string {
  let open = "";
  return html.replace(/<[^>]*>|[\uf000-\uf3ff]/g, (found) => {
    if (found.length > 1) return `${open && "</mark>"}${found.replace(marks, "")}${open}`;
    const closing = open && "</mark>";
    open = found.charCodeAt(0) === closes ? "" : highlight(found.charCodeAt(0) - opens);
    return closing + open;
  });
}
