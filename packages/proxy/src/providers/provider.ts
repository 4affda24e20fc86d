import type { Message } from '@hookmux/matcher';
import type { Service } from '../config/schema/services.js';
import type { Backend } from '../model/backend.js';
import type { HeaderList } from '../http/header-list.js';
import type { AnyWebhook, Webhook } from '../model/webhook.js';
import { PRESETS } from './catalogue.js';
import type { HandshakeResponse, Handshake } from './handshake.js';
import type { Preset } from './preset.js';
import { readProof, writeProof } from './proof.js';
import { Resigner, withoutSignature } from './resigner.js';
import type { Scheme } from './scheme.js';
import { hmacScheme } from './schemes/hmac.js';
import { type Arrival, Verifier } from './verifier.js';

/** How one service's provider signs and greets, with the keys prepared. */
export class Provider {
  readonly preset: Preset | undefined;
  readonly scheme: Scheme | undefined;
  /** The preset's, if the service has what it takes to answer. */
  readonly handshake: Handshake | undefined;
  readonly #service: Service;
  readonly #verifier: Verifier | undefined;
  readonly #resigner: Resigner | undefined;

  constructor(service: Service) {
    const { provider, secret, signature } = service;
    const preset = (this.preset = provider === undefined ? undefined : PRESETS.get(provider));
    const scheme = (this.scheme = signature?.hmac ? hmacScheme(signature.hmac) : preset?.scheme);
    const needs = preset?.handshake?.needs;
    this.handshake = needs && service[needs] === undefined ? undefined : preset?.handshake;
    this.#service = service;
    if (!secret) return;
    if (!scheme) throw new Error(`The service ${service.name} has a secret and no scheme.`);
    this.#verifier = new Verifier(scheme, secret, signature?.tolerance);
    this.#resigner = scheme.signer && new Resigner(service, this.#verifier, scheme.signer);
  }

  get needsBody(): boolean {
    return this.#verifier !== undefined || this.handshake !== undefined;
  }

  /** With its proof, unless the service has no secret or `greet` is going to answer it. Throws `bad_signature`. */
  verify(webhook: Webhook, message: Message, arrival: Arrival): Webhook {
    if (!this.#verifier) return webhook;
    if (this.handshake?.isUnsigned && this.handshake.fits(message, webhook.method)) return webhook;
    return this.#verifier.verify(webhook, message, arrival);
  }

  /** The answer, if the request is a handshake. */
  respondToHandshake(webhook: AnyWebhook, message: Message): HandshakeResponse | undefined {
    if (!this.handshake?.fits(message, webhook.method)) return undefined;
    return this.handshake.answer(message, this.#service, this.#verifier?.keysOf(webhook)[0]?.secret);
  }

  /** Takes note that the body is only a part of the one that the provider signed. */
  asPart(webhook: AnyWebhook): AnyWebhook {
    const { proof, headers } = webhook;
    if (proof !== undefined) return { ...webhook, proof: writeProof({ ...readProof(proof), split: true }) };
    return this.scheme?.signer ? { ...webhook, headers: withoutSignature(headers, this.scheme.signer) } : webhook;
  }

  /** The headers for one attempt at one backend. */
  sign(backend: Backend, webhook: Webhook, path: string): HeaderList {
    if (webhook.proof === undefined) return webhook.headers;
    const proof = readProof(webhook.proof);
    if (this.#resigner) return this.#resigner.headersFor(backend, webhook, proof, path);
    // The secret may have left the config since the webhook was stored.
    return proof.split && this.scheme?.signer ? withoutSignature(webhook.headers, this.scheme.signer) : webhook.headers;
  }
}
