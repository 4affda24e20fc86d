import { isKeys, type Keys, keysOf } from './keys.js';
import { presetOf, type Presets, type SchemeRules } from './presets.js';
import type { Path, Problem } from './problems.js';
import { decodeKey } from '../schema/signature.js';
import { suggest } from '../schema/suggest.js';
import { BadValue } from '../schema/values.js';

/**
 * Finds secrets and tokens that could never be used, because one that is silently ignored protects nothing.
 * It reads the config as written, so that these problems are listed together with all others.
 */
export function providerProblems(input: Keys, presets: Presets): Problem[] {
  const services = keysOf(input.services);
  const ofServices = Object.entries(services).flatMap(([name, service]) => [
    ...checkService(keysOf(service), ['services', name], presets),
  ]);
  const ofBackends = Object.entries(keysOf(input.backends)).flatMap(([backend, keys]) =>
    Object.entries(keysOf(keysOf(keys).secrets)).flatMap(([name, secret]) => {
      const message = Object.hasOwn(services, name)
        ? checkOwnSecret(secret, keysOf(services[name]), presets)
        : `This service is not defined under services. ${suggest(name, Object.keys(services))}`;
      return message === undefined ? [] : [{ path: ['backends', backend, 'secrets', name], message }];
    }),
  );
  return [...ofServices, ...ofBackends];
}

function* checkService(service: Keys, path: Path, presets: Presets): Generator<Problem> {
  const { provider, secret, signature, verifyToken } = service;
  const preset = presetOf(service, presets);
  const scheme = schemeOf(service, presets);
  if (provider !== undefined && !preset) return;
  const problem = (message: string, ...keys: Path): Problem => ({ path: [...path, ...keys], message });

  if (verifyToken !== undefined && preset?.handshake?.needs !== 'verifyToken') {
    yield problem('Only the handshake of "provider: meta" has a token. Remove the key.', 'verifyToken');
  }
  if (secret === undefined) {
    if (isKeys(signature)) yield problem('Nothing is verified without "secret". Add it.', 'signature');
  } else if (!scheme) {
    const message = preset
      ? "This preset only routes: hookmux cannot verify the provider's webhooks. Verify them in the backend, and remove the key."
      : 'A secret needs a scheme. Add "provider", or describe the scheme under "signature".';
    yield problem(message, 'secret');
  } else {
    if (!scheme.isTimed && keysOf(signature).tolerance !== undefined) {
      yield problem('This provider signs no timestamp. Remove the key.', 'signature', 'tolerance');
    }
    for (const [index, one] of [secret].flat().entries()) {
      const message = whyUnusable(one, (text) => scheme.readKey(text));
      if (message !== undefined) yield problem(message, 'secret', ...(Array.isArray(secret) ? [index] : []));
    }
  }
}

function checkOwnSecret(secret: unknown, service: Keys, presets: Presets): string | undefined {
  const scheme = schemeOf(service, presets);
  if (scheme && !scheme.signer) {
    return "This provider's proof lies in the body, which hookmux never changes, so it cannot sign for a backend. Remove the key.";
  }
  if (service.secret === undefined) return 'Only verified webhooks are signed afresh. Give the service a "secret".';
  return scheme && whyUnusable(secret, (text) => scheme.signer?.readOwnKey?.(text) ?? scheme.readKey(text));
}

function schemeOf(service: Keys, presets: Presets): SchemeRules | undefined {
  const { header, keyEncoding } = keysOf(service.signature);
  if (header === undefined) return presetOf(service, presets)?.scheme;
  // The schema checks a custom scheme's timestamp keys and the name of its encoding.
  const encoding = keyEncoding === 'base64' || keyEncoding === 'hex' ? keyEncoding : 'text';
  return { isTimed: true, readKey: (secret) => decodeKey(secret, encoding), signer: {} };
}

function whyUnusable(secret: unknown, readKey: (secret: string) => unknown): string | undefined {
  // The schema already reports a secret that is no text, is empty or has white space around it.
  if (typeof secret !== 'string' || secret === '' || secret !== secret.trim()) return undefined;
  try {
    readKey(secret);
    return undefined;
  } catch (error) {
    if (error instanceof BadValue) return error.message;
    throw error;
  }
}
