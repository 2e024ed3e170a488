// What every view needs beside the report: colours, links between views, and history in periods.

import type { PromptRow } from "../../analysis/gaps.ts";
import { type PromptReader, promptReader } from "../../analysis/prompt-details.ts";
import { type HistoryTimeline, historyTimeline, promptTimeline } from "../../analysis/timeline.ts";
import { oneLine } from "../../core/format.ts";
import { memoize } from "../../core/memoize.ts";
import type { Phrase } from "../../document/types.ts";
import { discoveredSpellings } from "../../landscape/window-discovery.ts";
import { adviceContext } from "../advice/context.ts";
import type { AdviceContext } from "../advice/types.ts";
import type { Report } from "../json-types.ts";
import type { ReportInput } from "../model.ts";
import { inAdviceOrder } from "../sentences/prompts.ts";

export type ViewContext = HistoryTimeline & {
  report: Report;
  input: ReportInput;
  /** The most urgent first, then those that name the brand. Only so many as a file can hold. */
  prompts: PromptRow[];
  /** Of any table or list. */
  maxRows: number;
  /** A brand's place in the config, so that its colour is the same in every view and every week. */
  placeOf(brand: string): number;
  /** Undefined for a prompt that the file does not hold. */
  promptId(prompt: string): string | undefined;
  promptLink(prompt: string, text?: string): Phrase;
  answersLink(text: string, to?: { prompt?: string; engine?: string; brand?: string }): Phrase;
  advice: AdviceContext;
  reader: PromptReader;
  timelineOf(prompt: string): ReturnType<typeof promptTimeline>;
};

/** Of one prompt's answers. */
export function answersAnchor(promptId: string): string {
  return `answers-${promptId}`;
}

const maxPrompts = 300;

export function viewContext(
  report: Report,
  input: ReportInput,
  maxRows = Number.POSITIVE_INFINITY,
): ViewContext {
  const prompts = [...inAdviceOrder(report), ...report.echoes].slice(0, Math.min(maxPrompts, maxRows));
  const ids = new Map(prompts.map(({ prompt }) => [prompt, `prompt-${Bun.hash.crc32(prompt).toString(36)}`]));
  const places = new Map(input.brands.map(({ name }, place) => [name, place]));
  const advice = adviceContext(input);
  return {
    report,
    input,
    prompts,
    maxRows,
    placeOf: (brand) => places.get(brand) ?? 0,
    promptId: (prompt) => ids.get(prompt),
    promptLink: (prompt, text = oneLine(prompt, 160)) => ({ text, href: `#${ids.get(prompt) ?? "prompts"}` }),
    answersLink(text, { prompt, engine = "", brand } = {}) {
      const id = ids.get(prompt ?? "");
      const select = {
        prompt: id ?? "",
        engine,
        brand: brand === undefined ? "" : String(places.get(brand)),
      };
      return { text, href: id ? `#${answersAnchor(id)}` : "#answers", select };
    },
    advice,
    reader: promptReader(input, report.movers, discoveredSpellings(report)),
    ...historyTimeline(report.history),
    timelineOf: memoize((prompt) => promptTimeline(advice.batchesOf(prompt), report.count)),
  };
}
