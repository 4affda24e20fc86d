// This file is compiled against the built package, and never run.
import type { IncomingMessage, ServerResponse } from 'node:http';
import Fastify from 'fastify';
import type { BackendKeys, Hookmux, HookmuxConfig, RouteKeys, ServiceKeys } from 'hookmux';
import Koa from 'koa';
import type * as First from './first-release.js';

export const sameConfig = (old: First.HookmuxConfig): HookmuxConfig => old;
export const sameBackend = (old: First.BackendKeys): BackendKeys => old;
export const sameService = (old: First.ServiceKeys): ServiceKeys => old;
export const sameRoute = (old: First.RouteKeys): RouteKeys => old;

export const newerKeys: HookmuxConfig = {
  redis: 'redis://localhost',
  history: 'off',
  backends: { 'dev-*': { tunnel: true, retryOn: [404] } },
  services: {
    shop: { provider: 'stripe', outbound: {}, observe: true, grace: '5s', mount: ['/gather'] },
    own: { match: ['req:json:id', { match: 'req:json:a', when: { 'req:json:b': null } }] },
  },
};

export const constant: HookmuxConfig = { services: { pay: { match: ['req:json:id'] } }, routes: [] } as const;

export function change(config: HookmuxConfig): HookmuxConfig {
  config.port = 1;
  return { ...config, routes: [...(config.routes ?? []), { backend: 'app' }] };
}

export const refused: HookmuxConfig[] = [
  // @ts-expect-error The key is misspelt.
  { prot: 1 },
  // @ts-expect-error A duration needs its unit.
  { services: { pay: { timeout: 5 } } },
  // @ts-expect-error There is no such mode.
  { services: { pay: { delivery: 'later' } } },
  // @ts-expect-error A hook is a function.
  { routes: [{ hooks: { rewriteRequest: 1 } }] },
  // @ts-expect-error The key is misspelt.
  { backends: { app: { url: 'http://app', tls: { verfy: false } } } },
];

/** The paths of the keys that would take any value, as happens when a schema's annotation drops its input type. */
type Untyped<Value, Path extends string = ''> = unknown extends Value
  ? Path
  : Value extends readonly (infer Item)[]
    ? Untyped<Item, Path>
    : Value extends object
      ? { [Key in Exclude<keyof Value & string, 'hooks'>]: Untyped<Value[Key], `${Path}.${Key}`> }[Exclude<
          keyof Value & string,
          'hooks'
        >]
      : never;

export const everyKeyIsTyped = (path: Untyped<HookmuxConfig>): never => path;
export const anUntypedKeyIsFound: Untyped<{ a?: { b?: unknown }[] }> = '.a.b';

type ExpressHandler = (req: IncomingMessage, res: ServerResponse, next: (error?: unknown) => void) => void;

export function mount(hookmux: Hookmux): [Koa.Middleware, ExpressHandler] {
  new Koa().use(hookmux.middleware);
  Fastify().addHook('onRequest', hookmux.onRequest);
  return [hookmux.middleware, hookmux.middleware];
}
