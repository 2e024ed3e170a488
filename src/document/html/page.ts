// One self-contained file: it makes no request of any kind, and every view opens without the script.

import type { Document, View } from "../types.ts";
import { blocksHtml, type Place } from "./blocks.ts";
import script from "./script.js" with { type: "text" };
import sheet from "./sheet.css" with { type: "text" };
import styles from "./styles.css" with { type: "text" };
import { element, escaped, textHtml } from "./text.ts";

/** Only our own script can run, even if markup were to slip through. */
const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${Bun.CryptoHasher.hash("sha256", script, "base64")}'; img-src data:; base-uri 'none'; form-action 'none'`;

export type DrawnView = Pick<View, "id" | "label"> & { html: string };

export function renderHtml(document: Document): string {
  const place = { level: 2, language: document.language ?? "en" };
  return pageHtml(
    document,
    document.views.map((view) => drawView(view, place)),
  );
}

export function pageHtml(
  { title, name, language = "en", layout, search, footer }: Omit<Document, "views">,
  views: DrawnView[],
): string {
  const listed = views.filter(({ label }) => label);
  const navigation = element(
    "header",
    { class: "top" },
    element("bdi", {}, escaped(name ?? title)),
    element(
      "nav",
      { "aria-label": "Views" },
      ...listed.map(({ id, label = "" }) => element("a", { href: `#${id}` }, escaped(label))),
    ),
    search &&
      `<input type="search" hidden data-view="${escaped(search.view)}" aria-label="${escaped(search.label)}" placeholder="${escaped(search.label)}">`,
  );
  return `<!doctype html>
<html lang="${escaped(language)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta http-equiv="x-dns-prefetch-control" content="off">
<link rel="icon" href="data:,">
<title>${escaped(title)}</title>
<style>${styles}${layout === "sheet" ? sheet : ""}${currentViewRule(listed)}</style>
</head>
<body>
${listed.length > 1 ? navigation : ""}
<main>${views.map(({ html }) => html).join("\n")}</main>
${footer ? element("footer", {}, textHtml(footer)) : ""}
<script>${script}</script>
</body>
</html>
`;
}

export function drawView({ id, label, under, title, subtitle, blocks }: View, place: Place): DrawnView {
  const html = element(
    "div",
    { id, class: "view", "data-under": under },
    element(
      "div",
      { class: "title" },
      element("h1", {}, textHtml(title)),
      !!subtitle && element("p", {}, textHtml(subtitle)),
    ),
    blocksHtml(blocks, place),
  );
  return { id, label, html };
}

/** Underlines the open view's link. Ids are ours, and never outside text. */
function currentViewRule(views: DrawnView[]): string {
  const selectors = views.map(
    ({ id }) =>
      `body:has(#${id}:target, #${id} :target, [data-under="${id}"]:target, [data-under="${id}"] :target) nav [href="#${id}"]`,
  );
  return `${[...selectors, "body:not(:has(:target)) nav a:first-child"].join(",")}{color:var(--ink);border-color:var(--c0)}`;
}
