import { createSecretKey, type KeyObject, timingSafeEqual } from 'node:crypto';
import type { Message } from '@hookmux/matcher';
import type { SchemeRules } from '../config/load/presets.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { HeaderList } from '../http/header-list.js';
import type { Webhook } from '../model/webhook.js';

/** A secret, made ready for its scheme once. */
export interface Key {
  readonly secret: string;
  readonly material: KeyObject;
  readonly fingerprint: string;
}

/** What a webhook says of its own signature. */
export interface Claim {
  /** As it was signed: Unix seconds, or milliseconds. */
  readonly timestamp?: string;
  /** Takes the same time wherever a forged signature differs from the true one. */
  isBy(key: Key, url: string): boolean;
}

/** How a provider proves that a webhook is its own. */
export interface Scheme extends SchemeRules {
  /** One line for `hookmux providers`. */
  readonly summary: string;
  readonly signsUrl?: boolean;
  /** A header in which the secret itself may travel. */
  readonly secretHeader?: string;
  readKey(secret: string): KeyObject;
  /** Throws `bad_signature` if the signature is missing or malformed. */
  readClaim(webhook: Webhook, message: Message, keys: readonly Key[]): Claim;
  readonly signer?: Signer;
}

export interface Signing {
  /** Still with the provider's signature. */
  readonly webhook: Webhook;
  /** All of them sign where the header has room for several, else the first. */
  readonly keys: readonly [Key, ...Key[]];
  readonly timestamp: string;
  readonly url: string;
}

export interface Signer {
  /** The headers that hold a signature, in lower case. */
  readonly headers: readonly string[];
  /** The age in milliseconds at which the provider's SDK refuses a signature, if that is not five minutes. */
  readonly sdkTolerance?: number;
  /** For a scheme whose `secret` can only verify: reads a backend's key, which can sign. */
  readOwnKey?(secret: string): KeyObject;
  /** The headers to set. */
  sign(signing: Signing): HeaderList;
}

export function textKey(secret: string): KeyObject {
  return createSecretKey(secret, 'utf8');
}

/** Compares in constant time. The length of a digest is no secret. */
export function digestsMatch(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

export function isTimestamp(text: string | undefined): text is string {
  return text !== undefined && /^\d{1,15}$/.test(text);
}

export function badSignature(message: string, cause?: string): HookmuxError {
  return new HookmuxError('bad_signature', message, { cause });
}

export function malformed(what: string): HookmuxError {
  return badSignature(`${what} is missing or malformed.`);
}
