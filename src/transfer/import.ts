// Adds a file's rows to the database, all or nothing.

import { setImmediate } from "node:timers/promises";
import { UserError } from "../core/errors.ts";
import { quotedList } from "../core/format.ts";
import { columnName } from "../input/table.ts";
import { inTransaction, type Store } from "../store/database.ts";
import { allRuns } from "../store/runs.ts";
import { type ColumnChoices, columnsFound, type Field, isGuess } from "./columns.ts";
import { judgeColumns, sampleOf } from "./judge-columns.ts";
import { knownRows, wholeFileRun } from "./known-rows.ts";
import { type ImportFile, openRows, type RowReader } from "./read-rows.ts";
import { mappingReader, type Survey, surveyRows } from "./scan-file.ts";
import { SeriesConflict, type StoredRows, type SurveyedFile, storeRows } from "./store-rows.ts";

export type ImportOptions = {
  /** For rows that name none. */
  provider?: string;
  columns?: ColumnChoices;
  /** Does everything, and then undoes it. */
  dryRun?: boolean;
  /** Until the rows are stored, this undoes the import and throws its reason. */
  stop?: AbortSignal;
};

export type ImportResult = Pick<Survey, "read" | "unused"> &
  StoredRows & {
    /** The runs that did not exist before, oldest first, and whether any other was added to. */
    newRuns: string[];
    areNewRunsInARow: boolean;
    extendsRuns: boolean;
  };

/** The fields that say which series a row is in, and that can be guessed. */
const seriesFields: Field[] = ["model", "country", "region", "city", "language"];

export async function importFile(
  store: Store,
  file: ImportFile,
  options: ImportOptions = {},
): Promise<ImportResult> {
  const first = await surveyFile(store, file, options, []);
  try {
    return await storeFile(store, first, options);
  } catch (error) {
    if (!(error instanceof SeriesConflict)) throw error;
    const guessed = (fields: Field[]): string[] =>
      fields.flatMap((field) => first.survey.read.get(field) ?? []).filter(first.isGuessed);
    const guesses = [guessed(["prompt_id"]), guessed(seriesFields)].find(({ length }) => length > 0);
    if (!guesses) throw error;
    const second = await surveyFile(store, file, options, guesses);
    second.warnings.push(
      `One prompt id is given to rows that were asked in different ways, so this is not used: ${quotedList(guesses)}. To import without the ids, give --column prompt_id=`,
    );
    return storeFile(store, second, options);
  }
}

type ReadyFile = SurveyedFile & { warnings: string[] };

/** The `unreadable` columns are left unused. */
async function surveyFile(
  store: Store,
  file: ImportFile,
  { columns = {}, provider, stop }: ImportOptions,
  unreadable: string[],
): Promise<ReadyFile> {
  const warnings: string[] = [];
  const opened = await openRows(file, columns, (message) => warnings.push(message));
  const rows = stop ? stoppable(opened, stop) : opened;
  const sample = await sampleOf(rows());
  // A program that writes our own JSON spells the fields as we do, so its other keys are its own.
  const isExact = !opened.isTable && sample.has("prompt_text");
  const isGuessed = (heading: string): boolean => isGuess(heading, columns, isExact);
  const judged = judgeColumns(sample, columns, isGuessed, { unreadable, hasProvider: Boolean(provider) });
  warnings.push(...judged.warnings);
  const earlier = knownRows(store);
  const hasher = new Bun.CryptoHasher("sha256");
  const onRow = (prompt: string, answer: string): void => {
    earlier.see(prompt, answer);
    hasher.update(`${prompt.trim()}\0${answer.trim()}\0`);
  };
  const survey = await surveyRows(rows, columns, onRow, judged.hints);
  const absent = Object.values(columns).find(
    (chosen) => chosen && !survey.headings.map(columnName).includes(columnName(chosen)),
  );
  if (absent && survey.headings.length > 0)
    throw new UserError(
      `${file.name} has no column "${absent}". ${columnsFound(survey.headings)} Check --column.`,
    );
  if (!survey.hasUsableRunIds)
    warnings.push("Each row has a run_id of its own, so rows are put into runs by their day.");
  return {
    name: file.name,
    rows,
    survey,
    provider,
    undatedRun: wholeFileRun(hasher.digest("hex")),
    earlier,
    mappingOf: mappingReader(columns, judged.hints),
    isGuessed,
    warnings,
  };
}

async function storeFile(store: Store, file: ReadyFile, { dryRun }: ImportOptions): Promise<ImportResult> {
  const before = new Set(allRuns(store).map(({ run_id }) => run_id));
  const stored = await inTransaction(store, dryRun ? "rehearse" : "write", () => storeRows(store, file));
  const after = allRuns(store).map(({ run_id }) => run_id);
  const newRuns = after.filter((run) => !before.has(run));
  return {
    ...stored,
    read: file.survey.read,
    unused: file.survey.unused,
    newRuns,
    areNewRunsInARow: after.indexOf(newRuns.at(-1) ?? "") - after.indexOf(newRuns[0] ?? "") < newRuns.length,
    extendsRuns: newRuns.length < stored.runsAddedTo,
    warnings: [...file.warnings, ...stored.warnings],
  };
}

const rowsBetweenPauses = 500;

function stoppable(rows: RowReader, stop: AbortSignal): RowReader {
  return async function* () {
    let count = 0;
    for await (const row of rows()) {
      // A signal is only noticed during a pause.
      if (count++ % rowsBetweenPauses === 0) await setImmediate();
      stop.throwIfAborted();
      yield row;
    }
  };
}
