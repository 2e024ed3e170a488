// Charts, bars and sparklines. Lines stretch with the page, and labels are HTML, so that they never shrink on a phone.

import { day } from "../../core/durations.ts";
import { oneLine } from "../../core/format.ts";
import { memoize } from "../../core/memoize.ts";
import { shortDate } from "../../core/months.ts";
import type { Chart, Figure } from "../types.ts";
import { classes, colourClass, element, escaped, position } from "./text.ts";

const maxDateLabels = 4;
/** Of the chart's height: what a line's label needs. */
const labelHeight = 0.085;
/** Of its width: events closer than this share no row of labels. */
const eventWidth = 0.4;
const numberWidth = 0.06;
const maxEventLabels = 2;
/** Over a longer time than this, a date needs its year more than its day. */
const longHistoryMs = 300 * day;

/** A formatter takes longer to make than a chart does. */
const formatsOf = memoize((language: string) => {
  const percent = new Intl.NumberFormat(language, { style: "percent" });
  // Intl has "Sept" where the text beside the chart has "Sep".
  if (language === "en")
    return {
      percent,
      withDay: (time: number) => shortDate(time, false),
      withYear: (time: number) => shortDate(time).replace(/^\d+ /, ""),
    };
  const dateWith = (part: "day" | "year"): ((time: number) => string) =>
    new Intl.DateTimeFormat(language, { [part]: "numeric", month: "short", timeZone: "UTC" }).format;
  return { percent, withDay: dateWith("day"), withYear: dateWith("year") };
});

export function chartHtml({ summary, times, lines, events }: Chart, language: string): string {
  const [first = 0, last = 0] = [times[0], times.at(-1)];
  const across = (time: number): number => (time - first) / (last - first || 1);
  const highest = Math.max(0.1, ...lines.flatMap(({ values }) => values.map((value) => value ?? 0)));
  const top = Math.min(1, Math.ceil(highest * 5 - 1e-9) / 5);
  const { percent, withDay, withYear } = formatsOf(language);
  const dateOf = last - first > longHistoryMs ? withYear : withDay;
  const label = (kind: string, style: string, text: string): string =>
    element("span", { class: kind, style }, escaped(text));

  const grid = [0, 0.5, 1].map((share) =>
    label("level", `bottom:${position(share)}`, percent.format(share * top)),
  );
  const steps = Math.min(maxDateLabels, times.length) - 1;
  const dated = Array.from(
    { length: steps + 1 },
    (_, step) => times[Math.round((step * (times.length - 1)) / (steps || 1))] ?? 0,
  );
  const dates = dated
    .filter(
      (time, index) =>
        index === 0 ||
        time === last ||
        (across(time) - across(dated[index - 1] ?? 0) > 0.2 && across(time) < 0.8),
    )
    .filter((time, index, kept) => index === 0 || dateOf(time) !== dateOf(kept[index - 1] ?? 0))
    .map((time) =>
      label(
        classes("date", time > first && time < last && "minor"),
        `left:${position(across(time))}`,
        dateOf(time),
      ),
    );
  const within = events
    .filter(({ time }) => time >= first && time <= last)
    .toSorted((one, other) => other.time - one.time);
  const texts = eventLabels(within.map(({ time, label: text }) => ({ at: across(time), text })));
  const marks = within.map(({ time, label: text }, index) => {
    const shown = !!texts[index] && element("span", {}, escaped(oneLine(texts[index], 40)));
    return element(
      "span",
      {
        class: classes("event", across(time) > 0.5 && "late"),
        style: `left:${position(across(time))}`,
        title: text,
      },
      shown,
    );
  });
  const paths = lines.toReversed().map(({ colour, values }) =>
    element("path", {
      class: colourClass(colour),
      d: pathOf(
        values.map((value, index) => [across(times[index] ?? 0), value === null ? null : value / top]),
      ),
    }),
  );
  const ends = spread(
    lines.map((line) => ({ ...line, at: (line.values.findLast((value) => value !== null) ?? 0) / top })),
  );
  const names = ends.map(({ name, colour, at }) =>
    label(classes("end", colourClass(colour)), `bottom:${position(at)}`, name),
  );
  return element(
    "div",
    { class: "chart", role: "img", "aria-label": summary },
    ...grid,
    ...marks,
    svg(paths),
    ...names,
    ...dates,
  );
}

/** What to write at each event, the latest first. Close numbers share one label, and words yield to later ones. */
function eventLabels(events: { at: number; text: string }[]): string[] {
  const labels = events.map(() => "");
  for (const [index, { at, text }] of events.entries()) {
    const isNumber = text.length === 1;
    const nearest = events.findIndex(
      (later, place) =>
        place < index &&
        (!isNumber || labels[place]) &&
        later.at - at < (isNumber ? numberWidth : eventWidth),
    );
    if (isNumber && nearest >= 0)
      labels[nearest] = [text, ...(labels[nearest] ?? "").split(", ")].sort().join(", ");
    else if (isNumber || (nearest < 0 && index < maxEventLabels)) labels[index] = text;
  }
  return labels;
}

/** Moves labels apart, so that none covers another. */
function spread<Label extends { at: number }>(labels: Label[]): Label[] {
  const sorted = labels.toSorted((one, other) => one.at - other.at);
  let floor = 0;
  for (const [index, label] of sorted.entries()) {
    label.at = Math.min(Math.max(label.at, floor), 1 - (sorted.length - 1 - index) * labelHeight);
    floor = label.at + labelHeight;
  }
  return sorted;
}

/** A missing value is passed over. A single one is a dot. */
function pathOf(points: [x: number, y: number | null][]): string {
  const scaled = (share: number): number => Math.round(share * 1000) / 10;
  const known = points.map(([x, y]) => y !== null && `${scaled(x)} ${scaled(1 - y)}`).filter(Boolean);
  return known.length > 0 ? `M${known.join("L")}h0` : "";
}

function svg(paths: string[], className?: string): string {
  return element(
    "svg",
    { class: className, viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" },
    ...paths,
  );
}

export function sparkHtml(values: (number | null)[]): string {
  const d = pathOf(values.map((value, index) => [index / (values.length - 1 || 1), value]));
  return svg([element("path", { class: colourClass(0), d })], "spark");
}

/** The thin line is the range that the share could be in. */
export function barHtml({ share, low, high, colour }: NonNullable<Figure["bar"]>): string {
  const range =
    typeof low === "number" &&
    typeof high === "number" &&
    element("b", { style: `left:${position(low)};width:${position(high - low)}` });
  return element(
    "span",
    { class: classes("bar", colourClass(colour)), "aria-hidden": "true" },
    element("i", { style: `width:${position(share)}` }),
    range,
  );
}
