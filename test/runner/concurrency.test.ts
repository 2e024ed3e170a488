import { expect, test } from "bun:test";
import { createConcurrency, pause, slowDown, speedUp } from "../../src/runner/concurrency.ts";

test("the limit grows with each success, but never past a fixed one", () => {
  const [free, fixed] = [createConcurrency(undefined), createConcurrency(2)];
  for (let call = 0; call < 4; call++) [free, fixed].forEach(speedUp);
  expect([free.limit, fixed.limit]).toEqual([8, 2]);
});

test("a refusal drops the limit to the calls that were accepted, and growth is then slow", () => {
  const concurrency = { ...createConcurrency(undefined), limit: 16, inFlight: 10 };
  slowDown(concurrency, 0);
  expect(concurrency.limit).toBe(10);
  for (let call = 0; call < 10; call++) speedUp(concurrency);
  expect(concurrency.limit).toBeWithin(10.1, 11);
});

test("calls that started before a pause do not make it longer", () => {
  const concurrency = createConcurrency(undefined);
  const pausedUntil = (startedAt, now) => {
    pause(concurrency, startedAt, now, (step) => step * 100);
    return concurrency.pausedUntil;
  };
  expect([pausedUntil(0, 10), pausedUntil(5, 20), pausedUntil(130, 140)]).toEqual([110, 120, 340]);
});
