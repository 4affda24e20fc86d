/** The names of changes. They are also the messages that replicas publish, so they are part of the stored format. */
export const topics = {
  mapping: (service: string, identifier: string): string => `map:${service}:${identifier}`,
  /** Follows a mapping's own topic when an operator set or deleted it. */
  manualChange: (mappingTopic: string): string => `manual:${mappingTopic}`,
  callEnded: (id: string): string => `call:${id}`,
  backend: (name: string): string => `backend:${name}`,
  backendState: (name: string): string => `state:${name}`,
  recovering: 'recovering',
} as const;

type Listener = (topic: string) => void;

/** Brings other replicas' changes to a topic here, for as long as somebody watches it. */
export interface RemoteTopics {
  add(topic: string): void;
  remove(topic: string): void;
}

/** Reports changes in the store, on this replica and on others. A report can be lost, so watchers must also poll. */
export class Changes {
  readonly #remote: RemoteTopics | undefined;
  readonly #listeners = new Map<string, Set<Listener>>();
  readonly #mappedHereListeners: ((service: string, identifier: string) => void)[] = [];
  readonly #backendListeners = new Set<(name: string) => void>();

  constructor(remote?: RemoteTopics) {
    this.#remote = remote;
  }

  /**
   * Watch first and read second: a change then shows in the read or is reported. Each topic costs a Redis
   * subscription, so watch only what is needed. Returns the function that stops watching.
   */
  watch(watched: readonly string[], listener: Listener): () => void {
    for (const topic of watched) this.#addListener(topic, listener);
    return () => {
      for (const topic of watched) this.#removeListener(topic, listener);
    };
  }

  emit(topic: string): void {
    this.#listeners.get(topic)?.forEach((listener) => listener(topic));
  }

  /** For work that one replica should do when an identifier gets an owner: the replica that wrote it. */
  onMappedHere(listener: (service: string, identifier: string) => void): void {
    this.#mappedHereListeners.push(listener);
  }

  mappedHere(service: string, identifier: string): void {
    this.emit(topics.mapping(service, identifier));
    for (const listener of this.#mappedHereListeners) listener(service, identifier);
  }

  /**
   * Fires on every replica, at least once, when a name's registration or state has been written and this replica's
   * copy has it. Returns the function that stops listening.
   */
  onBackendChanged(listener: (name: string) => void): () => void {
    this.#backendListeners.add(listener);
    return () => {
      this.#backendListeners.delete(listener);
    };
  }

  backendChanged(name: string): void {
    for (const listener of this.#backendListeners) listener(name);
  }

  #addListener(topic: string, listener: Listener): void {
    const listeners = this.#listeners.get(topic);
    if (listeners) {
      listeners.add(listener);
      return;
    }
    this.#listeners.set(topic, new Set([listener]));
    this.#remote?.add(topic);
  }

  #removeListener(topic: string, listener: Listener): void {
    const listeners = this.#listeners.get(topic);
    if (!listeners) return;
    listeners.delete(listener);
    if (listeners.size > 0) return;
    this.#listeners.delete(topic);
    this.#remote?.remove(topic);
  }
}
