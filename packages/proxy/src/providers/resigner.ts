import type { Service } from '../config/schema/services.js';
import type { Backend } from '../model/backend.js';
import { filterHeaders, type HeaderList, setHeaders } from '../http/header-list.js';
import type { Webhook } from '../model/webhook.js';
import { driftOf, type Proof, timestampLike } from './proof.js';
import type { Key, Signer } from './scheme.js';
import { backendUrl } from './urls.js';
import { prepareKey, USUAL_TOLERANCE, type Verifier } from './verifier.js';

// A signature must outlast the way to the backend, and the error of its clock.
const MARGIN = 30_000;

export function withoutSignature(headers: HeaderList, signer: Signer): HeaderList {
  return filterHeaders(headers, (name) => !signer.headers.includes(name));
}

/** Signs the verified webhooks of one service afresh, when the provider's signature would fail at the backend. */
export class Resigner {
  readonly #service: Service;
  readonly #verifier: Verifier;
  readonly #signer: Signer;
  readonly #freshFor: number;
  /** Backends' own keys, by their secret. */
  readonly #ownKeys = new Map<string, Key>();

  constructor(service: Service, verifier: Verifier, signer: Signer) {
    const tolerance = Math.min(verifier.tolerance, signer.sdkTolerance ?? USUAL_TOLERANCE);
    this.#service = service;
    this.#verifier = verifier;
    this.#signer = signer;
    this.#freshFor = tolerance - Math.min(MARGIN, tolerance / 2);
  }

  headersFor(backend: Backend, webhook: Webhook, proof: Proof, path: string): HeaderList {
    const own = this.#ownKeyOf(backend);
    const [key, ...others] = own ? [own] : this.#serviceKeys(proof);
    if (!key) return proof.split ? withoutSignature(webhook.headers, this.#signer) : webhook.headers;

    const seen = this.#verifier.scheme.signsUrl ? backendUrl(this.#service, backend, webhook, path) : undefined;
    const isOtherKey = !proof.keys.includes(key.fingerprint);
    const isLate = proof.timestamp !== undefined && driftOf(proof.timestamp) > this.#freshFor;
    if (!(isOtherKey || isLate || proof.split || proof.withheld || seen?.url !== proof.url)) return webhook.headers;

    const timestamp = timestampLike(proof.timestamp);
    const fresh = this.#signer.sign({ webhook, keys: [key, ...others], timestamp, url: seen?.url ?? '' });
    // A backend with its own secret must get nothing that was made with the provider's.
    const kept = own || proof.split ? withoutSignature(webhook.headers, this.#signer) : webhook.headers;
    return setHeaders(kept, [...fresh, ...(seen?.headers ?? [])]);
  }

  /** The ones that signed it, or the first once those have all been rotated out. */
  #serviceKeys(proof: Proof): readonly Key[] {
    if (this.#signer.readOwnKey) return [];
    const { keys } = this.#verifier;
    const signed = keys.filter(({ fingerprint }) => proof.keys.includes(fingerprint));
    return signed.length > 0 ? signed : keys.slice(0, 1);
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
