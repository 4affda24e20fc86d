import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { defer } from './cleanup.js';

export interface Running {
  child: ChildProcess;
  stdout: string;
  stderr: string;
  /** The exit code, or the signal that ended it. */
  exited: Promise<number | string>;
  hasExited: boolean;
  stop(signal?: NodeJS.Signals): Promise<number | string>;
}

/** Starts a process and gathers its output. The caller must stop it. */
export function startProcess(command: string, args: string[], options: SpawnOptions = {}): Running {
  const child = spawn(command, args, options);
  const running: Running = {
    child,
    stdout: '',
    stderr: '',
    hasExited: false,
    exited: new Promise<number | string>((resolve) => {
      child.once('close', (code, signal) => resolve(code ?? signal!));
      child.once('error', (error) => resolve(error.message));
    }).finally(() => {
      running.hasExited = true;
    }),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return running.exited;
    },
  };
  child.stdout?.setEncoding('utf8').on('data', (text) => {
    running.stdout += text;
  });
  child.stderr?.setEncoding('utf8').on('data', (text) => {
    running.stderr += text;
  });
  return running;
}

/** Starts a process that is killed when the test ends. */
export function launch(command: string, args: string[], options: SpawnOptions = {}): Running {
  const running = startProcess(command, args, options);
  defer(() => running.stop('SIGKILL'));
  return running;
}

/** Runs a process to its end. */
export async function run(command: string, args: string[], options: SpawnOptions & { input?: string | Buffer } = {}) {
  const running = launch(command, args, options);
  running.child.stdin?.on('error', () => undefined).end(options.input);
  const code = await running.exited;
  return { code, stdout: running.stdout, stderr: running.stderr };
}

/** Runs a program that must succeed, and returns its output. */
export async function succeed(...[command, args, options]: Parameters<typeof run>) {
  const { code, stdout, stderr } = await run(command, args, options);
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}
