import { hash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { HookmuxError } from '../errors/catalogue.js';
import type { Registry } from '../store/store.js';
import { unauthorized } from './access.js';
import { patternSettings } from './backend-checks.js';
import { backendView, type BackendView, issuedToken } from './backend-shapes.js';
import { toBackendView } from './backend-views.js';
import { type Operation, operation, type OperationInput } from './operation.js';
import { backendName, findBackend } from './values.js';

const params = z.object({ name: backendName });
type Input = OperationInput<z.infer<typeof params>, unknown, unknown>;

/** The prefix lets a secret scanner recognise a token. */
const TOKEN_PREFIX = 'hmx_';
const TOKEN_BYTES = 32;

const TOKEN = { path: '/admin/backends/{name}/token', params, takesRegisterToken: true } as const;
const NO_BACKEND = 'There is no such backend.';

/** The routes that issue tokens, and that pause and resume. */
export function backendStateOperations(registry: Registry): Operation[] {
  async function setPaused(input: Input, paused: true | undefined): Promise<BackendView> {
    const { name } = input.params;
    input.ctx.state.log.backend = name;
    if (input.actor === 'registerToken' && input.config.backends.has(name)) {
      throw unauthorized('The register token may not pause or resume a backend that the config names.');
    }
    await findBackend(input.backends, name);
    if (paused && !input.config.redis) {
      throw new HookmuxError('conflict', 'A pause stores webhooks, which needs Redis. Set redis.url.');
    }
    await registry.updateState(name, { paused });
    const state = { ...registry.cachedState(name), paused };
    return toBackendView(input, name, { registration: registry.cached(name), state });
  }

  return [
    operation(
      {
        ...TOKEN,
        id: 'issueToken',
        method: 'post',
        summary: 'Issue a token that is good for this one name, and revoke the one before',
        answer: issuedToken,
        refusals: { 404: NO_BACKEND },
      },
      async (input) => {
        const name = admitTokenChange(input);
        await findBackend(input.backends, name);
        const token = TOKEN_PREFIX + randomBytes(TOKEN_BYTES).toString('base64url');
        await registry.updateState(name, { tokenHash: hash('sha256', token) });
        return { token };
      },
    ),
    operation(
      {
        ...TOKEN,
        id: 'revokeToken',
        method: 'delete',
        summary: 'Revoke the token that was issued for this name',
        refusals: { 404: NO_BACKEND },
      },
      async (input) => {
        const name = admitTokenChange(input);
        const { tokenHash } = await registry.getState(name);
        // A misspelt name must not look like a revocation.
        if (tokenHash === undefined) await findBackend(input.backends, name);
        await registry.updateState(name, { tokenHash: undefined });
      },
    ),
    operation(
      {
        id: 'pauseBackend',
        method: 'post',
        path: '/admin/backends/{name}/pause',
        summary: "Store a backend's webhooks until it is resumed",
        params,
        takesRegisterToken: true,
        answer: backendView,
        refusals: { 404: NO_BACKEND, 409: 'There is no Redis to store them in.' },
      },
      (input) => setPaused(input, true),
    ),
    operation(
      {
        id: 'resumeBackend',
        method: 'post',
        path: '/admin/backends/{name}/resume',
        summary: "Deliver a paused backend's webhooks again",
        params,
        takesRegisterToken: true,
        answer: backendView,
        refusals: { 404: NO_BACKEND },
      },
      (input) => setPaused(input, undefined),
    ),
  ];
}

/** Returns the name, if the caller may change its token. */
function admitTokenChange(input: Input): string {
  const { name } = input.params;
  input.ctx.state.log.backend = name;
  const pattern = patternSettings(input, name);
  if (input.actor !== 'registerToken' || pattern?.tunnel || pattern?.requireToken) return name;
  throw unauthorized(
    'The register token may change only the token of a name that fits a pattern with tunnel or requireToken.',
  );
}
