import type { Socket } from 'node:net';
import { MAX_RESPONSE_HEAD_SIZE } from '../http/header-policy.js';

const STATUS_OFFSET = 'HTTP/1.1 '.length;
const STATUS_END = 'HTTP/1.1 100'.length;
const DIGIT_ONE = 0x31;
// 101 ends HTTP on the connection, so it is left for undici to refuse.
const INTERIM_START = /^HTTP\/1\.[01] 1(?!01)\d\d/;
const HEAD_END = '\r\n\r\n';

/**
 * Removes interim (1xx) responses from what a socket receives. A client must accept a `100 Continue` that it has not
 * asked for (RFC 9110 §15.2), and IIS sends one, but undici 7 closes the connection on it.
 */
export class InterimFilter {
  #isAtHead = false;
  /** The start of a response head that is still too short to classify or to remove. */
  #held: Buffer | undefined;

  /** `push` is how a stream is given its data, so this sees the bytes before any reader does. */
  attach(socket: Socket): void {
    const push = socket.push.bind(socket);
    this.#held = undefined;
    socket.push = (chunk: Buffer | null) => {
      if (!this.#isAtHead || chunk === null) return push(chunk);
      const rest = this.#filter(chunk);
      return rest === undefined || push(rest);
    };
  }

  /** Call this for each request. The bytes that come next are then the start of a response. */
  expectResponse(): void {
    this.#isAtHead = true;
  }

  /** Returns the bytes from the start of the final response, once that is known. */
  #filter(chunk: Buffer): Buffer | undefined {
    let bytes = this.#held ? Buffer.concat([this.#held, chunk]) : chunk;
    while (bytes.length >= STATUS_END) {
      if (!isInterim(bytes)) return this.#release(bytes);
      const end = bytes.indexOf(HEAD_END);
      if (end === -1) break;
      bytes = bytes.subarray(end + HEAD_END.length);
    }
    if (bytes.length > MAX_RESPONSE_HEAD_SIZE) return this.#release(bytes);
    this.#held = bytes;
    return undefined;
  }

  #release(bytes: Buffer): Buffer {
    this.#isAtHead = false;
    this.#held = undefined;
    return bytes;
  }
}

function isInterim(bytes: Buffer): boolean {
  return bytes[STATUS_OFFSET] === DIGIT_ONE && INTERIM_START.test(bytes.toString('latin1', 0, STATUS_END));
}
