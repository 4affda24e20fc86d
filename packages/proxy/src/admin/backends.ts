import { z } from 'zod';
import { isAllowedHost } from '../config/schema/allowed-hosts.js';
import { isPattern } from '../config/schema/names.js';
import type { Config } from '../config/schema/config.js';
import { httpUrl, isHttpUrl, section } from '../config/schema/values.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { ConfigSnapshot } from '../routing/backends.js';
import type { Registration, Registry } from '../store/store.js';
import { type BackendView, backendView } from './backend-shapes.js';
import { badRequest } from './input.js';
import { maskUrl } from './masking.js';
import { type Operation, operation } from './operation.js';
import { backendName, pageOf, showInstant, ttl, unknownBackend } from './values.js';

const MAX_URL = 2048;

const backendInput = section({
  url: httpUrl
    .max(MAX_URL, `A URL has at most ${MAX_URL} characters.`)
    .optional()
    .describe('Its host must fit allowedBackendHosts. Without it, a name that fits a pattern has the URL of that.'),
  ttl: ttl.optional(),
});

const ONE_BACKEND = {
  path: '/admin/backends/{name}',
  params: z.object({ name: backendName }),
  takesRegisterToken: true,
} as const;

const CONFLICT = 'The name is in the config, or the registry is full.';

export function backendOperations(registry: Registry, onPut: () => void): Operation[] {
  return [
    operation(
      {
        id: 'listBackends',
        method: 'get',
        path: '/admin/backends',
        summary: "List the config's backends and patterns, then the registered and retired names",
        answer: pageOf(backendView),
      },
      async (snapshot) => {
        const configured = [...snapshot.config.backends].map(([name, { url }]): BackendView => ({
          name,
          source: isPattern(name) ? 'pattern' : 'config',
          url: maskUrl(url),
        }));
        const registered = [...(await registry.list())]
          .filter(([name]) => !snapshot.config.backends.has(name))
          .sort(([a], [b]) => (a < b ? -1 : 1))
          .map(([name, registration]) => showRegistration(snapshot, name, registration));
        return { items: [...configured, ...registered], cursor: null };
      },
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
        refuseConfigured(snapshot.config, name);
        const registration = toRegistration(snapshot, name, body);
        const view = showRegistration(snapshot, name, registration);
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
        summary: 'Remove a registered backend, or retire a name that fits a pattern',
        refusals: { 404: 'The name is not registered and fits no pattern.', 409: CONFLICT },
      },
      async ({ ctx, config, backends, params: { name } }) => {
        ctx.state.log.backend = name;
        refuseConfigured(config, name);
        if (backends.patternOf(name) !== undefined) return registry.put(name, { retired: true });
        if (!(await registry.get(name))) throw unknownBackend(name);
        await registry.delete(name);
      },
    ),
  ];
}

function refuseConfigured(config: Config, name: string): void {
  if (config.backends.has(name)) throw new HookmuxError('conflict', `${name} is in the config. Change it there.`);
}

function toRegistration(
  { config, backends }: ConfigSnapshot,
  name: string,
  input: z.infer<typeof backendInput>,
): Registration {
  if (input.url === undefined) {
    if (backends.patternOf(name) === undefined) throw badRequest(`${name} fits no pattern, so it needs a url.`);
    if (input.ttl === undefined) return {};
    throw badRequest('A ttl needs a url: a name that fits a pattern stays in use until it is deleted.');
  }
  // The host that is checked must be the one that is called, so the name goes in first.
  const url = input.url.replaceAll('{backend}', name);
  if (!isHttpUrl(url) || url.includes('{backend}')) throw badRequest('With the name in it, the url is not valid.');
  const { hostname } = new URL(url);
  if (!isAllowedHost(config.allowedBackendHosts, hostname)) {
    throw badRequest(`The host ${hostname} does not fit allowedBackendHosts. Add it there, in the config.`);
  }
  return { url, expiresAt: input.ttl && Date.now() + input.ttl };
}

function showRegistration({ config, backends }: ConfigSnapshot, name: string, registration: Registration): BackendView {
  const pattern = backends.patternOf(name);
  if (registration.retired) return { name, source: 'retired', pattern };
  const url = registration.url ?? config.backends.get(pattern ?? name)?.url.replaceAll('{backend}', name);
  return {
    name,
    source: registration.url === undefined ? 'pattern' : 'registered',
    url: url && maskUrl(url),
    pattern,
    expiresAt: showInstant(registration.expiresAt),
  };
}
