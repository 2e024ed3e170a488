import { expect, test } from "bun:test";
import { createConcurrency, pause, pauseForLonger, slowDown, speedUp } from "../../src/runner/concurrency.ts";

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

test("each refusal within five minutes doubles the pause", () => {
  const concurrency = createConcurrency(2);
  const pauses = [0, 1000, 400_000].map((now) => {
    pauseForLonger(concurrency, now, 500);
    return concurrency.pausedUntil - now;
  });
  expect(pauses).toEqual([2000, 4000, 2000]);
});

test("a refusal never raises the limit, nor drops it below one", () => {
  const limitAfter = (limit, inFlight) => {
    const concurrency = { ...createConcurrency(undefined), limit, inFlight };
    slowDown(concurrency, 0);
    return [concurrency.limit, concurrency.refusedLimit];
  };
  expect([limitAfter(3.7, 9), limitAfter(3, 0)]).toEqual([
    [3, 4],
    [1, 2],
  ]);
});

test("each new refusal doubles the successes that it takes to try that number again, up to sixteen rounds", () => {
  const concurrency = { ...createConcurrency(undefined), inFlight: 4, pausedAt: 5 };
  const growthAfter = (startedAt) => {
    slowDown(concurrency, startedAt);
    speedUp(concurrency);
    return Math.round(1 / (concurrency.limit - 4));
  };
  expect([6, 5, 6, 6, 6, 6].map(growthAfter)).toEqual([8, 8, 16, 32, 64, 64]);
});

test("well past a refused number it is forgotten, and the limit ends at 64", () => {
  const concurrency = {
    ...createConcurrency(undefined),
    limit: 6.9,
    refusedLimit: 5,
    roundsBeforeRetry: 2,
    pauses: 3,
  };
  speedUp(concurrency);
  expect(concurrency).toMatchObject({ refusedLimit: 5, pauses: 0 });
  concurrency.limit = 7;
  speedUp(concurrency);
  expect(concurrency).toMatchObject({ limit: 8, refusedLimit: undefined, roundsBeforeRetry: 1 });
  for (let call = 0; call < 99; call++) speedUp(concurrency);
  expect(concurrency.limit).toBe(64);
});

test("a pause is never shortened, and a blocking vendor's lasts five minutes at most", () => {
  const concurrency = createConcurrency(2);
  pauseForLonger(concurrency, 0, 1e9);
  pauseForLonger(concurrency, 1, 1);
  pause(concurrency, 1, 2, () => 1);
  expect(concurrency.pausedUntil).toBe(300_000);
});

test("refusals are remembered for minutes, and then forgotten", () => {
  const pauseAfter = (minutes) => {
    const concurrency = createConcurrency(undefined);
    for (const now of [0, minutes * 60_000]) pauseForLonger(concurrency, now, 500);
    return concurrency.pausedUntil - minutes * 60_000;
  };
  expect([1, 4, 5, 10].map(pauseAfter)).toEqual([4000, 4000, 2000, 2000]);
});
