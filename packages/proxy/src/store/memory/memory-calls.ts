import { type Changes, topics } from '../../redis/changes.js';
import type { Call, Calls } from '../store.js';

/** The calls in flight on a single replica. */
export class MemoryCalls implements Calls {
  readonly #changes: Changes;
  readonly #open = new Map<string, Call>();

  constructor(changes: Changes) {
    this.#changes = changes;
  }

  begin({ lease, ...call }: Call): Promise<boolean> {
    this.#open.set(call.id, call);
    return Promise.resolve(true);
  }

  end(call: Call): void {
    this.#open.delete(call.id);
    this.#changes.emit(topics.callEnded(call.id));
  }

  open(service: string): Promise<Call[]> {
    return Promise.resolve([...this.#open.values()].filter((call) => call.service === service));
  }
}
