import { expect, test } from "bun:test";
import released from "../fixtures/releases/5c14911.json";
import { runScript } from "./support/release-script.ts";

test("a script written for the first release gets the same exit codes, fields and files", async () => {
  const { commands, files } = await runScript();
  expect(files).toEqual(released.files);
  const breaks = Object.entries(released.commands).flatMap(([line, then]) => {
    const { code } = commands[line];
    // Which advice a report gives may change, so the reports' fields are taken together.
    const fields = Object.keys(commands)
      .filter((other) => other === line || [other, line].every((one) => one.startsWith("report")))
      .flatMap((other) => commands[other].fields);
    // A field that was null has no type, and may now have a value.
    const isKept = (field) =>
      fields.some((now) => now === field || [":", ".", "["].some((next) => now.startsWith(field + next)));
    return [
      ...(code === then.code ? [] : [`${line}: exit ${code}, not ${then.code}`]),
      ...then.fields.filter((field) => !isKept(field)).map((field) => `${line}: ${field}`),
    ];
  });
  expect(breaks).toEqual([]);
}, 120_000);
