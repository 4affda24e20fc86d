// Under the 5 s after which Node, Apache and uvicorn close an idle connection.
export const MAX_IDLE = 4000;

/**
 * How long a connection to one server may lie idle and still be used.
 * A request that meets the server's close cannot be sent again, as it may have arrived. So hookmux closes first.
 */
export class IdleLimit {
  #limit = MAX_IDLE;
  #until = 0;

  get current(): number {
    return performance.now() < this.#until ? this.#limit : MAX_IDLE;
  }

  /** Notes that the server closed a connection that had been idle for so many milliseconds. */
  closedAfter(idle: number): void {
    this.#limit = Math.min(this.current, idle / 2);
    // A very short time is more likely a restart than a rule, and costs most, so it is forgotten soonest.
    this.#until = performance.now() + Math.min(Math.max(this.#limit * 2000, 5000), 600_000);
  }
}
