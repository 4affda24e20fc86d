import { z } from 'zod';
import { section } from '../config/schema/values.js';
import type { Registration } from '../store/store.js';
import { backendUrl, checkedUrl, assertNotConfigured } from './backend-checks.js';
import { backendView } from './backend-shapes.js';
import { type BackendSources, listBackends, toBackendView } from './backend-views.js';
import type { ConfigSnapshot } from '../routing/backends.js';
import { badRequest } from './input.js';
import { type Operation, operation } from './operation.js';
import { backendName, pageSchema, queryFlag, ttl, unknownBackend } from './values.js';

const backendInput = section({
  url: backendUrl
    .optional()
    .describe('Its host must fit allowedBackendHosts. Without it, a name that fits a pattern has the URL of that.'),
  ttl: ttl.optional(),
});

const forget = queryFlag
  .optional()
  .describe('What it owned reaches neither the default nor a later backend of this name.');

const ONE_BACKEND = {
  path: '/admin/backends/{name}',
  params: z.object({ name: backendName }),
  takesRegisterToken: true,
} as const;

const CONFLICT = 'The name is in the config, or the registry is full.';

export function backendOperations(sources: BackendSources, onPut: () => void): Operation[] {
  const { registry } = sources;
  return [
    operation(
      {
        id: 'listBackends',
        method: 'get',
        path: '/admin/backends',
        summary: "List the config's backends and patterns, then every other name that is known",
        answer: pageSchema(backendView),
      },
      async (snapshot) => ({ items: await listBackends(snapshot, sources), cursor: null }),
    ),
    operation(
      {
        ...ONE_BACKEND,
        id: 'putBackend',
        method: 'put',
        summary: 'Register a backend, or bring back a retired name',
        body: backendInput,
        answer: backendView,
        refusals: { 409: CONFLICT },
      },
      async ({ ctx, params: { name }, body, ...snapshot }) => {
        ctx.state.log.backend = name;
        assertNotConfigured(snapshot.config, name);
        const registration = toRegistration(snapshot, name, body);
        // The token of an expired registration must not pass to the next backend of that name.
        const isNew = snapshot.backends.patternOf(name) === undefined && !(await registry.get(name));
        if (isNew) await registry.updateState(name, { tokenHash: undefined, paused: undefined });

        const view = toBackendView(snapshot, name, { registration, state: registry.cachedState(name) });
        Object.assign(ctx.state.log, { url: view.url, ttl: body.ttl });
        await (registration.url === undefined ? registry.delete(name) : registry.put(name, registration));
        onPut();
        return view;
      },
    ),
    operation(
      {
        ...ONE_BACKEND,
        id: 'deleteBackend',
        method: 'delete',
        summary: 'Remove a registered backend, or retire a name that fits a pattern, and revoke its token',
        query: section({ forget }),
        refusals: { 404: 'The name is not registered and fits no pattern, and forget is not set.', 409: CONFLICT },
      },
      async ({ ctx, config, backends, params: { name }, query: { forget } }) => {
        Object.assign(ctx.state.log, { backend: name, forget });
        assertNotConfigured(config, name);
        const fitsPattern = backends.patternOf(name) !== undefined;
        // An expired registration may have left mappings to forget.
        if (!fitsPattern && !forget && !(await registry.get(name))) throw unknownBackend(name);

        await registry.updateState(name, { tokenHash: undefined });
        await (fitsPattern ? registry.put(name, { retired: true }) : registry.delete(name));
        // Only now can it neither learn another mapping nor get the webhooks that a pause kept from it.
        await registry.updateState(name, { paused: undefined, ...(forget && { forgottenAt: Date.now() }) });
      },
    ),
  ];
}

function toRegistration(snapshot: ConfigSnapshot, name: string, input: z.infer<typeof backendInput>): Registration {
  if (input.url !== undefined) {
    return { url: checkedUrl(snapshot, name, input.url), expiresAt: input.ttl && Date.now() + input.ttl };
  }
  if (snapshot.backends.patternOf(name) === undefined) throw badRequest(`${name} fits no pattern, so it needs a url.`);
  if (input.ttl === undefined) return {};
  throw badRequest('A ttl needs a url: a name that fits a pattern stays in use until it is deleted.');
}
