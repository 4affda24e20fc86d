import { type ChildProcess, spawn } from 'node:child_process';
import { constants } from 'node:os';
import { Failure } from '../failure.js';

export interface AppSettings {
  readonly backend: string;
  /** The URL of `listen --port`. */
  readonly url: string;
  /** Under `--json`, standard output is for the JSON lines alone. */
  readonly printsToStderr: boolean;
}

/** How long the app has to end after a signal. */
const STOP_TIMEOUT = 10_000;
// As a shell reports them (POSIX.1 §2.8.2).
const COMMAND_NOT_FOUND = 127;
const SIGNAL_BASE = 128;

/** The developer's app, started by `hookmux listen -- COMMAND` with its API calls going through the tunnel. */
export class AppProcess {
  /** Resolves to the app's exit code. It rejects with a Failure if the app could not be started. */
  readonly exited: Promise<number>;
  readonly #child: ChildProcess;

  constructor([program = '', ...args]: readonly string[], settings: AppSettings, env: NodeJS.ProcessEnv) {
    this.#child = spawn(program, args, {
      env: appEnvironment(settings, env),
      stdio: ['inherit', settings.printsToStderr ? process.stderr : 'inherit', 'inherit'],
      // On Windows, npm and its like are batch files, which only a shell can run.
      shell: process.platform === 'win32',
    });
    this.exited = new Promise((resolve, reject) => {
      this.#child.once('exit', (code, signal) => resolve(signal ? SIGNAL_BASE + constants.signals[signal] : (code ?? 0)));
      this.#child.on('error', ({ code }: NodeJS.ErrnoException) => {
        const cause = code === 'ENOENT' ? 'there is no such program' : `it cannot be run (${code})`;
        reject(new Failure(`Cannot start ${program}: ${cause}.`, COMMAND_NOT_FOUND));
      });
    });
  }

  async stop(signal: NodeJS.Signals): Promise<void> {
    this.#child.kill(signal);
    const timer = setTimeout(() => this.#child.kill('SIGKILL'), STOP_TIMEOUT);
    await this.exited.catch(() => undefined);
    clearTimeout(timer);
  }
}

function appEnvironment({ backend, url }: AppSettings, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  // The port takes no token, so the app and its dependencies need never see it.
  const { HOOKMUX_TOKEN, ...inherited } = env;
  // A file URL, so that the app need not have the package installed, and a space in the path is escaped.
  const preload = `--import=${import.meta.resolve('@hookmux/client/register')}`;
  const nodeOptions = [env.NODE_OPTIONS, preload].filter(Boolean).join(' ');
  return { ...inherited, HOOKMUX_URL: url, HOOKMUX_BACKEND: backend, NODE_OPTIONS: nodeOptions };
}
