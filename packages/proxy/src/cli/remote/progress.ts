const STEPS_PER_REDRAW = 500;
const MOST_LINES = 20;
const LEAST_PER_LINE = 500;
const ROWS_PER_LINE = 200_000;
const CLEAR_LINE = '\r\x1b[K';

/** Reports on standard error: on one line that is redrawn for a terminal, and in a few lines for a log. */
export class Progress {
  readonly #total: number | undefined;
  readonly #perLine: number;
  #done = 0;

  /** Without a total, it counts the rows of a file that is being checked. */
  constructor(total?: number) {
    this.#total = total;
    this.#perLine = total === undefined ? ROWS_PER_LINE : Math.max(LEAST_PER_LINE, Math.ceil(total / MOST_LINES));
  }

  step(): void {
    const { isTTY } = process.stderr;
    this.#done++;
    if (this.#done % (isTTY ? STEPS_PER_REDRAW : this.#perLine) !== 0) return;
    process.stderr.write(isTTY ? CLEAR_LINE + this.#describe() : `${this.#describe()}\n`);
  }

  say(line: string): void {
    this.clear();
    console.error(line);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }

  #describe(): string {
    const done = this.#done.toLocaleString('en');
    if (this.#total === undefined) return `Checked ${done} rows`;
    return `${done} of ${this.#total.toLocaleString('en')} (${Math.floor((100 * this.#done) / this.#total)}%)`;
  }
}
