import { expect, spyOn, test } from "bun:test";
import * as fs from "node:fs";
import {
  columns,
  print,
  printAll,
  printMessage,
  progress,
  showStatus,
  warn,
  wrapped,
} from "../../src/cli/terminal.ts";
import { stoppedClock } from "../support/clock.ts";
import { captureOutput } from "../support/terminal.ts";

test.each([
  [{ columns: 80 }, "\x1b[31mNo.\x1b[0m\n"],
  [{ columns: 80, environment: { NO_COLOR: "1" } }, "No.\n"],
  [{ columns: 80, environment: { TERM: "dumb" } }, "No.\n"],
  [{}, "No.\n"],
])("with %j an error is printed as %j", (screen, text) => {
  using printed = captureOutput(screen);
  printMessage("No.", "error");
  expect([printed.stdout, printed.stderr]).toEqual(["", text]);
});

test("a warning is called one once", () => {
  using printed = captureOutput();
  warn("Odd.");
  warn("a.json:1:1: warning: Odd.");
  expect(printed.stderr).toBe("warning: Odd.\na.json:1:1: warning: Odd.\n");
});

test("the status line fits the terminal, and is cleared once, by a message or by itself", () => {
  using printed = captureOutput({ columns: 5 });
  for (const step of [
    () => showStatus("123456"),
    () => printMessage("a"),
    () => showStatus(""),
    () => showStatus("7"),
    () => showStatus(""),
    () => printMessage("b"),
  ])
    step();
  expect(printed.stderr.replaceAll("\r\x1b[K", "|")).toBe("|1234|a\n|7|b\n");
});

/** What is printed for steps of [milliseconds since the start, fraction done]. */
function progressOn(screen, steps) {
  using printed = captureOutput(screen);
  using clock = stoppedClock();
  const [show, started] = [progress(), clock.ms];
  for (const [ms, fraction] of steps) {
    clock.ms = started + ms;
    show(fraction, () => `at ${ms}`);
  }
  showStatus("");
  return printed.stderr.split("\r\x1b[K").filter(Boolean);
}

test("a terminal gets a bar, at most ten times a second", () => {
  expect(
    progressOn({ columns: 80 }, [
      [99, 0.1],
      [100, 0.3],
      [199, 0.4],
      [3000, 0.5],
      [3001, 0.8],
    ]),
  ).toEqual(["█████░░░░░░░░░░░ at 100", "████████░░░░░░░░ at 3000"]);
});

test("a log gets a line at each quarter, after two seconds, and none at the end", () => {
  expect(
    progressOn({}, [
      [2000, 0.3],
      [2001, 0.2],
      [2002, 0.3],
      [2003, 0.49],
      [2004, 0.5],
      [2005, 1],
    ]),
  ).toEqual(["at 2002\nat 2004\n"]);
});

test("long output arrives whole and in order", () => {
  using printed = captureOutput();
  const pieces = ["a", "b", "c"].map((letter) => letter.repeat(40_000));
  printAll(pieces);
  expect(printed.stdout).toBe(pieces.join(""));
});

test("columns line up by width on the screen, with numbers to the right", () => {
  expect(columns([["日本", "a", "1"], ["b", "cc", "22"], ["d"]], 2).split("\n")).toEqual([
    "  日本  a    1",
    "  b     cc  22",
    "  d",
  ]);
});

test("long lines are wrapped in a terminal, at 110 columns at most, and not in a log or a very narrow one", () => {
  const firstLineAt = (width) => {
    using _ = captureOutput({ columns: width });
    return wrapped("a ".repeat(100).trim()).split("\n  ")[0].length;
  };
  expect([80, 81, 200, 33, 0].map(firstLineAt)).toEqual([77, 77, 107, 199, 199]);
});

test("a reader that has gone ends the output quietly, and a full disk is named", () => {
  const printWhen = (code) => () => {
    using _ = spyOn(fs, "writeSync").mockImplementation(() => {
      throw Object.assign(new Error("Refused."), { code });
    });
    printMessage("A closed log is no error.");
    print("a");
  };
  for (const code of ["EPIPE", "EOF", "ECONNRESET"]) expect(printWhen(code)).not.toThrow();
  expect(printWhen("ENOSPC")).toThrow("Cannot write the output");
  expect(printWhen("EIO")).toThrow("Refused.");
});
