import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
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
const POLL_EVERY = 25;
const IS_WINDOWS = process.platform === 'win32';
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
      shell: IS_WINDOWS,
      // `npm run` starts the app under a shell that passes no signal on, so the whole process group must be signalled.
      detached: !IS_WINDOWS,
    });
    // `listen` may also end abruptly, as when the reader of its output has left.
    process.once('exit', () => this.#signalGroup('SIGTERM'));
    // The terminal sends its signals only to the group of `listen`.
    process.on('SIGWINCH', () => this.#signalGroup('SIGWINCH'));
    this.exited = new Promise((resolve, reject) => {
      this.#child.once('exit', (code, signal) =>
        resolve(signal ? SIGNAL_BASE + constants.signals[signal] : (code ?? 0)),
      );
      this.#child.on('error', ({ code }: NodeJS.ErrnoException) => {
        const cause = code === 'ENOENT' ? 'there is no such program' : `it cannot be run (${code})`;
        reject(new Failure(`Cannot start ${program}: ${cause}.`, COMMAND_NOT_FOUND));
      });
    });
  }

  /** Ends the app and every process that it has started. */
  async stop(signal: NodeJS.Signals): Promise<void> {
    if (IS_WINDOWS) {
      if (this.#child.exitCode === null) spawnSync('taskkill', ['/pid', String(this.#child.pid), '/t', '/f']);
      return;
    }
    const deadline = Date.now() + STOP_TIMEOUT;
    this.#signalGroup(signal);
    while (this.#signalGroup(0) && Date.now() < deadline) await sleep(POLL_EVERY);
    this.#signalGroup('SIGKILL');
  }

  /** False if no process of the group is left. Signal 0 only checks that. */
  #signalGroup(signal: NodeJS.Signals | 0): boolean {
    const { pid } = this.#child;
    try {
      return pid !== undefined && process.kill(-pid, signal);
    } catch {
      return false;
    }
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
