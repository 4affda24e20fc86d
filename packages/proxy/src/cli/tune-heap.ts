import { executionAsyncResource } from 'node:async_hooks';
import { setFlagsFromString } from 'node:v8';

/** V8 reads these at each collection, so they can be set while it runs. */
const RUNTIME_FLAGS = [
  // With memory to spare, V8 lets garbage reach three times the live heap.
  '--heap-growing-percent=25',
  // The records that wait for a batch write make V8 allocate their kind straight in the old generation, where they
  // keep whole requests alive. That promotes 4 to 7 times as many bytes, and each full collection marks the whole heap.
  '--no-allocation-site-pretenuring',
];

/** Node 20's types do not have `execve`, which came with Node 23. */
type WithExecve = NodeJS.Process & { execve?(file: string, args: string[], env: NodeJS.ProcessEnv): never };

const FIRST_NODE_TO_RESTART = 23;
/** Node 24 allows 64 MB by itself. Even 16 makes a busy replica 12 MB larger than 8 does, and no faster. */
const SEMI_SPACE_FLAG = '--max-semi-space-size=8';
/** Optimising undici's WebAssembly parser takes up to 35 MB, which Node 24 does not give back to the system. */
const BASELINE_WASM_FLAG = '--liftoff-only';

/** Sets V8 up so that a busy replica stays small. It may restart the program, so call it before doing anything else. */
export function tuneHeap(): void {
  if (needsRestart()) restart();
  for (const flag of RUNTIME_FLAGS) setFlagsFromString(flag);
  keepTickShape();
}

/**
 * A full collection that finds no tick object alive forgets their shape, and from then on `process.nextTick` builds
 * each one the slow way. That took 4% of a webhook's CPU time, so one is kept until the process exits.
 */
function keepTickShape(): void {
  process.nextTick(() => {
    const tick = executionAsyncResource();
    process.once('exit', () => tick);
  });
}

function needsRestart(): boolean {
  if (parseInt(process.versions.node) < FIRST_NODE_TO_RESTART || process.platform === 'win32') return false;
  // execve closes every other file descriptor, such as a parent's IPC channel or a config that is given as /dev/fd/3.
  const usesOtherDescriptors = process.channel !== undefined || process.argv.some((arg) => arg.includes('/fd/'));
  return !usesOtherDescriptors && !process.execArgv.includes(BASELINE_WASM_FLAG);
}

/** These settings are read only at start-up. execve keeps the process id and the standard streams, and never returns. */
function restart(): void {
  const { execPath, execArgv, argv, env } = process;
  const isSizeGiven = /--max[-_]semi[-_]space[-_]size/.test([...execArgv, env.NODE_OPTIONS].join(' '));
  const flags = isSizeGiven ? [BASELINE_WASM_FLAG] : [BASELINE_WASM_FLAG, SEMI_SPACE_FLAG];
  // glibc would otherwise keep the free memory of each thread apart, which takes about 8 MB more.
  (process as WithExecve).execve?.(execPath, [execPath, ...flags, ...execArgv, ...argv.slice(1)], {
    MALLOC_ARENA_MAX: '1',
    ...env,
  });
}
