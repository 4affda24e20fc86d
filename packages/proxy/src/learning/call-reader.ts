import { createMessage, LimitError, type Matcher, type Message, type MessageParts } from '@hookmux/matcher';
import type { Reservation } from '../concurrency/memory-budget.js';
import { type MessageCondition, readFromSide } from '../config/schema/message-condition.js';
import type { BodyReader } from '../http/body-reader.js';
import type { NotLearned } from '../model/outcome.js';

/** A body as far as it was read. Both fields are undefined if no rule needs it. */
export interface ReadBody {
  readonly bytes?: Buffer;
  /** With `cut`, `bytes` has what came. With the others there are no bytes. */
  readonly problem?: 'cut' | 'too_large' | 'overloaded';
}

export interface CallReaderOptions {
  readonly bodyReader: BodyReader;
  /** Every matcher that may read the call or its response. */
  readonly matchers: readonly Matcher[];
  readonly maxBodySize: number;
  /** Is charged for the decoded copies of the bodies. */
  readonly reservation: Reservation;
  readonly onProblem: (problem: NotLearned) => void;
}

type Head = Pick<MessageParts, 'headers' | 'path' | 'query'>;

/** Reads an outbound call and its response with matchers. A body that cannot be read gives nothing, and never throws. */
export class CallReader {
  readonly #options: CallReaderOptions;
  #request: Message | undefined;
  #response: Message | undefined;
  #isResponseWhole = true;

  constructor(options: CallReaderOptions) {
    this.#options = options;
  }

  needsBody(side: Matcher['side']): boolean {
    return this.#options.matchers.some((matcher) => matcher.side === side && matcher.needsBody);
  }

  async setRequest(head: Head, body: ReadBody): Promise<void> {
    this.#response = undefined;
    this.#request = await this.#prepare('req', head, body);
  }

  async setResponse(head: Head, body: ReadBody): Promise<void> {
    this.#isResponseWhole = body.problem === undefined;
    this.#response = await this.#prepare('res', head, body);
  }

  /** Whether a matcher has failed to read a body, as opposed to finding nothing in it. */
  isUnreadable(): boolean {
    return this.#request?.unreadable() !== undefined || this.#response?.unreadable() !== undefined;
  }

  /** Whether a value that the matchers did not find is certainly absent. */
  isComplete(): boolean {
    return this.#isResponseWhole && !this.isUnreadable();
  }

  read(matchers: readonly Matcher[]): string[] {
    const values: string[] = [];
    for (const matcher of matchers) {
      const found = this.#guard((request) => readFromSide(matcher, request, this.#response));
      if (found) values.push(...found);
    }
    return values;
  }

  fits(condition: MessageCondition | undefined): boolean {
    return !condition || (this.#guard((request) => condition.fits(request, this.#response)) ?? false);
  }

  async #prepare(side: Matcher['side'], head: Head, { bytes, problem }: ReadBody): Promise<Message> {
    const { bodyReader, matchers, maxBodySize, reservation, onProblem } = this.#options;
    if (problem !== undefined && problem !== 'cut') onProblem(problem);
    const own = matchers.filter((matcher) => matcher.side === side);
    const parts = { body: bytes, isCut: problem === 'cut', maxBodySize, ...head };
    try {
      const message = await bodyReader.prepare(parts, own);
      if (reservation.tryGrow(message.decodedSize)) return message;
      onProblem('overloaded');
    } catch (error) {
      onProblem(error instanceof LimitError ? 'too_large' : 'overloaded');
    }
    // The matchers that need no body still apply.
    this.#isResponseWhole &&= side === 'req';
    return createMessage({ ...head, maxBodySize });
  }

  #guard<Result>(read: (request: Message) => Result): Result | undefined {
    try {
      return this.#request && read(this.#request);
    } catch (error) {
      this.#options.onProblem(error instanceof LimitError ? 'too_large' : 'dropped');
      return undefined;
    }
  }
}
