import { randomInt } from 'node:crypto';

const TIME_DIGITS = 9;
const SOURCE_DIGITS = 5;
const COUNTER_DIGITS = 4;

/** Makes ids that sort by their time: in base 36, the time, a random number for this source, and a counter. */
export class SortableIds {
  readonly #source = toDigits(randomInt(36 ** SOURCE_DIGITS), SOURCE_DIGITS);
  #counter = 0;
  #lastTime = 0;
  #lastPrefix = '';

  next(time: number): string {
    // Writing a number beyond 32 bits in base 36 is slow, and a busy replica asks many times in one millisecond.
    if (time !== this.#lastTime) this.#lastPrefix = idPrefixOf(time) + this.#source;
    this.#lastTime = time;
    this.#counter = (this.#counter + 1) % 36 ** COUNTER_DIGITS;
    return this.#lastPrefix + toDigits(this.#counter, COUNTER_DIGITS);
  }
}

/** The prefix sorts after every id of an earlier time, and before every id of this time. */
export function idPrefixOf(time: number): string {
  return toDigits(time, TIME_DIGITS);
}

export function timeOfId(id: string): number {
  return parseInt(id.slice(0, TIME_DIGITS), 36);
}

export function isIdOrPrefix(text: string): boolean {
  return /^[0-9a-z]{9}([0-9a-z]{9})?$/.test(text);
}

function toDigits(value: number, count: number): string {
  return value.toString(36).padStart(count, '0');
}
