import { expect, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { lockForWriting } from "../../src/store/lock.ts";
import { project } from "../support/project.ts";

test("a second claim is refused until the first is given up, also through a link", () => {
  using here = project(null);
  here.write("a.db", "");
  symlinkSync(here.path("a.db"), here.path("link.db"));
  const first = lockForWriting(here.path("a.db"));
  expect(() => lockForWriting(here.path("link.db"))).toThrow(`already using ${here.path("link.db")}.`);
  first[Symbol.dispose]();
  expect(() => lockForWriting(here.path("a.db"))[Symbol.dispose]()).not.toThrow();
});
