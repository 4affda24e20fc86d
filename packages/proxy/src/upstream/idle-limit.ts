// This is less than the 5 s after which Node, Apache and uvicorn close an idle connection.
export const MAX_IDLE = 4000;

/**
 * How long a connection to one server may lie idle and still be used.
 * A request that meets the server's close cannot be sent again, as it may have arrived. So hookmux closes first.
 */
export class IdleLimit {
  #limit = MAX_IDLE;
  #expiresAt = 0;

  get current(): number {
    return performance.now() < this.#expiresAt ? this.#limit : MAX_IDLE;
  }

  /** Notes that the server closed a connection that had been idle for so many milliseconds. */
  closedAfter(idle: number): void {
    this.#limit = Math.min(this.current, idle / 2);
    // A close after a very short time is more likely a restart than the server's rule, and a short limit costs the most
    // connections. So the shorter the limit, the sooner it expires: after 5 s to 10 minutes.
    this.#expiresAt = performance.now() + Math.min(Math.max(this.#limit * 2000, 5000), 600_000);
  }
}
