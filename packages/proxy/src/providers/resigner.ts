import type { Service } from '../config/schema/services.js';
import type { Backend } from '../model/backend.js';
import { filterHeaders, type HeaderList, setHeaders } from '../http/header-list.js';
import type { Webhook } from '../model/webhook.js';
import type { Proof } from './proof.js';
import type { Key, Signer } from './scheme.js';
import { backendUrl } from './signed-urls.js';
import { clockSkewOf, freshTimestamp } from './timestamps.js';
import { DEFAULT_TOLERANCE, prepareKey, type Verifier } from './verifier.js';

// A signature must still be valid when it reaches the backend, even if the backend's clock runs ahead.
const MARGIN = 30_000;

export function withoutSignature(headers: HeaderList, signer: Signer): HeaderList {
  return filterHeaders(headers, (name) => !signer.headers.includes(name));
}

/** Signs the verified webhooks of one service afresh, when the provider's signature would fail at the backend. */
export class Resigner {
  readonly #service: Service;
  readonly #verifier: Verifier;
  readonly #signer: Signer;
  readonly #maxAge: number;
  /** Backends' own keys, by their secret. */
  readonly #ownKeys = new Map<string, Key>();

  constructor(service: Service, verifier: Verifier, signer: Signer) {
    const tolerance = Math.min(verifier.tolerance, signer.sdkTolerance ?? DEFAULT_TOLERANCE);
    this.#service = service;
    this.#verifier = verifier;
    this.#signer = signer;
    this.#maxAge = tolerance - Math.min(MARGIN, tolerance / 2);
  }

  /**
   * Returns the webhook's own headers if its signature will be valid at this backend, and otherwise freshly signed
   * ones.
   */
  headersFor(backend: Backend, webhook: Webhook, proof: Proof, path: string): HeaderList {
    const ownKey = this.#ownKeyOf(backend);
    const [key, ...otherKeys] = ownKey ? [ownKey] : this.#serviceKeys(proof);
    if (!key) return proof.split ? withoutSignature(webhook.headers, this.#signer) : webhook.headers;

    const address = this.#verifier.scheme.signsUrl ? backendUrl(this.#service, backend, webhook, path) : undefined;
    if (this.#stillHolds(proof, key, address?.url)) return webhook.headers;

    const signature = this.#signer.sign({
      webhook,
      keys: [key, ...otherKeys],
      timestamp: freshTimestamp(proof.timestamp),
      url: address?.url ?? '',
    });
    // A backend with its own secret must get nothing that was made with the provider's.
    const headers = ownKey || proof.split ? withoutSignature(webhook.headers, this.#signer) : webhook.headers;
    return setHeaders(headers, [...signature, ...(address?.headers ?? [])]);
  }

  /** Whether a backend that verifies with this key, at this URL, will accept the provider's signature. */
  #stillHolds(proof: Proof, key: Key, url: string | undefined): boolean {
    if (proof.split || proof.withheld || proof.url !== url) return false;
    if (!proof.keys.includes(key.fingerprint)) return false;
    return proof.timestamp === undefined || clockSkewOf(proof.timestamp) <= this.#maxAge;
  }

  /** The keys that signed the webhook. If they have all been rotated out of the config, the first that is in it. */
  #serviceKeys(proof: Proof): readonly Key[] {
    // The service's key is a public key, which cannot sign.
    if (this.#signer.readOwnKey) return [];
    const { keys } = this.#verifier;
    const signingKeys = keys.filter(({ fingerprint }) => proof.keys.includes(fingerprint));
    return signingKeys.length > 0 ? signingKeys : keys.slice(0, 1);
  }

  #ownKeyOf({ secrets }: Backend): Key | undefined {
    const secret = secrets.get(this.#service.name);
    if (secret === undefined) return undefined;
    if (!this.#ownKeys.has(secret)) {
      const material = this.#signer.readOwnKey?.(secret) ?? this.#verifier.scheme.readKey(secret);
      this.#ownKeys.set(secret, prepareKey(secret, material));
    }
    return this.#ownKeys.get(secret);
  }
}
