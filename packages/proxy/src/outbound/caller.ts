import type { IncomingMessage } from 'node:http';
import { HookmuxError } from '../errors/catalogue.js';
import type { Context } from '../http/request-state.js';
import type { Backend } from '../model/backend.js';
import type { Backends } from '../routing/backends.js';

/** The backend whose tunnel carried a request, or undefined for one that came to the internal listener. */
export type TunnelBackendOf = (req: IncomingMessage) => string | undefined;

const MAX_SHOWN_NAME = 63;

/** The backend that a call is made as. Undefined if it names none. It throws unless the caller may act as that backend. */
export async function identifyCaller(
  ctx: Context,
  backends: Backends,
  named: string | undefined,
  tunnelBackend: string | undefined,
): Promise<Backend | undefined> {
  if (tunnelBackend !== undefined && (named ?? tunnelBackend) !== tunnelBackend) {
    throw new HookmuxError('unauthorized', `This tunnel can make calls only as ${tunnelBackend}.`);
  }
  const name = tunnelBackend ?? named;
  if (name === undefined) return undefined;

  const backend = backends.cached(name) ?? (await backends.find(name));
  if (!backend) {
    const shown = JSON.stringify(name.slice(0, MAX_SHOWN_NAME));
    throw new HookmuxError('unknown_backend', `No backend ${shown} is configured or registered.`);
  }
  // A tunnel showed its token when it connected.
  if (tunnelBackend !== undefined) return backend;
  if (await backends.acceptsToken(backend, ctx.get('Hookmux-Token') || undefined)) return backend;
  throw new HookmuxError('unauthorized', `A call as ${name} needs that backend's token in Hookmux-Token.`);
}
