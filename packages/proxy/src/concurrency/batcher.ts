interface Batch<Item, Reply> {
  readonly items: Item[];
  readonly reply: Promise<Reply>;
}

/** Collects the items that are added in one tick of the event loop, and sends them together, as in one Redis script. */
export class Batcher<Item, Reply> {
  readonly #maxSize: number;
  readonly #send: (items: readonly Item[]) => Promise<Reply>;
  #open: Batch<Item, Reply> | undefined;

  constructor(maxSize: number, send: (items: readonly Item[]) => Promise<Reply>) {
    this.#maxSize = maxSize;
    this.#send = send;
  }

  /** The reply to the item's whole batch, and the item's index in that batch. */
  add(item: Item): [reply: Promise<Reply>, index: number] {
    if (!this.#open || this.#open.items.length === this.#maxSize) this.#open = this.#start();
    const { items, reply } = this.#open;
    items.push(item);
    return [reply, items.length - 1];
  }

  #start(): Batch<Item, Reply> {
    const items: Item[] = [];
    const reply = new Promise(setImmediate).then(() => {
      if (this.#open?.items === items) this.#open = undefined;
      return this.#send(items);
    });
    return { items, reply };
  }
}
