import type { Matcher, Message } from '@hookmux/matcher';
import type { Service } from '../config/schema/services.js';
import { getHeader, type HeaderList } from '../http/header-list.js';
import type { Backend } from '../model/backend.js';
import type { AnyWebhook, Webhook } from '../model/webhook.js';
import { PRESETS } from './catalogue.js';
import { type Handshake, type HandshakeResponse, plainText } from './handshake.js';
import type { Preset } from './preset.js';
import { readProof, writeProof } from './proof.js';
import { Resigner, withoutSignature } from './resigner.js';
import type { Scheme } from './scheme.js';
import { hmacScheme } from './schemes/hmac.js';
import { type PublicAddress, Verifier } from './verifier.js';

/** Verifies one service's webhooks, answers its provider's handshakes, and signs webhooks afresh for its backends. */
export class Provider {
  readonly preset: Preset | undefined;
  readonly scheme: Scheme | undefined;
  /** The preset's handshake, unless the service lacks the key that is needed to answer it. */
  readonly handshake: Handshake | undefined;
  /** Every matcher with which `verify` and `respondToHandshake` may read the body. */
  readonly bodyMatchers: readonly Matcher[];
  readonly #service: Service;
  readonly #verifier: Verifier | undefined;
  readonly #resigner: Resigner | undefined;

  constructor(service: Service) {
    const { provider, secret, signature } = service;
    this.#service = service;
    this.preset = provider === undefined ? undefined : PRESETS.get(provider);
    this.scheme = signature?.hmac ? hmacScheme(signature.hmac) : this.preset?.scheme;

    const neededKey = this.preset?.handshake?.needs;
    const canAnswer = neededKey === undefined || service[neededKey] !== undefined;
    this.handshake = canAnswer ? this.preset?.handshake : undefined;

    if (secret) {
      if (!this.scheme) throw new Error(`The service ${service.name} has a secret and no scheme.`);
      this.#verifier = new Verifier(this.scheme, secret, signature?.tolerance);
      this.#resigner = this.scheme.signer && new Resigner(service, this.#verifier, this.scheme.signer);
    }
    this.bodyMatchers = [...(this.handshake?.bodyMatchers ?? []), ...(this.#verifier?.scheme.bodyMatchers ?? [])];
  }

  get needsBody(): boolean {
    return this.#verifier !== undefined || this.handshake !== undefined;
  }

  /**
   * Returns the webhook with its proof, or throws `bad_signature`. The webhook comes back without a proof if the
   * service has no secret, or if it is an unsigned handshake, which `respondToHandshake` is certain to answer.
   */
  verify(webhook: Webhook, message: Message, address: PublicAddress): Webhook {
    if (!this.#verifier || this.#isBareHead(webhook)) return webhook;
    if (this.handshake?.isUnsigned?.(message) && this.handshake.fits(message, webhook.method)) return webhook;
    return this.#verifier.verify(webhook, message, address);
  }

  /** Returns the answer if the request is a handshake, and undefined if it is a webhook. */
  respondToHandshake(webhook: AnyWebhook, message: Message): HandshakeResponse | undefined {
    if (this.#isBareHead(webhook)) return plainText();
    if (!this.handshake?.fits(message, webhook.method)) return undefined;
    const [signingKey] = this.#verifier?.keysOf(webhook) ?? [];
    return this.handshake.answer(message, this.#service, signingKey?.secret);
  }

  /** Marks a webhook as one part of a split batch, for which the provider's signature is no longer valid. */
  asPart(webhook: AnyWebhook): AnyWebhook {
    const { proof, headers } = webhook;
    if (proof !== undefined) return { ...webhook, proof: writeProof({ ...readProof(proof), split: true }) };
    return this.scheme?.signer ? { ...webhook, headers: withoutSignature(headers, this.scheme.signer) } : webhook;
  }

  /** Returns the headers for one attempt at one backend. */
  sign(backend: Backend, webhook: Webhook, path: string): HeaderList {
    if (webhook.proof === undefined) return webhook.headers;
    const proof = readProof(webhook.proof);
    if (this.#resigner) return this.#resigner.headersFor(backend, webhook, proof, path);
    // The secret may have been removed from the config since the webhook was stored.
    return proof.split && this.scheme?.signer ? withoutSignature(webhook.headers, this.scheme.signer) : webhook.headers;
  }

  /** Some providers send an unsigned HEAD before they accept a URL. Without a secret, a backend can answer it. */
  #isBareHead({ method, headers, proof }: AnyWebhook): boolean {
    if (method !== 'HEAD' || !this.#verifier || proof !== undefined) return false;
    const signatureHeaders = this.scheme?.signer?.headers ?? [];
    return signatureHeaders.every((name) => getHeader(headers, name) === undefined);
  }
}
