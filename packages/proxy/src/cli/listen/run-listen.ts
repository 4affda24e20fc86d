import { Listener } from '../../server/listener.js';
import { CallForwarder } from '../../tunnel/client/call-forwarder.js';
import { ConnectError, type ConnectFault } from '../../tunnel/client/connect-error.js';
import { refuseBrowsers } from '../../tunnel/client/refuse-browsers.js';
import { TunnelClient } from '../../tunnel/client/tunnel-client.js';
import { EXIT, Failure } from '../failure.js';
import { printable } from '../remote/printable.js';
import { stopSignal } from '../signals.js';
import { AppProcess } from './app-process.js';
import { createJsonPrinter, createTextPrinter } from './printer.js';
import { type ListenFlags, readSettings } from './settings.js';

const EXIT_CODES: Readonly<Record<ConnectFault, number>> = {
  token: EXIT.unauthorized,
  name: EXIT.failed,
  replaced: EXIT.failed,
  address: EXIT.unavailable,
  busy: EXIT.unavailable,
};

/** Runs `hookmux listen` until a signal comes, the app ends, or the server refuses the tunnel for good. */
export async function runListen(backend: string, command: readonly string[], flags: ListenFlags): Promise<void> {
  const settings = readSettings(backend, flags, process.env);
  let onConnected: () => void;
  const connected = new Promise<void>((resolve) => {
    onConnected = resolve;
  });
  const client = new TunnelClient({
    ...settings,
    onEvent(event) {
      print(event);
      if (event.type === 'connected') void calls.refreshOrigins().then(onConnected);
    },
  });
  const calls = new CallForwarder(client);
  const listener = new Listener(refuseBrowsers((req, res) => void calls.handle(req, res)));
  const url = await listener.listen(settings.port, '127.0.0.1', '--port');
  const state = { backend, server: settings.server.origin, to: client.targets, url };
  const print = flags.json ? createJsonPrinter(state) : createTextPrinter(state);

  let signal: NodeJS.Signals = 'SIGTERM';
  // SIGHUP comes when the terminal is closed, which must not leave the app running.
  const hangUp = new Promise<NodeJS.Signals>((resolve) => process.on('SIGHUP', resolve));
  const stopped = Promise.race([stopSignal(), hangUp]).then((received) => {
    signal = received;
  });
  const ended = Promise.race([stopped, client.run()]);
  let app: AppProcess | undefined;
  try {
    // The app is started only once connected, since its first request needs the list of providers' origins.
    const isConnected = await Promise.race([ended.then(() => false), connected.then(() => true)]);
    if (isConnected && command.length > 0) {
      app = new AppProcess(command, { backend, url, printsToStderr: flags.json === true }, process.env);
    }
    const exitCode = await Promise.race([ended.then(() => 0), ...(app ? [app.exited] : [])]);
    if (exitCode !== 0) throw new Failure(`${command[0]} exited with code ${exitCode}.`, exitCode);
  } catch (error) {
    throw error instanceof ConnectError ? new Failure(printable(error.message), EXIT_CODES[error.fault]) : error;
  } finally {
    // The app goes first, since it may call its providers as it shuts down.
    await app?.stop(signal);
    client.stop();
    await listener.drain(0);
  }
}
