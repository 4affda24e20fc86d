import type { Message } from '@hookmux/matcher';
import { filterHeaders, getHeader } from '../http/header-list.js';
import type { Webhook } from '../model/webhook.js';
import { fingerprintOf, readProof, writeProof } from './proof.js';
import { badSignature, type Key, type Scheme } from './scheme.js';
import { publicUrls } from './signed-urls.js';
import { clockSkewOf } from './timestamps.js';

/** The age of a signature that most providers' SDKs still accept. */
export const DEFAULT_TOLERANCE = 5 * 60_000;

/** The address to which the provider sent a webhook. */
export interface PublicAddress {
  readonly publicUrl: string | undefined;
  /** The request's whole path on the public listener, as it was sent. */
  readonly path: string;
}

export function prepareKey(secret: string, material: Key['material']): Key {
  return { secret, material, fingerprint: fingerprintOf(secret) };
}

/** Checks webhooks' signatures against the secrets of one service. */
export class Verifier {
  readonly scheme: Scheme;
  readonly keys: readonly Key[];
  readonly tolerance: number;

  constructor(scheme: Scheme, secrets: readonly string[], tolerance = scheme.tolerance ?? DEFAULT_TOLERANCE) {
    this.scheme = scheme;
    this.keys = secrets.map((secret) => prepareKey(secret, scheme.readKey(secret)));
    this.tolerance = tolerance;
  }

  /** Returns the webhook with its proof, or throws `bad_signature`. */
  verify(webhook: Webhook, message: Message, address: PublicAddress): Webhook {
    const signature = this.scheme.readSignature(webhook, message, this.keys);
    const urls = this.#candidateUrls(webhook, address);

    for (const url of urls) {
      // Every key is tried: during a rotation the provider may sign with two, and a backend may have either.
      const keys = this.keys.filter((key) => signature.isSignedWith(key, url));
      if (keys.length === 0) continue;
      if (signature.timestamp !== undefined) this.#assertFresh(signature.timestamp);
      return this.#withProof(webhook, keys, signature.timestamp, url);
    }
    const checkedUrl = urls[0]?.split('?', 1)[0] ?? 'no valid URL';
    const cause = this.scheme.signsUrl ? `checked for ${checkedUrl}` : undefined;
    throw badSignature("The signature is by none of this service's secrets.", cause);
  }

  /** The keys that signed the webhook and are still in the config. */
  keysOf({ proof }: Pick<Webhook, 'proof'>): Key[] {
    const fingerprints = proof === undefined ? [] : readProof(proof).keys;
    return this.keys.filter(({ fingerprint }) => fingerprints.includes(fingerprint));
  }

  #candidateUrls({ headers, search }: Webhook, { publicUrl, path }: PublicAddress): string[] {
    if (!this.scheme.signsUrl) return [''];
    // The query never comes from X-Forwarded-Uri: the one that is verified must be the one that is routed.
    const queries = new Set([search, ...(this.scheme.queryVariants?.(search) ?? [])]);
    const urls = publicUrls(publicUrl, path, headers);
    return [...queries].flatMap((query) => urls.map((url) => url + query));
  }

  #withProof(webhook: Webhook, keys: readonly Key[], timestamp: string | undefined, url: string): Webhook {
    // A secret that is sent in the clear must not be stored or shown. Signing adds it again for each attempt.
    const { secretHeader } = this.scheme;
    const sentSecret = secretHeader && getHeader(webhook.headers, secretHeader);
    const isWithheld = keys.some(({ secret }) => secret === sentSecret);
    return {
      ...webhook,
      headers: isWithheld ? filterHeaders(webhook.headers, (name) => name !== secretHeader) : webhook.headers,
      proof: writeProof({
        keys: keys.map(({ fingerprint }) => fingerprint),
        timestamp,
        url: url === '' ? undefined : url,
        withheld: isWithheld ? true : undefined,
      }),
    };
  }

  #assertFresh(timestamp: string): void {
    const skew = clockSkewOf(timestamp);
    if (skew <= this.tolerance) return;
    throw badSignature(
      `The signed timestamp is ${Math.ceil(skew / 1000)} s off, and signature.tolerance allows ${this.tolerance / 1000} s.`,
    );
  }
}
