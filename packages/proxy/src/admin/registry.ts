import { z } from 'zod';
import { isLive, type Registration, type Registry } from '../store/store.js';
import { checkedUrl, assertNotConfigured } from './backend-checks.js';
import { registryInput, registryRecord, type RegistryRecord } from './backend-shapes.js';
import { badRequest } from './input.js';
import { maskUrl } from './masking.js';
import { type Operation, operation } from './operation.js';
import { backendName, pageSchema, formatInstant } from './values.js';

/** The routes that export and restore backends' registrations and states. */
export function registryOperations(registry: Registry, onPut: () => void): Operation[] {
  return [
    operation(
      {
        id: 'exportRegistry',
        method: 'get',
        path: '/admin/registry',
        summary: 'List all that is stored about backend names, with whole URLs and the hashes of tokens',
        answer: pageSchema(registryRecord),
      },
      async ({ config }) => {
        const [registrations, states] = await Promise.all([registry.list(), registry.listStates()]);
        const items = [...new Set([...registrations.keys(), ...states.keys()])].sort().map((name): RegistryRecord => {
          // A backend in the config overrides a registration of the same name.
          const { url, expiresAt, retired } = (config.backends.has(name) ? undefined : registrations.get(name)) ?? {};
          const { tokenHash, paused, forgottenAt } = states.get(name) ?? {};
          const times = { expiresAt: formatInstant(expiresAt), forgottenAt: formatInstant(forgottenAt) };
          return { name, url, retired, tokenHash, paused, ...times };
        });
        return { items, cursor: null };
      },
    ),
    operation(
      {
        id: 'restoreRegistry',
        method: 'put',
        path: '/admin/registry/{name}',
        summary: 'Restore an exported name, in place of what is stored about it',
        params: z.object({ name: backendName }),
        body: registryInput,
        refusals: { 409: 'It has a URL or is retired, and the name is in the config. Or the registry is full.' },
      },
      async ({ ctx, params: { name }, body, ...snapshot }) => {
        Object.assign(ctx.state.log, { backend: name, url: body.url && maskUrl(body.url) });
        const isRegistered = body.url !== undefined || body.retired !== undefined;
        if (isRegistered) assertNotConfigured(snapshot.config, name);
        if (body.url !== undefined && body.retired) throw badRequest('A retired name has no url.');
        const registration: Registration = {
          url: body.url && checkedUrl(snapshot, name, body.url),
          expiresAt: body.expiresAt === undefined ? undefined : Date.parse(body.expiresAt),
          retired: body.retired,
        };

        // What has been forgotten since the export stays forgotten.
        const current = await registry.getState(name);
        const forgottenAt = Math.max(current.forgottenAt ?? 0, Date.parse(body.forgottenAt ?? '') || 0) || undefined;
        const paused = snapshot.config.redis && body.paused;
        await registry.updateState(name, { tokenHash: body.tokenHash, paused, forgottenAt });
        await (isRegistered && isLive(registration) ? registry.put(name, registration) : registry.delete(name));
        onPut();
      },
    ),
  ];
}
