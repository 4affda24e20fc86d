import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT, type TestHookmux } from '../../../test/support/hookmux.js';
import { send } from '../../../test/support/client.js';
import { launch } from '../../../test/support/processes.js';
import { startServer } from '../../../test/support/servers.js';

export const CLIENT = join(ROOT, 'packages/client');
export const REGISTER = ['--import', '@hookmux/client/register'];
export const TOKEN = 'the-token-of-staging';
/** Nothing is delivered in these tests, so the URLs are never called. */
export const BACKENDS = { production: 'http://127.0.0.1:1', staging: { url: 'http://127.0.0.1:1', token: TOKEN } };

export function environmentFor(url: string, more: Record<string, string> = {}) {
  return { PATH: process.env.PATH, HOOKMUX_URL: url, HOOKMUX_BACKEND: 'staging', HOOKMUX_TOKEN: TOKEN, ...more };
}

export function startProvider(answer: object, options?: Parameters<typeof startServer>[1]) {
  const headers = { 'Content-Type': 'application/json', 'X-Message-Id': 'message-1' };
  return startServer((_request, res) => res.writeHead(200, headers).end(JSON.stringify(answer)), options);
}

export async function ownerOf(mux: TestHookmux, service: string, identifier: string): Promise<string | undefined> {
  const { text } = await send(`${mux.internalUrl}/admin/services/${service}/mappings/${identifier}`);
  return JSON.parse(text).backend;
}

/** An application under `register`. Each call gives the body of the answer, or the error as text. */
export async function startCaller(env: NodeJS.ProcessEnv) {
  const app = launch(process.execPath, [...REGISTER, 'test/apps/caller.mjs'], {
    cwd: CLIENT,
    env,
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  const nextMessage = async () => (await once(app.child, 'message'))[0] as string;
  await nextMessage();
  return Object.assign(app, {
    call(way: 'fetch' | 'request' | 'get' | 'afterHandshake', url: string, options?: object) {
      app.child.send({ way, url, options });
      return nextMessage();
    },
  });
}
