import type { IncomingMessage } from 'node:http';
import type { Route } from '../config/schema/routes.js';
import { compileCondition, type ConditionResult, type CompiledCondition } from './condition.js';
import { preflightMethod } from './cors.js';
import { normalizeHeaderName } from './request-headers.js';

// These are never removed, even if `copyHeaders` names them: a backend verifies them, and an auth service needs them.
const CREDENTIALS = ['authorization', 'cookie'];

/** The routes of one config, ready to be searched. */
export class RouteTable {
  /** The headers that any route's `auth` sets. Every route drops a client's values, since routes may share a backend. */
  readonly identityHeaders: ReadonlySet<string>;
  readonly #rows: readonly { route: Route; test: CompiledCondition }[];

  constructor(routes: readonly Route[]) {
    const copied = routes.flatMap(({ auth }) => auth?.copyHeaders ?? []).map(normalizeHeaderName);
    this.identityHeaders = new Set(copied.filter((name) => !CREDENTIALS.includes(name)));
    this.#rows = routes.map((route) => ({ route, test: compileCondition(route.when) }));
  }

  /**
   * The routes that fit, in order. A route with `auth` or hooks may be guarding a path, so it accepts a request whose
   * path fits either as written or as a lenient server reads it. Any other route needs both.
   */
  *search(req: IncomingMessage, hostname: string, path: string): Generator<[Route, ConditionResult]> {
    for (const { route, test } of this.#rows) {
      const asked = route.cors && preflightMethod(req);
      const found = test({ hostname, path, method: asked || (req.method ?? '') });
      if (found && ((found.isExact && found.isLenient) || route.auth || route.hooks)) yield [route, found];
    }
  }
}
