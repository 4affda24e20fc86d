import { setTimeout as sleep } from 'node:timers/promises';

const PAUSE = 200;

/** Repeats an attempt until it gives something truthy, at a pace that adds little load. `goal` is for the error. */
export async function pollUntil<Result>(
  goal: string,
  attempt: () => Result | false | undefined | Promise<Result | false | undefined>,
  timeout = 90_000,
): Promise<Result> {
  const deadline = Date.now() + timeout;
  while (Date.now() < deadline) {
    const result = await attempt();
    if (result) return result;
    await sleep(PAUSE);
  }
  throw new Error(`Waited ${timeout / 1000} s for ${goal}.`);
}
