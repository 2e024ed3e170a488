import { expect, test } from "bun:test";
import { seededRandom } from "../../src/core/random.ts";

test("a seed always gives the same numbers, so that a report's sample never changes", () => {
  const random = seededRandom(1);
  expect([random(), random()]).toEqual([0.6270739405881613, 0.002735721180215478]);
  expect(seededRandom("a")()).not.toBe(seededRandom("b")());
});
