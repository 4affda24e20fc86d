/** The names of changes. They are also the messages that replicas publish, so they are part of the stored format. */
export const topics = {
  mapping: (service: string, identifier: string): string => `map:${service}:${identifier}`,
  /** Follows a mapping's own topic when it was an operator who set or deleted it. */
  overruled: (mappingTopic: string): string => `manual:${mappingTopic}`,
  callEnded: (id: string): string => `call:${id}`,
  backend: (name: string): string => `backend:${name}`,
  recovering: 'recovering',
} as const;

type Listener = (topic: string) => void;

/** Tells of changes in the store, on this replica and on others. It is a hint: a change may go untold. */
export class Changes {
  readonly #listeners = new Map<string, Set<Listener>>();
  readonly #mappedHere: ((service: string, identifier: string) => void)[] = [];

  /** Returns the function that stops listening. */
  watch(watched: readonly string[], listener: Listener): () => void {
    for (const topic of watched) this.#listeners.set(topic, (this.#listeners.get(topic) ?? new Set()).add(listener));
    return () => {
      for (const topic of watched) {
        const listeners = this.#listeners.get(topic);
        if (listeners?.delete(listener) && listeners.size === 0) this.#listeners.delete(topic);
      }
    };
  }

  emit(topic: string): void {
    this.#listeners.get(topic)?.forEach((listener) => listener(topic));
  }

  /** For work that one replica should do when an identifier gets an owner: the replica that wrote it. */
  onMappedHere(listener: (service: string, identifier: string) => void): void {
    this.#mappedHere.push(listener);
  }

  mappedHere(service: string, identifier: string): void {
    this.emit(topics.mapping(service, identifier));
    for (const listener of this.#mappedHere) listener(service, identifier);
  }
}
