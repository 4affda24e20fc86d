import type { Matcher, Message } from '@hookmux/matcher';
import type { Service } from '../config/schema/services.js';
import { HookmuxError } from '../errors/catalogue.js';

/** The body of a 200. A handshake may echo the request, so the type is one that a browser never runs. */
export interface HandshakeResponse {
  readonly type: 'text/plain' | 'application/json';
  readonly body: string;
}

/** A request with which a provider tests the endpoint. No backend owns such a request, so hookmux answers it. */
export interface Handshake {
  /** One line for `hookmux providers`. */
  readonly summary: string;
  /** The service key without which hookmux cannot answer. The request is then routed like any webhook. */
  readonly needs?: 'verifyToken' | 'secret';
  /** The matchers with which this handshake reads the body. */
  readonly bodyMatchers?: readonly Matcher[];
  fits(message: Message, method: string): boolean;
  /** Whether the provider sends this request without a signature. It is then answered unverified. */
  isUnsigned?(message: Message): boolean;
  /** `secret` is the one that signed the request, if any did. */
  answer(message: Message, service: Service, secret: string | undefined): HandshakeResponse;
}

export function plainText(body = ''): HandshakeResponse {
  return { type: 'text/plain', body };
}

export function readChallenge(matcher: Matcher, message: Message): string {
  const [challenge] = matcher.read(message);
  if (challenge === undefined) throw new HookmuxError('bad_request', `The handshake has nothing at ${matcher.text}.`);
  return challenge;
}
