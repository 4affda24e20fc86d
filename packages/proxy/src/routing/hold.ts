import { topics } from '../redis/changes.js';
import type { Call, Store } from '../store/store.js';

// Covers what no message announces: a lease that ran out, or a gap in the subscription.
const POLL_EVERY = 250;

/** One webhook's wait for the calls that were in flight as it arrived. */
export class Hold {
  readonly #store: Store;
  readonly #service: string;
  readonly #deadline: number;
  /** The calls that have not ended yet, by their topic. */
  readonly #open = new Map<string, Call>();
  #mappingChanged = false;
  #unwatch: (() => void) | undefined;
  #onChange: (() => void) | undefined;

  constructor(store: Store, service: string, duration: number) {
    this.#store = store;
    this.#service = service;
    this.#deadline = performance.now() + duration;
  }

  /** Notes the calls in flight, or those of `only` that still are. The mappings must be read after this, not before. */
  async begin(identifiers: readonly string[], only: readonly string[] | undefined): Promise<void> {
    for (const call of await this.#store.calls.open(this.#service)) {
      if (only?.includes(call.id) ?? true) this.#open.set(topics.callEnded(call.id), call);
    }
    if (this.#open.size === 0) return;

    const mappings = identifiers.map((identifier) => topics.mapping(this.#service, identifier));
    this.#unwatch = this.#store.changes.watch([...this.#open.keys(), ...mappings], (topic) => {
      if (topic.startsWith(topics.callEnded(''))) this.#open.delete(topic);
      else this.#mappingChanged = true;
      this.#onChange?.();
    });
    // A call that ended just before the watch began would otherwise cost a whole poll.
    await this.#poll();
  }

  calls(): Call[] {
    return [...this.#open.values()];
  }

  /** Waits until it is worth reading the mappings again. False if the time is up. */
  async wait(counts: (call: Call) => boolean): Promise<boolean> {
    const left = this.#deadline - performance.now();
    if (left <= 0) return false;
    const isDone = (): boolean => this.#mappingChanged || !this.calls().some(counts);
    if (!isDone()) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, Math.min(left, POLL_EVERY));
        this.#onChange = () => isDone() && resolve(clearTimeout(timer));
      });
    }
    if (!isDone()) await this.#poll();
    this.#mappingChanged = false;
    return true;
  }

  end(): void {
    this.#unwatch?.();
  }

  async #poll(): Promise<void> {
    const open = new Set((await this.#store.calls.open(this.#service)).map(({ id }) => id));
    for (const [topic, { id }] of this.#open) if (!open.has(id)) this.#open.delete(topic);
  }
}
