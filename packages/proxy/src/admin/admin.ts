import { Router as PathDispatcher, type RouterContext as DispatchContext } from '@koa/router';
import type { MemoryBudget } from '../concurrency/memory-budget.js';
import type { Deliveries } from '../delivery/deliveries.js';
import type { WebhookForwarder } from '../delivery/webhook-forwarder.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { History } from '../history/history.js';
import { Resender } from '../history/resender.js';
import type { Context, Middleware, RequestState } from '../http/request-state.js';
import type { CurrentSnapshot } from '../routing/backends.js';
import type { Router } from '../routing/router.js';
import type { Store } from '../store/store.js';
import { type Actor, authenticate, unauthorized } from './access.js';
import { backendStateOperations } from './backend-states.js';
import { backendOperations } from './backends.js';
import { deliveryOperations } from './deliveries.js';
import { explainOperations } from './explain.js';
import { historyOperations } from './history.js';
import { assertValidEscapes } from './input.js';
import { mappingBulkOperations } from './mapping-bulk.js';
import { mappingOperations } from './mappings.js';
import { openApiOperation } from './openapi.js';
import type { Operation } from './operation.js';
import { registryOperations } from './registry.js';
import { serviceOperations } from './services.js';

export interface AdminDependencies {
  readonly snapshot: CurrentSnapshot;
  readonly store: Store;
  readonly router: Router;
  readonly forwarder: WebhookForwarder;
  readonly history: History;
  readonly budget: MemoryBudget;
  /** Undefined without Redis. */
  readonly deliveries: Deliveries | undefined;
  /** The names of the tunnels that are connected to any replica. */
  readonly onlineTunnels: () => Promise<ReadonlySet<string>>;
  /** Called when a backend has been registered, so that webhooks that were parked for lack of it can be delivered. */
  readonly onBackendPut: () => void;
}

type AdminState = RequestState & { actor: Actor };
type AdminContext = DispatchContext<AdminState>;

/** Serves `/admin/`. A request's log line says who asked for what, and so records each change. */
export function createAdmin(deps: AdminDependencies): Middleware {
  const { snapshot } = deps;
  const operations = createOperations(deps);
  // Koa's router picks the operation for a path. It has no part in the routing of webhooks.
  const dispatcher = new PathDispatcher<AdminState>({ sensitive: true });
  for (const operation of [...operations, openApiOperation(operations)]) {
    dispatcher[operation.method](toKoaPath(operation), (ctx) => serve(ctx, operation, snapshot));
  }
  const dispatch = dispatcher.routes();

  return async (ctx, next) => {
    if (!/^\/admin(\/|$)/.test(ctx.state.url.path)) return next() as Promise<void>;
    ctx.state.kind = 'admin';
    ctx.set('Cache-Control', 'no-store');
    const adminCtx = ctx as AdminContext;
    try {
      adminCtx.state.actor = identifyActor(ctx, snapshot);
      await dispatch(adminCtx, () => throwUnknownRoute(adminCtx));
    } catch (error) {
      if (error instanceof HookmuxError && error.status === 401) ctx.set('WWW-Authenticate', 'Bearer');
      throw error;
    }
  };
}

function createOperations(deps: AdminDependencies): Operation[] {
  const { store, router, history, budget, deliveries, onlineTunnels, onBackendPut } = deps;
  const { mappings, registry } = store;
  const resender = new Resender({ ...deps, registry, reader: history.reader, recorder: history.recorder });
  return [
    ...serviceOperations(),
    ...mappingOperations(mappings),
    ...mappingBulkOperations(mappings),
    ...explainOperations(router, budget),
    ...backendOperations({ registry, deliveries, onlineTunnels }, onBackendPut),
    ...backendStateOperations(registry),
    ...registryOperations(registry, onBackendPut),
    ...deliveryOperations(deliveries, budget),
    ...historyOperations({ history, resender, mappings, budget }),
  ];
}

/** Converts the operation's OpenAPI path to the syntax of Koa's router. */
function toKoaPath({ method, path }: Operation): string {
  return path.replace(/\{(\w+)\}/g, ':$1') + (method === 'all' ? '{/*subpath}' : '');
}

function identifyActor({ req, state: { log } }: Context, snapshot: CurrentSnapshot): Actor {
  const address = req.socket.remoteAddress;
  log.client = address;
  const actor = authenticate(snapshot().config, { headers: req.headers, address });
  log.actor = actor;
  return actor;
}

async function serve(ctx: AdminContext, operation: Operation, snapshot: CurrentSnapshot): Promise<void> {
  const { actor, log, url } = ctx.state;
  log.action = operation.id.replace(/ByQuery$/, '');
  if (actor === 'registerToken' && !operation.takesRegisterToken) {
    throw unauthorized('The register token may only put and delete backends, pause them and issue their tokens.');
  }
  if (operation.method !== 'all') assertValidEscapes('path', url.path);
  const answer = await operation.perform({ ctx, actor, params: ctx.params, snapshot: snapshot() });
  if (!operation.events) ctx.body = answer ?? null;
}

function throwUnknownRoute(ctx: AdminContext): never {
  const allowed = [...new Set(ctx.matched?.flatMap(({ methods }) => methods))].join(', ');
  if (!allowed) throw new HookmuxError('not_found', 'There is no such route. /admin/openapi.json lists them.');
  ctx.set('Allow', allowed);
  throw new HookmuxError('bad_request', `This route takes ${allowed}.`, { status: 405 });
}
