import { hash } from 'node:crypto';

/**
 * The record that a webhook's signature was verified, with all that is needed to sign it afresh later.
 * The record is stored with a queued webhook for days, so fields may be added but must never change their meaning.
 */
export interface Proof {
  /** The fingerprints of the secrets that signed the webhook. */
  readonly keys: readonly string[];
  /** The signed timestamp, in Unix seconds or milliseconds as the provider wrote it. */
  readonly timestamp?: string;
  /** The signed URL. */
  readonly url?: string;
  /** The body is only a part of the one that was signed. */
  readonly split?: true;
  /** A header that contained the secret itself was removed, and must be added again for each attempt. */
  readonly withheld?: true;
}

export function writeProof(proof: Proof): string {
  return JSON.stringify(proof);
}

export function readProof(text: string): Proof {
  return JSON.parse(text) as Proof;
}

/** A short hash that identifies a secret. It reveals no more than any signature made with that secret does. */
export function fingerprintOf(secret: string): string {
  return hash('sha256', `hookmux proof ${secret}`).slice(0, 16);
}
