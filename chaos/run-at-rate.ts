import { setTimeout as sleep } from 'node:timers/promises';

export interface Rate {
  readonly perSecond: number;
  /** Bounds the backlog of a machine that cannot keep up. */
  readonly concurrency: number;
}

/** How far the schedule may fall behind, in milliseconds, and still be caught up with. */
const MAX_LAG = 50;

/** Starts `job` at a steady rate for as long as `shouldContinue`, without waiting for earlier ones to finish. */
export async function runAtRate(
  { perSecond, concurrency }: Rate,
  shouldContinue: () => boolean,
  job: () => Promise<unknown>,
): Promise<void> {
  const running = new Set<Promise<unknown>>();
  const errors: unknown[] = [];
  let onFinished: (() => void) | undefined;
  let dueAt = performance.now();
  while (shouldContinue() && errors.length === 0) {
    const started: Promise<unknown> = job()
      .catch((error: unknown) => errors.push(error))
      .finally(() => {
        running.delete(started);
        onFinished?.();
      });
    running.add(started);
    if (running.size >= concurrency) {
      await new Promise<void>((resolve) => {
        onFinished = resolve;
      });
    }
    dueAt = Math.max(dueAt + 1000 / perSecond, performance.now() - MAX_LAG);
    if (dueAt > performance.now()) await sleep(dueAt - performance.now());
  }
  await Promise.all(running);
  if (errors.length > 0) throw errors[0];
}
