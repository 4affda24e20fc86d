import type { Matcher, Message } from '@hookmux/matcher';
import type { Service } from '../config/schema/services.js';
import { HookmuxError } from '../errors/catalogue.js';

/** The body of a 200. Neither type can run in a browser, whatever was echoed into it. */
export interface HandshakeResponse {
  readonly type: 'text/plain' | 'application/json';
  readonly body: string;
}

/** A request by which a provider tests the endpoint. It is for no backend, so hookmux answers it. */
export interface Handshake {
  /** One line for `hookmux providers`. */
  readonly summary: string;
  /** The provider never signs it, so it is answered unverified. */
  readonly isUnsigned?: boolean;
  /** Without this key of the service hookmux cannot answer, and the request is a webhook like any other. */
  readonly needs?: 'verifyToken' | 'secret';
  fits(message: Message, method: string): boolean;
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
