import { hash, randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeError } from '../../../errors/describe-error.js';
import { Failure } from '../../failure.js';

const PARTITIONS = 256;
const BLOCK_LENGTH = 16 * 1024;

interface Partition {
  readonly blocks: { readonly position: number; readonly length: number }[];
  unwritten: string;
}

/**
 * Sorts more items than fit in memory into partitions by the hash of a key, so that items with the same key can be
 * compared one partition at a time. They wait in a temporary file, which a small input never needs.
 */
export class PartitionFile<Item> {
  readonly #partitions = Array.from({ length: PARTITIONS }, (): Partition => ({ blocks: [], unwritten: '' }));
  #descriptor: number | undefined;
  #size = 0;

  add(key: string, item: Item): void {
    const partition = this.#partitions[parseInt(hash('sha1', key).slice(0, 4), 16) % PARTITIONS] as Partition;
    partition.unwritten += `,${JSON.stringify(item)}`;
    if (partition.unwritten.length < BLOCK_LENGTH) return;
    const block = Buffer.from(partition.unwritten);
    this.#write(block);
    partition.blocks.push({ position: this.#size, length: block.length });
    partition.unwritten = '';
    this.#size += block.length;
  }

  /** The items of each partition, in the order in which they were added. */
  *partitions(): Generator<Item[]> {
    for (const { blocks, unwritten } of this.#partitions) {
      const written = blocks.map(({ position, length }) => {
        const block = Buffer.allocUnsafe(length);
        readSync(this.#descriptor as number, block, 0, length, position);
        return block.toString();
      });
      yield JSON.parse(`[${(written.join('') + unwritten).slice(1)}]`) as Item[];
    }
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
  }

  #write(block: Buffer): void {
    try {
      this.#descriptor ??= openUnnamedFile();
      writeFileSync(this.#descriptor, block);
    } catch (error) {
      throw new Failure(
        `A large import needs a temporary file: ${describeError(error)}. Set TMPDIR to a folder with room.`,
      );
    }
  }
}

/** A file without a name goes away with the process, however that ends. */
function openUnnamedFile(): number {
  const path = join(tmpdir(), `hookmux-import-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return descriptor;
}
