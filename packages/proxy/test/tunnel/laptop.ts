import http from 'node:http';
import { defer } from '../../../../test/support/cleanup.js';
import { BIN } from '../../../../test/support/hookmux.js';
import { launch } from '../../../../test/support/processes.js';
import { listen } from '../../../../test/support/servers.js';
import { until } from '../../../../test/support/until.js';
import { CallForwarder } from '../../src/tunnel/client/call-forwarder.js';
import type { ConnectError } from '../../src/tunnel/client/connect-error.js';
import type { ListenEvent } from '../../src/tunnel/client/events.js';
import { TunnelClient, type TunnelClientOptions } from '../../src/tunnel/client/tunnel-client.js';

export const TOKEN = 'the-token-of-a-laptop';

type Targets = string | Record<string, string>;
type Options = Partial<TunnelClientOptions>;

/** The laptop's end of a tunnel, in this process. It is `dev-ann` with `TOKEN` unless `options` say otherwise. */
export function startLaptop(server: string, to: Targets, options: Options = {}) {
  const events: ListenEvent[] = [];
  const client = new TunnelClient({
    server: new URL(server),
    backend: 'dev-ann',
    token: TOKEN,
    targets: typeof to === 'string' ? { '*': to } : to,
    onEvent: (event) => events.push(event),
    ...options,
  });
  const laptop = {
    client,
    events,
    error: undefined as ConnectError | undefined,
    eventsOf: <Type extends ListenEvent['type']>(type: Type) =>
      events.filter((event) => event.type === type) as (ListenEvent & { type: Type })[],
    /** Opens what `listen --port` serves, and gives its URL. */
    async servePort() {
      const calls = new CallForwarder(client);
      return (await listen(http.createServer((req, res) => calls.handle(req, res)))).url;
    },
  };
  client.run().catch((error) => (laptop.error = error));
  defer(() => client.stop());
  return laptop;
}

/** The same, once it is connected. */
export async function connectLaptop(server: string, to: Targets, options?: Options) {
  const laptop = startLaptop(server, to, options);
  await until(() => laptop.client.isOnline || laptop.error);
  if (laptop.error) throw laptop.error;
  return laptop;
}

/** The built `hookmux listen`, with `TOKEN` and on a free port unless `args` or `env` say otherwise. */
export function launchListen(args: string[], env: Record<string, string | undefined> = {}, cwd?: string) {
  const noProxy = { HTTPS_PROXY: '', https_proxy: '', NO_PROXY: '', no_proxy: '' };
  return launch(process.execPath, [BIN, 'listen', '--port', '0', ...args], {
    env: { ...process.env, ...noProxy, HOOKMUX_TOKEN: TOKEN, ...env },
    cwd,
  });
}

/** `hookmux listen --json` as a process, once it is connected. `url` is that of its port. */
export async function spawnListen(server: string, to: string, { backend = 'dev-ann', env = {} } = {}) {
  const running = launchListen([backend, '--server', server, '--to', to, '--json'], env);
  const events = () =>
    running.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  await until(() => running.hasExited || events().some(({ type }) => type === 'connected'), 60_000);
  if (running.hasExited) throw new Error(`listen did not connect:\n${running.stderr}`);
  return Object.assign(running, { events, url: events().find(({ type }) => type === 'connected').url as string });
}
