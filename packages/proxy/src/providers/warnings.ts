import type { Config } from '../config/schema/config.js';
import type { Service } from '../config/schema/services.js';
import { Provider } from './provider.js';
import type { Scheme } from './scheme.js';

/** What a valid config is likely to get wrong about its providers, a line for each. */
export function configWarnings(config: Config): string[] {
  return [...config.services.values()].flatMap((service) =>
    Array.from(warn(config, service), (warning) => `services.${service.name}: ${warning}`),
  );
}

function* warn(config: Config, service: Service): Generator<string> {
  const { preset, scheme, handshake } = new Provider(service);
  const { unmatched } = service;

  if (preset?.disablesEndpoints && service.default === undefined && !unmatched.park && unmatched.status >= 300) {
    yield (
      `${preset.title} disables endpoints that keep failing, and a webhook that nobody owns gets ${unmatched.status}. ` +
      'Set "default", "unmatched.park" or "unmatched.status: 200".'
    );
  }
  if (preset?.handshake && !handshake) {
    yield `hookmux cannot answer the handshake of ${preset.title} without "${preset.handshake.needs}". Add it.`;
  }
  if (scheme?.signer) yield* service.secret ? warnVerified(config, service, scheme) : warnUnverified(service, scheme);
}

function* warnVerified({ publicUrl, backends }: Config, { name, split }: Service, scheme: Scheme): Generator<string> {
  if (scheme.signsUrl && publicUrl === undefined) {
    yield 'The provider signs the URL, and without "publicUrl" hookmux has to take it from each request. Set "publicUrl".';
  }
  const keyless = [...backends].filter(([, { secrets }]) => !secrets.has(name)).map(([backend]) => backend);
  if (split && scheme.signer?.readOwnKey && keyless.length > 0) {
    yield (
      `The parts of a split batch reach ${keyless.join(', ')} with no signature, since only the provider has its ` +
      `private key. Give each a key of your own, as backends.NAME.secrets.${name}.`
    );
  }
}

function* warnUnverified({ split, delivery, unmatched }: Service, scheme: Scheme): Generator<string> {
  const advice = 'Add "secret", so that hookmux can verify webhooks and sign them afresh.';
  if (split) yield `The parts of a split batch reach backends with no signature. ${advice}`;
  if (scheme.signsUrl)
    yield `The provider signs the public URL, so a backend that checks its own will refuse. ${advice}`;
  if (scheme.isTimed && !scheme.secretHeader && (delivery !== 'relay' || unmatched.park)) {
    yield `The provider signs a timestamp, so a backend may refuse a webhook that was stored for long. ${advice}`;
  }
}
