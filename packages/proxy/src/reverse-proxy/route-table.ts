import type { IncomingMessage } from 'node:http';
import type { Route } from '../config/schema/routes.js';
import { createFitter, type Fit, type Fitter } from './condition.js';
import { preflightMethod } from './cors.js';
import { asCgiReads } from './request-headers.js';

// A backend checks these for itself, and an auth service needs the client's.
const CREDENTIALS = ['authorization', 'cookie'];

/** The routes of one config, ready to be searched. */
export class RouteTable {
  /** Those that any route's `auth` vouches for. No route takes them from a client, as routes may share a backend. */
  readonly identityHeaders: ReadonlySet<string>;
  readonly #rows: readonly { route: Route; fit: Fitter }[];

  constructor(routes: readonly Route[]) {
    const copied = routes.flatMap(({ auth }) => auth?.copyHeaders ?? []).map(asCgiReads);
    this.identityHeaders = new Set(copied.filter((name) => !CREDENTIALS.includes(name)));
    this.#rows = routes.map((route) => ({ route, fit: createFitter(route.when) }));
  }

  /** The routes that fit, in order. One that may guard a path claims it by either reading, and any other needs both. */
  *search(req: IncomingMessage, hostname: string, path: string): Generator<[Route, Fit]> {
    for (const { route, fit } of this.#rows) {
      const asked = route.cors && preflightMethod(req);
      const found = fit({ hostname, path, method: asked || (req.method ?? '') });
      if (found && ((found.isExact && found.isLenient) || route.auth || route.hooks)) yield [route, found];
    }
  }
}
