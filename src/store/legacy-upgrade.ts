// Opens the databases of openllmrank 0.2.1, the earlier package of the same name.

import type { Database } from "bun:sqlite";
import { z } from "zod";
import { hostOf } from "../core/host.ts";
import { parseJson } from "../core/json.ts";
import type { Call, Source } from "../core/types.ts";
import { saveCall } from "./calls.ts";
import { migrate } from "./migrations.ts";
import { saveBrands } from "./scores.ts";
import { saveSetting } from "./settings.ts";

const legacyColumns = {
  prompts: "config_blob",
  runs: "config_hash",
  calls: "search_results_json",
  citations: "brand",
};

export function isLegacy(database: Database): boolean {
  const hasColumn = database.query("SELECT 1 FROM pragma_table_info(?) WHERE name = ?");
  return Object.entries(legacyColumns).every(([table, column]) => hasColumn.get(table, column));
}

type LegacyCall = Omit<Call, "sources"> & { search_results_json: string };

/** One transaction: killed halfway, it leaves 0.2.1's file as it was. */
export function upgradeLegacy(database: Database): void {
  const upgrade = database.transaction(() => {
    if (!isLegacy(database)) return;
    for (const table of Object.keys(legacyColumns))
      database.run(`ALTER TABLE ${table} RENAME TO legacy_${table}`);
    migrate(database);
    database.run("INSERT INTO runs SELECT run_id, started_at, finished_at, 0, '{}' FROM legacy_runs");
    database.run(
      "INSERT INTO series SELECT prompt_id, prompt_text, provider, model, 1, NULL FROM legacy_prompts",
    );
    using calls = database.prepare<LegacyCall, []>(
      "SELECT * FROM legacy_calls JOIN legacy_prompts USING (prompt_id) ORDER BY legacy_calls.rowid",
    );
    for (const { search_results_json, ...call } of calls.iterate()) {
      const sources = legacySources(search_results_json, call.provider);
      const unrecorded = { searches: null, search_queries: [], served_model: null, tags: [], location: null };
      saveCall(database, {
        ...call,
        ...unrecorded,
        web_search: true,
        sources,
        searched: sources.length > 0 || null,
      });
    }
    carryBrandsOver(database);
    for (const table of ["citations", "calls", "runs", "prompts"]) database.run(`DROP TABLE legacy_${table}`);
  });
  upgrade.immediate();
}

const pages = z.array(z.object({ url: z.string(), title: z.string().nullish() }).nullable().catch(null));

function legacySources(json: string, provider: string): Source[] {
  const listed = pages.safeParse(parseJson(json)).data ?? [];
  // 0.2.1 mixed Anthropic's cited and retrieved pages, so only "retrieved" is known of them.
  const cited = provider !== "anthropic";
  return listed.flatMap((page) =>
    page ? { url: page.url, host: hostOf(page.url), title: page.title || null, cited } : [],
  );
}

/** What 0.2.1 matched stands in for the brand list, so that `export` can score without a config. */
function carryBrandsOver(database: Database): void {
  const matches = database
    .query<{ brand: string; matched_text: string; kind: string }, []>(
      "SELECT DISTINCT brand, matched_text, kind FROM legacy_citations ORDER BY rowid",
    )
    .all();
  const brands = [...Map.groupBy(matches, (match) => match.brand)].map(([name, own]) => {
    const aliases = own.map(({ kind, matched_text: text }) =>
      kind === "name" ? text : (hostOf(text) ?? text),
    );
    // A name seen only in lower case was most likely an ordinary word.
    const kept = aliases.filter((alias) => alias.includes(".") || alias !== alias.toLowerCase());
    return { name, aliases: [...new Set(kept)], exclude: [] };
  });
  saveBrands(database, brands);
  saveSetting(database, "guessed_brands", JSON.stringify(brands));
}
