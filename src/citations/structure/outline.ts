// A lead is the opening phrase of a heading, list item or table row. That is where answers name what they recommend.
import { anyOf, inOrder } from "../../core/patterns.ts";
import type { Span } from "./prose-builder.ts";

/** Leads of one list, one table column or one level of heading share `siblings`, which holds them all. */
export type Lead = Span & { text: string; siblings: Lead[]; parent?: Lead; isInline: boolean };

const lineOpening = inOrder(
  [
    /^([ \t>]*)/, // Indent, or a quote mark
    /(?:(#{1,6}) +)?/, // "### "
    /([*_]*(?:[-*•+](?= )|\d{1,2}[.)](?!\d)))?/, // "-", "1.", "**2)"
    /((?:\d{1,2}[.)] |\d\ufe0f?\u20e3|[^\p{L}\p{N}\n]){0,20})/u, // Emphasis, emoji or a second number
  ],
  "u",
);
const leadEnd = /[:：|(（—]|[*_][*_]|\*(?:\s|$)| [-–] |[.!?](?: |$)/;
const labelled = /^[*_]*[:：][\s*_]*|^[*_]* [-–—] [\s*_]*/;
const recommendingLabel = anyOf(
  [
    /^(best|top|most|budget|cheap|premium|great|good|upgrade)/, // "Best value"
    /^(runner|winner|overall|pick|my|our|also)/, // "Our pick"
    /^(for|if)/, // "For small teams"
    /\b(pick|option|choice|overall)$/, // "Free option"
  ],
  "i",
);
// In text that lost its line breaks, a lead is a run of words between a sentence's end and a colon.
const inlineLead = inOrder(
  [
    /\p{Lu}(?<=(?:[.:!?)]\s{0,3}|\s[-*•] {1,4}\*{0,3}).)/u, // A capital after ". " or " - "
    /[^\s:.!?,*]{0,30}(?: (?:[^\s:.!?,*]|\.\d){1,30}){0,8}/, // Up to nine words
    /(?=\*{0,3}(?::| [–—] ))/, // Then ":" or " – "
  ],
  "gu",
);

/** A line this long may be several that were joined by pasting. */
const minPastedLineLength = 300;

export function readOutline(prose: string): Lead[] {
  const leads: Lead[] = [];
  const groups = new Map<string, Lead[]>();
  const ancestors: { depth: number; lead: Lead }[] = [];
  const add = (group: string, start: number, written: string, parent?: Lead): Lead => {
    const text = written.trimEnd();
    const siblings = groups.get(group) ?? [];
    const lead = { start, end: start + text.length, text, siblings, parent, isInline: group === "inline" };
    siblings.push(lead);
    groups.set(group, siblings);
    leads.push(lead);
    return lead;
  };

  let [offset, tableStart] = [0, -1];
  for (const line of prose.split("\n")) {
    const start = offset;
    offset += line.length + 1;
    if (line.trimStart().startsWith("|")) {
      const isHeader = tableStart < 0;
      if (isHeader) tableStart = start;
      let cellStart = start;
      for (const [column, cell] of line.split("|", 12).entries()) {
        const skip = cell.search(/[\p{L}\p{N}]/u);
        const text = skip < 0 ? undefined : leadOf(cell.slice(skip));
        const group = isHeader ? `header ${start} ${column > 1}` : `column ${tableStart} ${column}`;
        if (text && (isHeader || column <= 2)) add(group, cellStart + skip, text);
        cellStart += cell.length + 1;
      }
      continue;
    }
    tableStart = -1;
    if (line.length < 2) continue;
    const [prefix = "", indent = "", heading, marker, decoration = ""] =
      (!/^[A-Za-z]/.test(line) && lineOpening.exec(line)) || [];
    const text = leadOf(line.slice(prefix.length));
    const rest = line.slice(prefix.length + (text?.length ?? 0));
    const isSetApart = heading || marker || /[*_]/.test(decoration) || /^([:：]| [-–—] |\s*$)/.test(rest);
    let taken = 0;
    if (text && isSetApart) {
      const isBullet = marker !== undefined && !/\d/.test(marker);
      const depth = heading?.length ?? 10 + indent.length * 4 + (isBullet ? 2 : marker ? 1 : 0);
      while ((ancestors.at(-1)?.depth ?? -1) >= depth) ancestors.pop();
      const parent = ancestors.at(-1)?.lead;
      // Bullets belong to the heading above them; headings and numbered items run on through the answer.
      const group = `${depth} ${marker === undefined} ${isBullet ? parent?.start : ""}`;
      ancestors.push({ depth, lead: add(group, start + prefix.length, text, parent) });
      taken = prefix.length + text.length;
      // "Best overall: Zorvex" leads with the label, and recommends what follows.
      const joint = heading || recommendingLabel.test(text.trim()) ? labelled.exec(rest)?.[0] : undefined;
      const value = joint && leadOf(rest.slice(joint.length));
      if (joint && value && !/^best for$/i.test(text.trim())) {
        add(`value ${depth}`, start + taken + joint.length, value, parent);
        taken += joint.length + value.length;
      }
    }
    if (line.length < minPastedLineLength) continue;
    for (const found of line.matchAll(inlineLead))
      if (found.index >= taken) add("inline", start + found.index, found[0]);
  }
  return leads;
}

/** The words up to the first mark that ends a lead. */
function leadOf(text: string): string {
  const words = text.slice(0, 90);
  const end = words.search(leadEnd);
  return end < 0 ? words : words.slice(0, end);
}
