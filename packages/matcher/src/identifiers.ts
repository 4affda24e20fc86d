import { cleanText } from './decode/charset.js';
import { LimitError } from './errors.js';
import type { ValueSink } from './json/document.js';
import { MAX_IDENTIFIER_BYTES, MAX_IDENTIFIERS } from './limits.js';
import type { Step } from './steps.js';
import type { UnreadableCause } from './unreadable.js';

// Marks the place at which a text was cut off. It is a lone surrogate, which no decoded text can end in.
const CUT_MARK = '\ud800';

/**
 * Collects what one matcher finds in one message. Each value goes through the steps as it is found, so memory is
 * bounded by the limits on identifiers however many values the body holds.
 */
export class Identifiers implements ValueSink {
  /** The first reason why something on the matcher's path could not be read. */
  failure: UnreadableCause | undefined;
  readonly #steps: readonly Step[];
  /** Most matchers find one identifier or none, so the set is made only for a second. */
  #found: string | Set<string> | undefined;

  constructor(steps: readonly Step[]) {
    this.#steps = steps;
  }

  add(value: string | undefined): void {
    this.#applySteps(value, 0);
  }

  /** Adds a value of the body, which should be UTF-8. */
  addBytes(value: Buffer): void {
    const text = cleanText(value);
    if (text === undefined) this.fail('charset');
    else this.add(text);
  }

  /** Adds the start of a value whose end is missing. It counts only if a step ends the identifier before the cut. */
  addStart(value: string): void {
    this.add(value + CUT_MARK);
  }

  fail(cause: UnreadableCause): void {
    this.failure ??= cause;
  }

  clear(): void {
    this.#found = undefined;
  }

  toArray(): string[] {
    if (this.#found === undefined) return [];
    return typeof this.#found === 'string' ? [this.#found] : [...this.#found];
  }

  #applySteps(value: string | undefined, index: number): void {
    // Checked before every step, or `prefix` would make an identifier out of nothing.
    if (value === undefined || value === '') return;
    const step = this.#steps[index];
    if (!step) return this.#keep(value);
    const next = (result: string | undefined): void => this.#applySteps(result, index + 1);
    step(value, next, (cause) => this.fail(cause));
  }

  #keep(identifier: string): void {
    if (identifier.endsWith(CUT_MARK)) return this.fail('malformed');
    if (Buffer.byteLength(identifier) > MAX_IDENTIFIER_BYTES) {
      throw new LimitError(`an identifier is longer than ${MAX_IDENTIFIER_BYTES} bytes`);
    }
    if (this.#found === undefined) {
      this.#found = identifier;
      return;
    }
    if (typeof this.#found === 'string') this.#found = new Set([this.#found]);
    this.#found.add(identifier);
    if (this.#found.size > MAX_IDENTIFIERS) {
      throw new LimitError(`the message has more than ${MAX_IDENTIFIERS} identifiers`);
    }
  }
}
