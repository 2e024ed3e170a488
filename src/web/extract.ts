// What a crawler without JavaScript gets from a page.

import { type CheerioAPI, loadBuffer } from "cheerio";
import { type AnyNode, isTag, isText } from "domhandler";
import { oneLine } from "../core/format.ts";
import { isObject, parseJson } from "../core/json.ts";
import { anyOf } from "../core/patterns.ts";
import { isoDay } from "../input/dates.ts";
import { mainContent } from "./main-content.ts";
import { toMarkdown } from "./to-markdown.ts";

/** `href` is as written, so it may be relative. */
export type Link = { href: string; text: string };

export type Content = {
  title: string | null;
  description: string | null;
  /** The main content, as light markdown. */
  text: string;
  published: string | null;
  modified: string | null;
  /** The `@type` values of its JSON-LD, microdata and RDFa. */
  types: string[];
  /** Each `<meta>`, as a directive for the crawler of its name. */
  directives: { agent: string; content: string }[];
  /** All of its links, including those of the navigation. */
  links: Link[];
  /** The `<base>` that relative links start from. */
  base: string | null;
  /** Almost no text, and signs that a script was meant to supply it. */
  isScriptRendered: boolean;
  /** Only its first part was read. */
  isCut: boolean;
};

export const minCharacters = 200;

export function extract(bytes: Buffer, contentType: string): Content {
  const charset = /charset=["']?([\w-]+)/i.exec(contentType)?.[1];
  const isPlain = !/html/i.test(contentType);
  const written = bytes.toString("latin1");
  const html = isPlain
    ? `<pre>${written.replaceAll("<", "&lt;")}`
    : written.replace(/(<br ?\/?>\s{0,9}){3,1000}/gi, "<br><br>");
  const end = parsableLength(html);
  const $ = load(Buffer.from(html.slice(0, end), "latin1"), charset);
  const metas = $("meta[content]")
    .toArray()
    .map(({ attribs }) => ({
      name: (attribs.name ?? attribs.property ?? attribs.itemprop ?? "").toLowerCase(),
      content: attribs.content ?? "",
    }));
  const meta = (...names: string[]): string | undefined =>
    names.map((name) => metas.find((found) => found.name === name)?.content).find(Boolean);
  const data = linkedData($);
  const field = (name: string): string | undefined =>
    data.map((item) => item[name]).find((value) => typeof value === "string");
  const facts = {
    title: oneLine($("title").not("svg title").first().text() || meta("og:title") || "", 300) || null,
    description: oneLine(meta("description", "og:description") ?? "", 500) || null,
    published: dayOf(
      field("datePublished") ??
        meta("article:published_time", "datepublished", "date") ??
        $("main, article").first().find("time[datetime]").attr("datetime"),
    ),
    modified: dayOf(
      field("dateModified") ?? meta("article:modified_time", "og:updated_time", "datemodified"),
    ),
    types: [
      ...new Set(
        [...data.flatMap((item) => [item["@type"]].flat()), ...markupTypes($)]
          .filter((type) => typeof type === "string")
          .map((type) => type.replace(/^.*[/:#]/, "")),
      ),
    ]
      .slice(0, 30)
      .map((type) => oneLine(type, 60)),
    directives: metas.map(({ name, content }) => ({ agent: name, content })),
    links: linksOf($),
    base: $("base[href]").attr("href") ?? null,
  };
  const hasScripts =
    $('script:not([type*="ld+json"]), noscript, #root, #app, #__next, #__nuxt, app-root').length > 0;
  const text = isPlain ? $("pre").text().trim() : toMarkdown(mainContent($));
  const isCut = end < html.length;
  return { ...facts, text, isCut, isScriptRendered: hasScripts && text.length < minCharacters && !isCut };
}

const maxLinks = 2000;

function linksOf($: CheerioAPI): Link[] {
  return $("a[href]")
    .toArray()
    .slice(0, maxLinks)
    .map((link) => ({
      href: link.attribs.href ?? "",
      text: oneLine(labelOf(link), 120),
    }));
}

/** Menus put a name and its description in neighbouring elements, with no space between them. */
function labelOf(node: AnyNode, levels = 6): string {
  if (isText(node)) return node.data.slice(0, 500);
  if (!isTag(node) || levels === 0 || /^(script|style|svg)$/.test(node.name)) return "";
  const text = node.children.map((child) => labelOf(child, levels - 1)).join(" ");
  return text.trim() || (node.attribs["aria-label"] ?? node.attribs.alt ?? "");
}

const tags =
  /<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1|$)|<(\/?)([a-z][\w-]{0,40})([^<>]{0,2000}\/>)?/gis;
const needsNoClosingTag =
  /^(area|base|br|col|dd|dt|embed|hr|img|input|li|link|meta|option|p|source|td|th|tr|track|wbr)$/;
// In HTML, unlike SVG, a closing slash closes nothing.
const ignoresSlash = /^(a|b|div|em|font|i|main|ol|section|span|strong|table|ul|.*-.*)$/;

const maxNesting = 4000;
const maxElements = 80_000;

/** Tags nested thousands deep take a parser minutes, and a million of them gigabytes. A page is cut before either. */
function parsableLength(html: string): number {
  let [depth, elements] = [0, 0];
  const open = new Map<string, number>();
  for (const { 2: closing, 3: written, 4: slash, index } of html.matchAll(tags)) {
    if (closing !== "/" && ++elements > maxElements) return index;
    const name = written?.toLowerCase();
    const count = open.get(name ?? "") ?? 0;
    if (
      !name ||
      needsNoClosingTag.test(name) ||
      (slash && !ignoresSlash.test(name)) ||
      (closing && count === 0)
    )
      continue;
    open.set(name, count + (closing ? -1 : 1));
    depth += closing ? -1 : 1;
    if (depth > maxNesting) return index;
  }
  return html.length;
}

function load(bytes: Buffer, charset: string | undefined): CheerioAPI {
  try {
    return loadBuffer(bytes, {
      encoding: { transportLayerEncodingLabel: charset, defaultEncoding: "utf-8" },
    });
  } catch {
    // Some charsets have a name and no decoder.
    return loadBuffer(bytes, { encoding: { userEncoding: "utf-8" } });
  }
}

/** The top-level items of the page's JSON-LD, with those of its `@graph` and its `mainEntity`. */
function linkedData($: CheerioAPI): Record<string, unknown>[] {
  const objects = (value: unknown): Record<string, unknown>[] => [value].flat().filter(isObject);
  return $('script[type*="ld+json"]')
    .toArray()
    .flatMap((script) => objects(parseJson($(script).text())))
    .flatMap((item) => [item, ...objects(item["@graph"])])
    .flatMap((item) => [item, ...objects(item.mainEntity)]);
}

/** The types of the outermost microdata and RDFa items, and of their main entities. */
function markupTypes($: CheerioAPI): string[] {
  return $("[itemtype], [typeof]")
    .toArray()
    .filter(({ attribs }) => /^(mainEntity)?$/.test(attribs.itemprop ?? attribs.property ?? ""))
    .flatMap(({ attribs }) => (attribs.itemtype ?? attribs.typeof ?? "").split(/\s+/).filter(Boolean));
}

const dateInText = anyOf(
  [
    /^\d{4}(\D?\d\d?){2}/, // 2026-03-14
    /\d\d?[./-]\w+[./-]\d{4}/, // 14.03.2026
    /(\d\d?\S{0,2} (of )?)?[a-z]+\.?,? (\d\d?\D{0,3} )?\d{4}/, // 14 March 2026, March 14, 2026 or March 2026
  ],
  "i",
);

/** Pages write other words around a date, or a time inside it, and some give only a month. */
function dayOf(value = ""): string | null {
  const written = oneLine(value, 60).replace(/ \d\d:\d\d:\d\d (\w+ )?(?=\d{4})/, " ");
  const [date = ""] = dateInText.exec(written) ?? [];
  const day = isoDay(date.replace(" of ", " ").replace(/^\D+\d{4}$/, "1 $&"));
  return typeof day === "string" ? day : null;
}
