// The parts of an answer that are not its own words, and that no single character announces.

import { widgetsIn } from "../../core/widgets.ts";
import { adsIn } from "./ads.ts";
import { pastedChipsIn } from "./pasted-chips.ts";
import type { Span } from "./prose-builder.ts";
import { closingSources } from "./source-lists.ts";

/** `words` are what is shown of it. */
export type Aside = Span & { kind: "ad" | "widget" | "chip" | "sources"; words?: Span[] };

/** In the order of the text. They can overlap. */
export function asidesIn(text: string): Aside[] {
  const sources = closingSources(text);
  const asides: Aside[] = [
    ...adsIn(text).map((span) => ({ ...span, kind: "ad" as const })),
    ...widgetsIn(text).map((span) => ({ ...span, kind: "widget" as const })),
    ...pastedChipsIn(text).map((span) => ({ ...span, kind: "chip" as const })),
    ...(sources ? [{ ...sources, kind: "sources" as const }] : []),
  ];
  return asides.sort((first, second) => first.start - second.start);
}
