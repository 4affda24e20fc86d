import type { Message } from '@hookmux/matcher';
import { filterHeaders, getHeader } from '../http/header-list.js';
import type { Webhook } from '../model/webhook.js';
import { driftOf, fingerprintOf, readProof, writeProof } from './proof.js';
import { badSignature, type Key, type Scheme } from './scheme.js';
import { publicUrls } from './urls.js';

/** What the providers' SDKs allow, unless they say otherwise. */
export const USUAL_TOLERANCE = 5 * 60_000;

/** Where a webhook arrived. */
export interface Arrival {
  readonly publicUrl: string | undefined;
  /** As sent, from `/h/` on. */
  readonly path: string;
}

export function prepareKey(secret: string, material: Key['material']): Key {
  return { secret, material, fingerprint: fingerprintOf(secret) };
}

/** Checks webhooks against the secrets of one service. */
export class Verifier {
  readonly scheme: Scheme;
  readonly keys: readonly Key[];
  readonly tolerance: number;

  constructor(scheme: Scheme, secrets: readonly string[], tolerance = USUAL_TOLERANCE) {
    this.scheme = scheme;
    this.keys = secrets.map((secret) => prepareKey(secret, scheme.readKey(secret)));
    this.tolerance = tolerance;
  }

  /** The webhook with its proof. Throws `bad_signature`. */
  verify(webhook: Webhook, message: Message, { publicUrl, path }: Arrival): Webhook {
    const { signsUrl, secretHeader } = this.scheme;
    const claim = this.scheme.readClaim(webhook, message, this.keys);
    const urls = signsUrl ? publicUrls(publicUrl, path, webhook) : [''];

    for (const url of urls) {
      // All are tried, since during a rotation the provider may sign with two and a backend may hold either.
      const keys = this.keys.filter((key) => claim.isBy(key, url));
      if (keys.length === 0) continue;
      const { timestamp } = claim;
      if (timestamp !== undefined) this.#refuseStale(timestamp);

      // A secret that travels in the clear must not be stored or shown. Signing puts it back for each attempt.
      const sent = secretHeader && getHeader(webhook.headers, secretHeader);
      const withheld = keys.some(({ secret }) => secret === sent) || undefined;
      const headers = withheld ? filterHeaders(webhook.headers, (name) => name !== secretHeader) : webhook.headers;
      const fingerprints = keys.map(({ fingerprint }) => fingerprint);
      return {
        ...webhook,
        headers,
        proof: writeProof({ keys: fingerprints, timestamp, url: url || undefined, withheld }),
      };
    }
    const checked = signsUrl ? `checked for ${urls[0]?.split('?', 1)[0] ?? 'no valid URL'}` : undefined;
    throw badSignature("The signature is by none of this service's secrets.", checked);
  }

  /** Those of the service's present keys that signed the webhook. */
  keysOf({ proof }: Pick<Webhook, 'proof'>): Key[] {
    const signed = proof === undefined ? [] : readProof(proof).keys;
    return this.keys.filter(({ fingerprint }) => signed.includes(fingerprint));
  }

  #refuseStale(timestamp: string): void {
    const drift = driftOf(timestamp);
    if (drift <= this.tolerance) return;
    throw badSignature(
      `The signed timestamp is ${Math.ceil(drift / 1000)} s off, and signature.tolerance allows ${this.tolerance / 1000} s.`,
    );
  }
}
