import { expect, test } from "bun:test";
import { chmodSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { basename } from "node:path";
import { backUp, writeFile } from "../../src/core/files.ts";
import { project } from "../support/project.ts";

test("a write that fails halfway leaves the earlier file whole, and nothing beside it", () => {
  using here = project(null);
  here.write("report.html", "last week");
  function* pieces() {
    yield "half";
    throw Object.assign(new Error(), { code: "ENOSPC" });
  }
  expect(() => writeFile(here.path("report.html"), pieces())).toThrow("the disk is full");
  expect([here.read("report.html"), readdirSync(here.folder)]).toEqual(["last week", ["report.html"]]);
});

test("a write makes its folders, keeps the file's mode, and goes through a link", () => {
  using here = project(null);
  writeFile(here.path("a/b/file"), new TextEncoder().encode("first"));
  chmodSync(here.path("a/b/file"), 0o600);
  symlinkSync(here.path("a/b/file"), here.path("link"));
  writeFile(here.path("link"), ["sec", "ond"]);
  expect([
    here.read("a/b/file"),
    statSync(here.path("link")).mode & 0o777,
    readdirSync(here.path("a/b")),
  ]).toEqual(["second", 0o600, ["file"]]);
});

test("a backup never replaces a different one, and is not made twice", () => {
  using here = project(null);
  const backUpOf = (content) => {
    here.write("file", content);
    return basename(backUp(here.path("file")));
  };
  expect(["one", "one", "two", "two"].map(backUpOf)).toEqual([
    "file.bak",
    "file.bak",
    "file.2.bak",
    "file.2.bak",
  ]);
  expect(here.read("file.bak")).toBe("one");
});

test("a file is replaced through its link, and keeps its permissions", () => {
  using here = project(null);
  here.write("real", "old");
  chmodSync(here.path("real"), 0o600);
  symlinkSync(here.path("real"), here.path("link"));
  writeFile(here.path("link"), "new");
  expect([here.read("real"), statSync(here.path("real")).mode & 0o777]).toEqual(["new", 0o600]);
});
