import { expect, test } from "bun:test";
import { readPeriod } from "../../src/app/period.ts";

const now = new Date("2026-03-15T12:00:00Z");

test.each([
  [{ since: "all", until: "2026-03-10 06:00" }, null, "2026-03-10T06:00:00.000Z"],
  [{ since: "36h" }, "2026-03-14T00:00:00.000Z", null],
  [{ since: "2W" }, "2026-03-01T12:00:00.000Z", null],
  [{ since: "all", until: "1d" }, null, "2026-03-14T12:00:00.000Z"],
  [{ since: "2026-03-01", until: "2026-03-01" }, "2026-03-01T00:00:00.000Z", "2026-03-01T23:59:59.999Z"],
  [{ since: "1d", until: "2026-03-10T06:00" }, "2026-03-09T06:00:00.000Z", "2026-03-10T06:00:00.000Z"],
])("%j", (flags, since, until) => {
  expect(readPeriod(flags, now)).toEqual({ since, until });
});

test("a period that ends before it starts is refused", () => {
  expect(() => readPeriod({ since: "2026-03-02", until: "2026-03-01" }, now)).toThrow("Swap them");
});

test("a span counts back from --until", () => {
  expect(readPeriod({ since: "7d", until: "2026-03-10T00:00:00Z" }, new Date("2026-06-01")).since).toBe(
    "2026-03-03T00:00:00.000Z",
  );
});

test.each([
  [{ since: "1.5d" }, "2026-03-14T00:00:00.000Z"],
  [{ since: "ALL" }, null],
  [{ since: "999999w" }, "1970-01-01T00:00:00.000Z"],
  [{ since: "2026-03-01T06:00Z", until: "2026-03-01T06:00Z" }, "2026-03-01T06:00:00.000Z"],
])("%j starts at %j", (flags, since) => {
  expect(readPeriod(flags, now).since).toBe(since);
});

test.each(["7", "7days", "-7d", "2026-13-01", "2 Mar 2026"])(
  "%s is refused, and only --since offers all",
  (value) => {
    expect(() => readPeriod({ since: value }, now)).toThrow(
      `--since must be like 24h, 7d, 4w or 2026-11-02, or all, not "${value}".`,
    );
    expect(() => readPeriod({ since: "all", until: value }, now)).toThrow(`2026-11-02, not "${value}".`);
  },
);
