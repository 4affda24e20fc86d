import { registryFull } from '../../errors/store-errors.js';
import type { Changes } from '../../redis/changes.js';
import { type BackendState, isLive, MAX_REGISTRATIONS, NO_STATE, type Registration, type Registry } from '../store.js';

/** The registrations and backend states of a single replica. */
export class MemoryRegistry implements Registry {
  readonly #changes: Changes;
  readonly #registrations = new Map<string, Registration>();
  readonly #states = new Map<string, BackendState>();

  constructor(changes: Changes) {
    this.#changes = changes;
  }

  cached(name: string): Registration | undefined {
    const registration = this.#registrations.get(name);
    return isLive(registration) ? registration : undefined;
  }

  get(name: string): Promise<Registration | undefined> {
    return Promise.resolve(this.cached(name));
  }

  put(name: string, registration: Registration): Promise<void> {
    if (this.#registrations.size >= MAX_REGISTRATIONS) this.#removeExpired();
    return this.#write(this.#registrations, name, registration);
  }

  delete(name: string): Promise<void> {
    return this.#write(this.#registrations, name, undefined);
  }

  list(): Promise<Map<string, Registration>> {
    this.#removeExpired();
    return Promise.resolve(new Map(this.#registrations));
  }

  cachedState(name: string): BackendState {
    return this.#states.get(name) ?? NO_STATE;
  }

  getState(name: string): Promise<BackendState> {
    return Promise.resolve(this.cachedState(name));
  }

  updateState(name: string, patch: BackendState): Promise<void> {
    const fields = Object.entries({ ...this.cachedState(name), ...patch }).filter(([, value]) => value !== undefined);
    return this.#write(this.#states, name, fields.length > 0 ? Object.fromEntries(fields) : undefined);
  }

  listStates(): Promise<Map<string, BackendState>> {
    return Promise.resolve(new Map(this.#states));
  }

  #write<Value>(values: Map<string, Value>, name: string, value: Value | undefined): Promise<void> {
    if (value === undefined) values.delete(name);
    else if (values.has(name) || values.size < MAX_REGISTRATIONS) values.set(name, value);
    else return Promise.reject(registryFull(MAX_REGISTRATIONS));
    this.#changes.backendChanged(name);
    return Promise.resolve();
  }

  #removeExpired(): void {
    for (const name of this.#registrations.keys()) {
      if (!this.cached(name)) this.#registrations.delete(name);
    }
  }
}
