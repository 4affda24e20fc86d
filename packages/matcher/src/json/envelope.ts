import { LimitError } from '../errors.js';
import { MAX_IDENTIFIERS } from '../limits.js';
import type { JsonPath, Key } from '../syntax/json-path.js';
import { findChild, findMember } from './find.js';
import { ABSENT, firstItem, kindAt, nextItem, skipSpace, skipValue } from './scan.js';

/**
 * The document, or an item of an array that the path crosses with `*`, as offsets. Its own items lie between `headEnd`
 * and `tailStart`; an element of the batch is all head.
 */
interface Item {
  readonly start: number;
  headEnd: number;
  tailStart: number;
  readonly end: number;
  /** The start of the following item, past the comma. */
  readonly next: number;
}

/** The items from the document down to one element. */
export type Element = readonly Item[];

/** The elements at `path`, which ends in `*`. Undefined if the document is malformed anywhere. */
export function findElements(bytes: Buffer, path: JsonPath): Element[] | undefined {
  const elements: Element[] = [];

  /** False if a key on the path is repeated: its second value would reach every owner unsplit. */
  function visit(at: number, depth: number, outer: Element, item: Item): boolean {
    const segment = path[depth];
    if (segment === undefined) {
      elements.push([...outer, item]);
      if (elements.length <= MAX_IDENTIFIERS) return true;
      throw new LimitError(`the batch has more than ${MAX_IDENTIFIERS} elements`);
    }
    if (segment.kind === 'key') {
      const child = findChild(bytes, at, segment, depth);
      if (child === ABSENT) return true;
      const isAmbiguous = kindAt(bytes, at) === 'object' && isRepeated(bytes, child, segment, depth + 1);
      return !isAmbiguous && visit(child, depth + 1, outer, item);
    }
    if (kindAt(bytes, at) !== 'array') return true;

    const enclosing = [...outer, item];
    item.headEnd = firstItem(bytes, at, 'array');
    for (let start = item.headEnd; start !== ABSENT;) {
      const end = skipValue(bytes, start, depth + 1);
      const next = nextItem(bytes, end, 'array');
      const found = elements.length;
      if (!visit(start, depth + 1, enclosing, createItem(start, end, next))) return false;
      // An item with no elements inside is one itself. Otherwise no part would carry it, and it would be lost.
      if (elements.length === found) visit(start, path.length, enclosing, createItem(start, end, next));
      item.tailStart = end;
      start = next;
    }
    return true;
  }

  const root = skipSpace(bytes, 0);
  const isWellFormed = skipSpace(bytes, skipValue(bytes, root, 0)) === bytes.length;
  return isWellFormed && visit(root, 0, [], createItem(0, bytes.length, ABSENT)) ? elements : undefined;
}

/** The bytes that surround an element when the envelope holds it alone. */
export function envelopeSize(element: Element): number {
  return element.slice(0, -1).reduce((size, item) => size + item.headEnd - item.start + item.end - item.tailStart, 0);
}

/** The document with only `elements`, which are in order. Every byte comes from the original, separators included. */
export function enclose(bytes: Buffer, elements: readonly Element[]): Buffer {
  const pieces: Buffer[] = [];
  const close = (items: Element): void => {
    for (const item of items.toReversed()) pieces.push(bytes.subarray(item.tailStart, item.end));
  };

  let open: Element = [];
  for (const element of elements) {
    const shared = element.findIndex((item, level) => item !== open[level]);
    close(open.slice(shared));
    const sibling = open[shared];
    if (sibling) pieces.push(bytes.subarray(sibling.end, sibling.next));
    for (const item of element.slice(shared)) pieces.push(bytes.subarray(item.start, item.headEnd));
    open = element;
  }
  close(open);
  return Buffer.concat(pieces);
}

function createItem(start: number, end: number, next: number): Item {
  return { start, headEnd: end, tailStart: end, end, next };
}

function isRepeated(bytes: Buffer, value: number, key: Key, depth: number): boolean {
  const nextMember = nextItem(bytes, skipValue(bytes, value, depth), 'object');
  return findMember(bytes, nextMember, key, depth) !== ABSENT;
}
