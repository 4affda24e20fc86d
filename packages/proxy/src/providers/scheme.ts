import { createSecretKey, type KeyObject, timingSafeEqual } from 'node:crypto';
import type { Matcher, Message } from '@hookmux/matcher';
import type { SchemeRules } from '../config/load/presets.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { HeaderList } from '../http/header-list.js';
import type { Webhook } from '../model/webhook.js';

/** A secret from the config, with the key that its scheme derives from it. */
export interface Key {
  readonly secret: string;
  readonly material: KeyObject;
  readonly fingerprint: string;
}

/** The signature that a webhook carries, parsed but not yet verified. */
export interface ReceivedSignature {
  /** The signed timestamp as it was sent, in Unix seconds or milliseconds. */
  readonly timestamp?: string;
  /** Compares in constant time. `url` is empty for a scheme that does not sign the URL. */
  isSignedWith(key: Key, url: string): boolean;
}

/** A signature scheme: how a provider proves that a webhook is its own. */
export interface Scheme extends SchemeRules {
  /** One line for `hookmux providers`. */
  readonly summary: string;
  readonly signsUrl?: boolean;
  /** The default of `signature.tolerance` in milliseconds, where five minutes would refuse genuine webhooks. */
  readonly tolerance?: number;
  /** A header in which the provider may send the secret itself. */
  readonly secretHeader?: string;
  /** The matchers with which `readSignature` reads the body. */
  readonly bodyMatchers?: readonly Matcher[];
  readKey(secret: string): KeyObject;
  /** Throws `bad_signature` if the signature is missing or malformed. */
  readSignature(webhook: Webhook, message: Message, keys: readonly Key[]): ReceivedSignature;
  /** Other spellings of a query, with the same parameters, that the provider may have signed. */
  queryVariants?(search: string): string[];
  /** Signs webhooks afresh. Absent if the signature is in the body, which hookmux never changes. */
  readonly signer?: Signer;
}

export interface SignatureInput {
  /** The webhook, still with the provider's signature. */
  readonly webhook: Webhook;
  /** Every key signs if the header can carry several signatures. Otherwise only the first does. */
  readonly keys: readonly [Key, ...Key[]];
  readonly timestamp: string;
  readonly url: string;
}

export interface Signer {
  /** The headers that contain a signature, in lower case. */
  readonly headers: readonly string[];
  /** The age in milliseconds at which the provider's SDK refuses a signature, if that is not five minutes. */
  readonly sdkTolerance?: number;
  /** Reads a backend's private key, for a scheme whose `secret` is a public key and so cannot sign. */
  readOwnKey?(secret: string): KeyObject;
  /** Returns the headers to set. */
  sign(input: SignatureInput): HeaderList;
}

export function textKey(secret: string): KeyObject {
  return createSecretKey(secret, 'utf8');
}

/** Compares in constant time, except for the length, which is no secret. */
export function digestsMatch(given: string, expected: string): boolean {
  const givenBytes = Buffer.from(given);
  const expectedBytes = Buffer.from(expected);
  return givenBytes.length === expectedBytes.length && timingSafeEqual(givenBytes, expectedBytes);
}

export function badSignature(message: string, cause?: string): HookmuxError {
  return new HookmuxError('bad_signature', message, { cause });
}

export function malformed(what: string): HookmuxError {
  return badSignature(`${what} is missing or malformed.`);
}
