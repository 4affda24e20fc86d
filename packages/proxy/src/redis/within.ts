/** Rejects if `work` has not settled within `timeout` milliseconds. The work itself goes on. */
export function within<Result>(timeout: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    // A stall of this process must not be blamed on Redis. The last quarter is timed separately, because the command
    // may have been sent only after the stall, and setImmediate lets a reply that has already arrived be read first.
    const giveUp = (): void => {
      setImmediate(() => reject(new Error(`No reply within ${Math.round(timeout)} ms.`)));
    };
    let timer = setTimeout(() => {
      timer = setTimeout(giveUp, timeout / 4);
    }, timeout * 0.75);
    const stopTimer = (): void => clearTimeout(timer);
    work.then(stopTimer, stopTimer);
    work.then(resolve, reject);
  });
}
