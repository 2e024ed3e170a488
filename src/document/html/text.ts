// Text as HTML. Everything from a document passes through `escaped`, and only web addresses become links.

import { printable } from "../../core/format.ts";
import { hostOf } from "../../core/host.ts";
import type { Maybe, Phrase, Text } from "../types.ts";
import { mayBeRightToLeft, splitByDirection } from "./direction.ts";

const otherColours = 9;
const styleTags = { strong: "strong", code: "code", small: "small", badge: "span" };

export function escaped(text: string): string {
  return Bun.escapeHTML(printable(text));
}

type Attributes = Record<string, Maybe<string | true>>;

/** `content` is HTML already. */
export function element(name: string, attributes: Attributes, ...content: Maybe<string>[]): string {
  let opening = name;
  for (const key in attributes) {
    const value = attributes[key];
    if (value) opening += value === true ? ` ${key}` : ` ${key}="${escaped(value)}"`;
  }
  let html = `<${opening}>`;
  for (const part of content) if (part) html += part;
  return `${html}</${name}>`;
}

export function classes(...names: Maybe<string>[]): string {
  return names.filter(Boolean).join(" ");
}

export function colourClass(colour: number | undefined): string | undefined {
  return colour === undefined ? undefined : `c${colour <= 0 ? 0 : 1 + ((colour - 1) % otherColours)}`;
}

export function position(share: number): string {
  return `${(share * 100).toFixed(1)}%`;
}

export function textHtml(text: Text): string {
  if (Array.isArray(text)) return text.reduce((html: string, part) => html + textHtml(part), "");
  if (!text) return "";
  return typeof text === "string" ? wordsHtml(text) : phraseHtml(text);
}

function wordsHtml(text: string): string {
  if (!mayBeRightToLeft(text)) return escaped(text);
  return splitByDirection(text)
    .map((part, index) => (index % 2 ? element("span", { class: "rtl" }, escaped(part)) : escaped(part)))
    .join("");
}

function phraseHtml({ text, style, tone, mark, href, select, signpost }: Phrase): string {
  let html = wordsHtml(text);
  if (mark !== undefined) html = element("mark", { class: colourClass(mark) }, html);
  if (href?.startsWith("#"))
    html = element(
      "a",
      { href, class: signpost && "signpost", "data-select": select && JSON.stringify(select) },
      html,
    );
  else if (href && hostOf(href))
    html = element("a", { href: URL.parse(href)?.href, rel: "noreferrer nofollow" }, html);
  if (!style && !tone) return html;
  return element(styleTags[style ?? "badge"], { class: classes(style === "badge" && style, tone) }, html);
}
