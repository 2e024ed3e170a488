// The assistants, as a client knows them, and the brand's visibility on each.

import type { ProviderRow } from "../../analysis/coverage.ts";
import { engineIdOf } from "../../core/series-id.ts";
import type { EngineId } from "../../core/types.ts";
import { note, section } from "../../document/parts.ts";
import type { Section } from "../../document/types.ts";
import type { Report } from "../json-types.ts";
import { isWithoutSearch, providerName } from "../sentences/engines.ts";
import { maxBars, rateTable } from "./rate-table.ts";
import type { Wording } from "./wording.ts";

export function assistantName({ provider, app }: EngineId, { say }: Wording): string {
  if (app === "ai-mode") return say("ai_mode");
  if (app === "ai-overview") return say("ai_overview");
  const name = providerName({ provider: app ?? provider, app: null });
  return app ? say("app", { name }) : name;
}

export function enginesSection({ providers, quiet_engines }: Report, words: Wording): Section {
  const { say } = words;
  const plainName = (row: ProviderRow): string => {
    const name = assistantName(row, words);
    return isWithoutSearch(row) ? say("without_search", { name }) : name;
  };
  const nameOf = (row: ProviderRow): string => {
    const twins = providers.filter((other) => other !== row && plainName(other) === plainName(row));
    if (twins.length === 0) return plainName(row);
    const isSameEngine = twins.some((twin) => engineIdOf(twin) === engineIdOf(row));
    const source = row.app ? providerName({ ...row, app: null }) : row.provider;
    return `${plainName(row)} (${isSameEngine ? row.model : source})`;
  };
  const rows = providers
    .filter(({ rate }) => rate !== null)
    .toSorted((one, other) => other.answers - one.answers)
    .slice(0, maxBars)
    .toSorted((one, other) => (other.rate ?? 0) - (one.rate ?? 0))
    .map((row) => ({ name: nameOf(row), rate: row.rate, isOwn: true }));
  const quiet = quiet_engines.map((engine) => assistantName(engine, words));
  return section(say("engines"), [
    rateTable(say("engine"), rows, words),
    quiet.length > 0 && note(say("quiet_engines", { engines: words.list(quiet) })),
  ]);
}
