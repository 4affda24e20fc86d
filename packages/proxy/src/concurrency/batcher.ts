interface Batch<Item, Reply> {
  readonly items: Item[];
  readonly reply: Promise<Reply>;
}

/** Gathers what is wanted in one turn of the event loop, for one script to do it all. */
export class Batcher<Item, Reply> {
  readonly #most: number;
  readonly #send: (items: readonly Item[]) => Promise<Reply>;
  #open: Batch<Item, Reply> | undefined;

  constructor(most: number, send: (items: readonly Item[]) => Promise<Reply>) {
    this.#most = most;
    this.#send = send;
  }

  /** The reply to the item's whole batch, and the item's place in it. */
  add(item: Item): [reply: Promise<Reply>, index: number] {
    if (!this.#open || this.#open.items.length === this.#most) this.#open = this.#start();
    return [this.#open.reply, this.#open.items.push(item) - 1];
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
