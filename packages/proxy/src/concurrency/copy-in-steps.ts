import { setImmediate as nextIteration } from 'node:timers/promises';

/** Copying this much into fresh memory takes about a millisecond. */
export const STEP_SIZE = 1024 * 1024;

/**
 * Joins chunks in a new buffer that shares its memory with no other, and lets the event loop run between steps.
 * Copying 25 MB at once stops every other request for 20 ms or more.
 */
export async function copyInSteps(chunks: readonly Buffer[]): Promise<Buffer<ArrayBuffer>> {
  const joined = Buffer.allocUnsafeSlow(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let copied = 0;
  let pausedAt = 0;
  for (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += STEP_SIZE) {
      copied += chunk.copy(joined, copied, start, start + STEP_SIZE);
      if (copied - pausedAt < STEP_SIZE) continue;
      pausedAt = copied;
      await nextIteration();
    }
  }
  return joined;
}
