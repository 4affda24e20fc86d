/**
 * Counts unfinished work, so that a shutdown can wait for it. Counting connections would not do: an outbound call that
 * learns goes on after its client has left.
 */
export class WaitGroup {
  #open = 0;
  readonly #waiting: (() => void)[] = [];

  begin(): void {
    this.#open += 1;
  }

  end(): void {
    this.#open -= 1;
    if (this.#open > 0 || this.#waiting.length === 0) return;
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  /** Resolves when none is left, or at the deadline (by `Date.now()`). */
  idle(deadline: number): Promise<void> {
    if (this.#open === 0) return Promise.resolve();
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.max(0, deadline - Date.now()));
      this.#waiting.push(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }
}
