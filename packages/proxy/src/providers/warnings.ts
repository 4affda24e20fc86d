import type { Config } from '../config/schema/config.js';
import { isPattern } from '../config/schema/names.js';
import type { Service } from '../config/schema/services.js';
import { serviceLearnsLinks } from '../learning/link-conditions.js';
import type { Preset } from './preset.js';
import { Provider } from './provider.js';
import type { Scheme } from './scheme.js';

/** The likely mistakes in a valid config, one line each. Those about a service start with `services.NAME: `. */
export function configWarnings(config: Config): string[] {
  const ofServices = [...config.services.values()].flatMap((service) =>
    Array.from(serviceWarnings(config, service), (warning) => `services.${service.name}: ${warning}`),
  );
  return [...(config.warnings ?? []), ...publicUrlWarnings(config), ...ofServices];
}

function* publicUrlWarnings({ publicUrl, services }: Config): Generator<string> {
  if (publicUrl === undefined) return;
  const [webhookPath, name] = /\/h(?:\/([^/]+))?\/?$/.exec(new URL(publicUrl).pathname) ?? [];
  if (webhookPath === undefined || (name !== undefined && !services.has(name))) return;
  yield `publicUrl: It ends in ${webhookPath}, and hookmux adds /h/SERVICE itself, so signed URLs will not match. Remove that part.`;
}

function* serviceWarnings(config: Config, service: Service): Generator<string> {
  const { preset, scheme, handshake } = new Provider(service);

  if (preset?.disablesEndpoints) yield* unmatchedWarnings(config, service, preset);
  if (preset?.handshake && !handshake) {
    yield `hookmux cannot answer the handshake of ${preset.title} without "${preset.handshake.needs}". Add it.`;
  }
  if (service.link.rules.length > 0 && !serviceLearnsLinks(service)) {
    yield (
      'Links are off without "secret", so webhooks about objects that the provider creates itself will not reach ' +
      'the environment that started the flow. Add "secret", or set "link.unverified: true" or "link: off".'
    );
  }
  if (scheme?.signer) {
    yield* service.secret ? signingWarnings(config, service, scheme) : unverifiedWarnings(service, scheme);
  }
  yield* secretWarnings(config, service, preset);
  yield* repeatedPathWarnings(config, service);
}

function* unmatchedWarnings(config: Config, service: Service, { title }: Preset): Generator<string> {
  const { status, park } = service.unmatched;
  if (park !== undefined || status < 300 || service.observe) return;

  const risk = `${title} disables endpoints that keep failing`;
  if (service.default === undefined) {
    yield `${risk}, and a webhook that nobody owns gets ${status}. Set "default", "unmatched.park" or "unmatched.status: 200".`;
  } else if (mayOutliveAnOwner(config, service)) {
    yield (
      `${risk}, and the webhooks of a retired backend, such as a closed preview, get ${status} and never go to "default". ` +
      'Set "unmatched.status: 200" or "unmatched.park".'
    );
  }
}

/** Whether the service may have mappings for a backend that no longer exists. */
function mayOutliveAnOwner({ backends, registerToken }: Config, { outbound }: Service): boolean {
  const hasPreviews = registerToken !== undefined || [...backends.keys()].some(isPattern);
  return hasPreviews || (outbound?.learn.length ?? 0) > 0;
}

function* signingWarnings(
  { publicUrl, backends }: Config,
  { name, split }: Service,
  scheme: Scheme,
): Generator<string> {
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

function* unverifiedWarnings({ split, delivery, unmatched }: Service, scheme: Scheme): Generator<string> {
  const advice = 'Add "secret", so that hookmux can verify webhooks and sign them afresh.';
  if (split) yield `The parts of a split batch reach backends with no signature. ${advice}`;
  if (scheme.signsUrl) {
    yield `The provider signs the public URL, so a backend that checks its own will refuse. ${advice}`;
  }
  if (scheme.isTimed && !scheme.secretHeader && (delivery !== 'relay' || unmatched.park)) {
    yield `The provider signs a timestamp, so a backend may refuse a webhook that was stored for long. ${advice}`;
  }
}

/** These values could be genuine, so they are warnings and not errors. No warning quotes a secret. */
function* secretWarnings({ backends }: Config, service: Service, preset: Preset | undefined): Generator<string> {
  const secrets = new Map([
    ['secret', service.secret ?? []],
    ['verifyToken', service.verifyToken === undefined ? [] : [service.verifyToken]],
  ]);
  for (const [name, backend] of backends) {
    const secret = backend.secrets.get(service.name);
    if (secret !== undefined) secrets.set(`backends.${name}.secrets.${service.name}`, [secret]);
  }

  for (const [key, values] of secrets) {
    if (values.some((value) => /^["'“‘].*["'”’]$/s.test(value))) {
      yield (
        `"${key}" starts and ends with a quotation mark, and hookmux takes both as part of it. ` +
        'They often come from an env file. Remove them.'
      );
    }
    if (values.some((value) => preset?.apiKeyPattern?.test(value))) {
      yield `"${key}" looks like an API key, which signs no webhooks. Use ${preset?.secretName}`;
    }
  }
}

function* repeatedPathWarnings({ backends }: Config, service: Service): Generator<string> {
  const path = service.path.replace(/\/+$/, '');
  if (path === '') return;
  for (const [name, { url }] of backends) {
    const backendPath = url.replace(/^\w+:\/\/[^/?]*|\/*(\?.*)?$/g, '');
    if (!backendPath.endsWith(path)) continue;
    yield (
      `The URL of the backend ${name} already ends in ${path}, and "path" adds it again, so webhooks go to ` +
      `${backendPath}${service.path}. Remove one of the two.`
    );
  }
}
