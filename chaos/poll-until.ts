import { setTimeout as sleep } from 'node:timers/promises';

const PAUSE = 200;
const TIMEOUT = 90_000;

/** Repeats an attempt until it gives something truthy, at a pace that adds little load. `goal` is for the error. */
export async function pollUntil<Result>(
  goal: string,
  attempt: () => Result | false | undefined | Promise<Result | false | undefined>,
): Promise<Result> {
  const deadline = Date.now() + TIMEOUT;
  while (Date.now() < deadline) {
    const result = await attempt();
    if (result) return result;
    await sleep(PAUSE);
  }
  throw new Error(`Waited ${TIMEOUT / 1000} s for ${goal}.`);
}
