import type { Gap, PromptRow } from "../../analysis/gaps.ts";
import { number, percent } from "../../core/format.ts";
import type { Block } from "../../core/markdown.ts";
import { bullets, plain, table } from "../../core/markdown.ts";
import type { Report } from "../json-types.ts";
import { engineName } from "../sentences/engines.ts";
import { gapEvidence } from "../sentences/leader.ts";
import { groupPrompts } from "../sentences/prompts.ts";
import { more, shown } from "./limits.ts";

export function promptSections(report: Report): Block {
  const byPrompt = Map.groupBy(report.gaps, (gap) => gap.prompt);
  const engines = report.providers.filter((engine) => engine.answers > 0);
  const cell = (gap: Gap, all: Gap[]): string => {
    const where = all.length > 1 ? `${plain(engineName(gap, all))}: ` : "";
    return `${where}you ${gap.hits}/${gap.answers}${gap.leader ? `, ${plain(gap.leader.name)} ${gap.leader.hits}/${gap.answers}` : ""}`;
  };
  const section = (title: string, intro: string, rows: PromptRow[]): Block =>
    rows.length > 0 && [
      `## ${title} (${number(rows.length)})`,
      intro,
      table(
        ["Prompt", "You:", "Top competitor", ...engines.map((engine) => plain(engineName(engine, engines)))],
        rows.slice(0, shown.prompts).map((row) => [
          `${plain(row.prompt)}${row.clear ? ` **(clear)** ${plain(gapEvidence(row, report.count))}` : ""}`,
          percent(row.rate),
          row.leader ? `${plain(row.leader.name)} ${percent(row.leader.rate)}` : "–",
          ...engines.map(({ provider, model, web_search }) => {
            const its = (byPrompt.get(row.prompt) ?? []).filter(
              (gap) => gap.provider === provider && gap.model === model && gap.web_search === web_search,
            );
            return its.map((gap) => cell(gap, its)).join("; ") || "–";
          }),
        ]),
      ),
      more(rows.length - shown.prompts, report),
    ];
  return groupPrompts(report).map(({ id, title, intro, rows }) => {
    if (id !== "empty" && id !== "echoes") return section(title, intro, rows);
    const lines = rows
      .slice(0, shown.prompts)
      .map((row) => plain(row.prompt) + (id === "echoes" ? ` (${row.hits}/${row.answers})` : ""));
    return (
      rows.length > 0 && [
        `## ${title} (${number(rows.length)})`,
        intro,
        bullets(lines),
        more(rows.length - shown.prompts, report),
      ]
    );
  });
}
