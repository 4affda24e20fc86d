import type { MergePart } from '../config/schema/routes.js';
import { hasCode, HookmuxError } from '../errors/catalogue.js';
import { describeError, toHookmuxError } from '../errors/describe-error.js';
import type { Hooks, ProxyRequest, Ways } from '../hooks/types.js';
import type { LogEntry } from '../http/request-state.js';
import { isEventStream } from '../http/relay.js';
import { CONDITIONAL_HEADERS } from './auth.js';
import { fillInPath, type RouteMatch } from './route-match.js';

/**
 * Sends the request to every part at once, and answers with one object that has each part's JSON under its key.
 * A part that fails fails the whole, unless it is optional: then it is null, and is named in `Hookmux-Failed`.
 */
export function merge(parts: ReadonlyMap<string, MergePart>, match: RouteMatch, log: LogEntry): Hooks {
  return {
    async performRequest(request, { proxy }) {
      // Once the body has been read into memory, it can be sent to every part.
      await request.buffer();
      const failed: Record<string, string> = {};
      const members = [...parts].map(async ([key, part]) => {
        const json = await fetchJson(toPart(request, part, match), proxy).catch((error: unknown) => {
          if (!part.optional || hasCode(error, 'client_gone')) throw partFailed(key, error);
          failed[key] = describeError(error);
          log.failedParts = failed;
          return 'null';
        });
        return `${JSON.stringify(key)}:${json}`;
      });
      const body = `{${(await Promise.all(members)).join(',')}}`;
      const missing = [...parts.keys()].filter((key) => Object.hasOwn(failed, key)).join(', ');
      return { headers: { 'Content-Type': 'application/json', ...(missing && { 'Hookmux-Failed': missing }) }, body };
    },
  };
}

function toPart(request: ProxyRequest, { backend, path }: MergePart, match: RouteMatch): ProxyRequest {
  const part = Object.assign(request.clone(), { backend, websocket: false });
  if (path !== undefined) part.path = fillInPath(path, match, request.path);
  if (part.method === 'HEAD') part.method = 'GET';
  part.headers.delete(...CONDITIONAL_HEADERS);
  part.headers.set('Accept', 'application/json');
  part.headers.set('Accept-Encoding', 'gzip');
  return part;
}

/** The answer's JSON as it was written, so that long numbers keep their digits. */
async function fetchJson(part: ProxyRequest, proxy: Ways['proxy']): Promise<string> {
  const response = await proxy(part);
  if (response.status >= 300) throw new HookmuxError('backend_unreachable', `The backend answered ${response.status}.`);
  if (isEventStream(response.headers.get('content-type')))
    throw new HookmuxError('backend_unreachable', 'The backend answered with an event stream.');
  return (await response.json()) === undefined ? 'null' : response.text();
}

function partFailed(key: string, error: unknown): HookmuxError {
  const { code, message, cause } = toHookmuxError(error);
  return new HookmuxError(code, `The part "${key}" failed. ${message}`, { cause });
}
